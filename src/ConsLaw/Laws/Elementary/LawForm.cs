using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>A coefficient in the constants and the totals, times a monomial in the parts.</summary>
internal sealed record LawTerm(Polynomial Coefficient, Monomial Parts);

/// <summary>Writes a sum of terms as a textbook would.</summary>
internal sealed class LawForm(IReadOnlyList<Part> parts, GeneratorRing ring, LevelSet level)
{
    // With larger exponents, a product of powers reads worse than its logarithm.
    private const int GreatestExponent = 12;

    public Expression Of(IReadOnlyList<LawTerm> terms)
    {
        ILookup<bool, LawTerm> byKind = terms.ToLookup(term => Only(term)?.LogarithmOf is not null);
        LawTerm[] logarithms = [.. byKind[true]];
        bool isProduct =
            logarithms.Length > 0 && byKind[false].All(term => Only(term)?.Formula is Builtin { Name: "time" });
        return (isProduct ? AsProduct(logarithms, byKind[false].SingleOrDefault()) : null) ?? AsSum(terms);
    }

    private Part? Only(LawTerm term) => term.Parts.Powers is [(var part, 1)] ? parts[part] : null;

    // The exponential of Σ c_j·ln D_j + c·time, if the c_j are as small integers.
    private Expression? AsProduct(LawTerm[] logarithms, LawTerm? time)
    {
        Polynomial unit = logarithms[0].Coefficient.PrimitivePart();
        if (!logarithms.All(term => term.Coefficient.PrimitivePart().Equals(unit)))
            return null;
        Rational[] numbers = [.. logarithms.Select(term => term.Coefficient.Content())];
        Rational scale = numbers.Aggregate(Rational.Gcd).Abs;
        if (numbers.Any(number => number.Abs > scale * GreatestExponent))
            return null;

        // The longest polynomial goes above the line.
        scale *= logarithms.MaxBy(term => Only(term)!.LogarithmOf!.Size())!.Coefficient.Content().Sign;
        if (logarithms.Count(term => term.Coefficient.Content().Sign == scale.Sign) * 2 < logarithms.Length)
            scale = -scale;
        List<Expression> factors =
        [
            .. from term in logarithms
            let exponent = (int)(term.Coefficient.Content() / scale).ToDouble()
            orderby exponent < 0, Only(term)!.LogarithmOf!.Size()
            select Folded.Power(Only(term)!.LogarithmOf!, exponent),
        ];
        if (time is not null)
        {
            RationalFunction rate = RationalFunction.Of(time.Coefficient) / RationalFunction.Of(unit * scale);
            Expression[] exponent =
            [
                Coefficient(rate.Numerator),
                new Builtin("time"),
                Folded.Reciprocal(Coefficient(rate.Denominator)),
            ];
            factors.Add(new Builtin("exp", Folded.Product(exponent)));
        }

        return Folded.Product(factors);
    }

    // Beside logarithms, the terms go variable by variable. An energy starts with its kinetic terms, the least one
    // halved.
    private Expression AsSum(IReadOnlyList<LawTerm> terms)
    {
        bool hasLogarithms = terms.Any(term => Only(term) is { Value: null });
        LawTerm[] ordered = hasLogarithms
            ? [.. terms.OrderBy(term => (HoldsTime(term), FirstVariable(term), Only(term) is { Value: null }))]
            :
            [
                .. terms.OrderBy(term =>
                    (HoldsTime(term), !IsPolynomial(term), -DegreeInVariables(term), term.Parts.Powers.Length)
                ),
            ];
        Rational lead = ordered[0].Coefficient.Content();
        Rational scale = lead.Sign;
        if (IsKinetic(ordered[0]) && !hasLogarithms)
            scale /= ordered.Where(IsKinetic).Min(term => term.Coefficient.Content().Abs) * 2;
        return Folded.Sum(ordered.Select(term => Term(term.Coefficient * scale, term.Parts)));
    }

    private IEnumerable<Part> PartsOf(LawTerm term) => term.Parts.Powers.ToArray().Select(power => parts[power.Symbol]);

    private bool HoldsTime(LawTerm term) => PartsOf(term).Any(part => part.HoldsTime);

    private bool IsPolynomial(LawTerm term) => PartsOf(term).All(part => part.Variable is not null);

    private bool IsKinetic(LawTerm term) => term.Parts.Powers is [(_, 2)] && IsPolynomial(term);

    private int DegreeInVariables(LawTerm term) =>
        term.Parts.Where(power => parts[power.Symbol].Variable is not null).Degree;

    // In the model's order.
    private int FirstVariable(LawTerm term)
    {
        HashSet<string> held =
        [
            .. PartsOf(term).SelectMany(part => part.Formula.Parts()).OfType<Reference>().Select(name => name.Name),
        ];
        return ring.Symbols.Variables.TakeWhile(variable => !held.Contains(variable.Name)).Count();
    }

    private Expression Coefficient(Polynomial coefficient)
    {
        (Rational number, Monomial common) = (coefficient.Content(), coefficient.MonomialContent());
        Polynomial rest = coefficient * new Polynomial(number.Inverse, common.Pow(-1));
        return level.Formulas.Term(number, common, level.Formulas.Expanded(rest));
    }

    // Powers of one base are joined: x·x^n is x^(n + 1).
    private Expression Term(Polynomial coefficient, Monomial monomial)
    {
        List<Expression> factors = [Coefficient(coefficient * (Rational)coefficient.LeadingCoefficient.Sign)];
        foreach (
            IGrouping<object, Power> kin in monomial
                .Powers.ToArray()
                .GroupBy(power => (object?)parts[power.Symbol].AsPower?.Base ?? power)
        )
        {
            if (kin.ToArray() is [var (part, exponent)] && parts[part].Formula is var formula)
            {
                factors.Add(
                    formula is Reciprocal inverse
                        ? Folded.Power(inverse.Operand, -exponent)
                        : Folded.Power(formula, exponent)
                );
                continue;
            }

            FractionSum sum = FractionSum.Sum(
                kin.Select(power => parts[power.Symbol].AsPower!.Value.Exponent * new Polynomial(power.Exponent))
            );
            factors.Add(Folded.Power(ring.Formulas.PositiveTermsFirst((Polynomial)kin.Key), ring.Formulas.Sum(sum)));
        }

        return Folded.Product([new Number(coefficient.LeadingCoefficient.Sign), .. factors]);
    }
}
