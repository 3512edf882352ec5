using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// Writes polynomials in the parameters briefly. A long one usually comes from multiplying out the model's own rules,
/// so it is written in those again; then it is factored, and each factor that is still long gets a name. That also
/// spares a simulator the cancellation in a sum of thousands of terms.
/// </summary>
/// <param name="full">The full field.</param>
/// <param name="symbolAt">The formula of each parameter.</param>
/// <param name="abbreviations">Takes the names of rules and factors.</param>
internal sealed class Coefficients(VectorField full, Func<int, Expression> symbolAt, Abbreviations abbreviations)
{
    private const int MostTermsInPlace = 4;

    private readonly Dictionary<Polynomial, Expression> written = [];
    private readonly Dictionary<Polynomial, Expression> named = [];

    // The rules that are sums of parameters, the longest first. Rule i is the symbol Symbols.Count + i.
    private List<(string Name, Polynomial Value)> Rules =>
        field ??= [
            .. from rule in full.Rules
            let value = rule.Value.AsPolynomial
            where value is { Count: > 1 } && !value.Has(power => power.Exponent < 0 || !full.IsParameter(power.Symbol))
            orderby value.Count descending
            select (rule.Key, value),
        ];

    private PolynomialFormulas Formulas => field ??= new(variableCount: 0, SymbolOrRule);

    public static bool IsLong(Polynomial coefficient) => coefficient.Count > MostTermsInPlace;

    public Expression Of(Polynomial coefficient)
    {
        if (!IsLong(coefficient))
            return Formulas.Expanded(coefficient);

        (Rational number, Monomial common) = (coefficient.Content(), coefficient.MonomialContent());
        Polynomial sum = coefficient * new Polynomial(number.Inverse, common.Pow(-1));
        if (!written.TryGetValue(sum, out Expression? formula))
            written[sum] = formula = Factored(InRules(sum));
        return Formulas.Term(number, common, formula);
    }

    private Expression SymbolOrRule(int symbol)
    {
        if (symbol < full.Symbols.Count)
            return symbolAt(symbol);
        (string name, Polynomial value) = Rules[symbol - full.Symbols.Count];
        return abbreviations.Define(name, Formulas.Expanded(value));
    }

    private Polynomial InRules(Polynomial polynomial)
    {
        Budget.TryWithin(Effort.Reduce.ShortenCoefficient, () =>
        {
            foreach ((int index, (_, Polynomial rule)) in Rules.Index())
            {
                if (!polynomial.Any(term => rule[0].Monomial.Divides(term.Monomial)))
                    continue;
                Polynomial rewritten = InPowersOf(rule, full.Symbols.Count + index, polynomial);
                if (rewritten.Count < polynomial.Count)
                    polynomial = rewritten;
            }
        });
        return polynomial;
    }

    // The expansion Σ r_i·rule^i by repeated division, with a symbol for the rule.
    private static Polynomial InPowersOf(Polynomial rule, int symbol, Polynomial polynomial)
    {
        Polynomial sum = Polynomial.Zero;
        for (Monomial power = default; !polynomial.IsZero; power *= Monomial.Of(symbol))
        {
            (polynomial, Polynomial remainder) = polynomial.DivRem(rule);
            sum += remainder * power;
        }

        return sum;
    }

    private Expression Factored(Polynomial polynomial)
    {
        List<(Polynomial Factor, int Multiplicity)> factors = Budget.TryWithin(Effort.Reduce.ShortenCoefficient, () =>
            Factorisation.Of(polynomial)
        ) ?? [(polynomial, 1)];
        Rational number = polynomial.LeadingCoefficient;
        foreach ((Polynomial factor, int multiplicity) in factors)
            number /= factor.LeadingCoefficient.Pow(multiplicity);
        return Folded.Product([
            new Number(number),
            .. factors.Select(part => Folded.Power(Named(part.Factor), part.Multiplicity)),
        ]);
    }

    private Expression Named(Polynomial factor)
    {
        if (!IsLong(factor))
            return Formulas.Expanded(factor);
        if (!named.TryGetValue(factor, out Expression? name))
        {
            Expression formula = Formulas.Expanded(factor);
            named[factor] = name = abbreviations.Define(abbreviations.NewName("c"), formula);
        }

        return name;
    }
}
