using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// The parts of which laws are sought: the variables, the model's own functions, and for each <em>divisor</em> its
/// inverse, its logarithm and perhaps its angle. By Liouville and Prelle–Singer, a divisor is a pole of the field or a
/// Darboux polynomial. The cheap ones are listed at once, and the searches of <c>Darboux</c> add others.
/// </summary>
internal sealed class Catalogue
{
    // Longer denominators and rates are not factored.
    private const int MostTermsFactored = 60;

    private const int SteepestPlainPole = 4;

    // With more variables, a logarithm is tried only of those that divide their rates or are poles.
    private const int MostVariablesForLongShots = 12;

    private static readonly Polynomial One = new(1);

    private readonly DifferentialField field;
    private readonly GeneratorRing ring;
    private readonly Sampler sampler;

    // A function is told from its multiples, and from its other forms on the level set, by the ratio of two values.
    private readonly HashSet<Residue> atoms = [];
    private readonly HashSet<Residue> divisors = [];

    public Catalogue(DifferentialField field, Sampler sampler)
    {
        (this.field, ring, this.sampler) = (field, field.Ring, sampler);
        FractionSum[] rates = [.. Enumerable.Range(0, ring.Symbols.VariableCount).Select(field.RateOf)];
        for (int variable = 0; variable < rates.Length; variable++)
            Parts.Add(
                Part.Atom(ring, ring.FormulaOf(variable), GeneratorRing.Of(variable), (GeneratorRing.Of(variable), One))
            );
        AddAtom(new Builtin("time"), GeneratorRing.Of(ring.Time));
        AddFunctions();
        AddPoles(rates);
        for (int variable = 0; variable < rates.Length; variable++)
            AddFactorsOfRate(variable, rates[variable]);
        if (sampler.Level.Free.Length <= MostVariablesForLongShots)
            AddLongShots();
    }

    public List<Part> Parts { get; } = [];

    /// <summary>Adds the irreducible factors of a polynomial as divisors, and says whether any was new.</summary>
    public bool AddFactors(Polynomial polynomial)
    {
        bool isNew = false;
        foreach (Polynomial factor in Factors(polynomial))
            isNew |= AddDivisor(factor);
        return isNew;
    }

    private bool IsSmooth(FractionSum function) =>
        ring.DependenceOf(function) is var dependence
        && dependence != Dependence.None
        && (dependence & (Dependence.Pieces | Dependence.Unknowns)) == 0;

    private bool IsNew(FractionSum function, HashSet<Residue> known)
    {
        Residue Value(int state) => function.Evaluate(sampler.Field, sampler.Point(state));
        if (Value(1).IsZero)
            return false;
        Residue ratio = Value(0) / Value(1);
        return ratio.Value != 1 && known.Add(ratio);
    }

    private IEnumerable<Polynomial> Factors(Polynomial polynomial)
    {
        Polynomial whole = polynomial * polynomial.MonomialDenominator();
        List<(Polynomial Factor, int)> factors = Budget.TryWithin(Effort.OtherLaws.Factor, () =>
            Factorisation.Of(whole)
        ) ?? [(whole, 1)];
        return factors.Select(factor => factor.Factor).Where(factor => IsSmooth(factor));
    }

    private void AddAtom(Expression formula, FractionSum value, (Polynomial, FractionSum)? asPower = null)
    {
        if (IsSmooth(value) && IsNew(value, atoms))
            Parts.Add(Part.Atom(ring, formula, value, asPower));
    }

    private bool AddDivisor(Polynomial divisor)
    {
        // The logarithm of an exponential or of a root is no new function.
        bool isUnit =
            divisor.Count == 1
            && ring.GeneratorAt(divisor.Symbols()[0])?.Kind is GeneratorKind.Exponential or GeneratorKind.Root;
        if (isUnit || !IsNew(divisor, divisors))
            return false;

        divisor = Orientation.Of(divisor, ring) < 0 ? -divisor : divisor;
        Expression formula = ring.Formulas.PositiveTermsFirst(divisor);
        QuadraticAngle? split = QuadraticAngle.Of(divisor, ring, sampler.Level);
        if (split?.SumOfSquares is var (norm, squares) && squares.Size() < formula.Size())
            (divisor, formula) = (norm, squares);
        Parts.Add(Part.Logarithm(ring, formula, divisor, isLongShot: false));
        if (split is not null)
            Parts.Add(split.Angle);
        AddAtom(new Reciprocal(formula), ((FractionSum)divisor).Inverse(), (divisor, -One));
        return true;
    }

    private void AddFunctions()
    {
        foreach (
            (FractionSum argument, Polynomial cosine, Polynomial sine) in field.UsedAngles.Where(angle =>
                IsSmooth(angle.Cosine)
            )
        )
        {
            // cos(a − b) reads better than cos(−a + b).
            bool isReversed = argument.Fractions[0].Numerator.LeadingCoefficient.Sign < 0;
            Expression formula = ring.Formulas.Sum(isReversed ? -argument : argument);
            AddAtom(new Builtin("cos", formula), cosine);
            AddAtom(new Builtin("sin", formula), isReversed ? -sine : sine);
        }

        foreach (Generator root in ring.Generators.Where(generator => generator.Kind == GeneratorKind.Root))
        {
            (Polynomial radicand, FractionSum exponent) = (root.Relation!.Value.Value, root.AsPower!.Value.Exponent);
            AddAtom(root.Formula, GeneratorRing.Of(root.Symbol), (radicand, exponent));
            AddAtom(new Reciprocal(root.Formula), GeneratorRing.Of(root.Symbol, -1), (radicand, -exponent));
        }

        foreach (WrittenFunction function in field.Written.Where(function => IsSmooth(function.Value)))
            AddWritten(function);
        foreach (Generator generator in ring.Generators.Where(generator => generator.Kind == GeneratorKind.Exponential))
        {
            if (
                field.Written.Count <= MostVariablesForLongShots
                && generator.Argument.Symbols().Count(i => !ring.IsConstant(i)) == 1
            )
                AddPowerIfPole(generator);
        }
    }

    // 1/exp(x) is written exp(−x) in some models, and not at all in others.
    private void AddPowerIfPole(Generator generator)
    {
        IEnumerable<Fraction> fractions = Enumerable
            .Range(0, ring.Symbols.VariableCount)
            .SelectMany(i => field.RateOf(i).Fractions);
        bool isAlone = !field.Written.Exists(other =>
            other.Value.Symbols().Contains(generator.Symbol)
            && other.Value.Symbols().Count(i => !ring.IsConstant(i)) > 1
        );
        if (isAlone && fractions.Any(fraction => fraction.Numerator.DividingSymbols().Contains(generator.Symbol)))
        {
            (Polynomial, FractionSum)? asPower = generator.AsPower is ({ AsPolynomial: { } @base }, var exponent)
                ? (@base, -exponent)
                : null;
            AddAtom(new Reciprocal(generator.Formula), GeneratorRing.Of(generator.Symbol, -1), asPower);
        }
    }

    private void AddWritten(WrittenFunction function)
    {
        Expression[] operands = Array.ConvertAll(function.Operands, Argument);
        switch (function.Operation, function.Operands)
        {
            case (Exponentiation, [var @base, var exponent]):
                if (!function.Value.Symbols().Any(symbol => ring.GeneratorAt(symbol)?.Kind == GeneratorKind.Root))
                    AddAtom(
                        Folded.Power(operands[0], operands[1]),
                        function.Value,
                        @base.AsPolynomial is { } b ? (b, exponent) : null
                    );
                break;
            case (Builtin { Name: "exp" or "ln" or "arctan" or "tanh" or "tan" } builtin, _):
                AddAtom(new Builtin(builtin.Name, operands), function.Value);
                break;
            case (Builtin { Name: "log" }, _):
                AddAtom(
                    Folded.Quotient(new Builtin("ln", operands[1]), new Builtin("ln", operands[0])),
                    function.Value
                );
                break;
            case (Builtin { Name: "sinh" or "cosh" or "sech" or "csch" }, [var argument]):
                (FractionSum sinh, FractionSum cosh) = field.Hyperbolic(argument);
                AddAtom(new Builtin("cosh", operands), cosh);
                AddAtom(new Builtin("sinh", operands), sinh);
                break;
        }
    }

    private Expression Argument(FractionSum operand) =>
        operand.AsPolynomial is { } polynomial
            ? ring.Formulas.PositiveTermsFirst(polynomial)
            : ring.Formulas.Sum(operand);

    private void AddPoles(FractionSum[] rates)
    {
        Fraction[] fractions = [.. rates.SelectMany(rate => rate.Fractions)];
        IEnumerable<int> symbols = fractions
            .SelectMany(fraction => fraction.Numerator.DividingSymbols())
            .Distinct()
            .Order();
        IEnumerable<Polynomial> sums = fractions
            .SelectMany(fraction => fraction.Denominator.Factors)
            .Select(factor => factor.Base);
        foreach (Polynomial pole in symbols.Select(symbol => GeneratorRing.Of(symbol)).Concat(sums.Distinct()))
        {
            if (IsSmooth(pole) && pole.Count <= MostTermsFactored)
                AddFactors(pole);
        }

        // A steep force such as 1/x^13 has a potential far beyond the degrees that are searched.
        IEnumerable<(Polynomial Base, int Order)> orders = fractions.SelectMany(fraction =>
            fraction
                .Numerator.AllPowers.ToArray()
                .Select(power => (GeneratorRing.Of(power.Symbol), -power.Exponent))
                .Concat(fraction.Denominator.Factors)
        );
        foreach (
            (Polynomial pole, int order) in orders
                .Where(pole => pole.Order > SteepestPlainPole && pole.Base.Degree == 1)
                .Distinct()
        )
        {
            Expression potential = Folded.Power(ring.Formulas.PositiveTermsFirst(pole), 1 - order);
            AddAtom(potential, ((FractionSum)pole).Pow(1 - order), (pole, new Polynomial(1 - order)));
        }
    }

    // A factor of x's rate that holds x alone is a Darboux polynomial.
    private void AddFactorsOfRate(int variable, FractionSum rate)
    {
        if (rate.Fractions.Count == 0)
            return;
        if (rate.Fractions.All(fraction => fraction.Numerator.All(term => term.Monomial[variable] > 0)))
            AddDivisor(GeneratorRing.Of(variable));
        if (rate.Fractions is not [{ Numerator: { Count: > 1 and <= MostTermsFactored } numerator }])
            return;

        Polynomial[] coefficients =
        [
            .. numerator
                .Collect(symbol => symbol != variable && !ring.IsConstant(symbol))
                .Select(part => part.Coefficient),
        ];
        if (coefficients.All(coefficient => coefficient.Count > 1 && coefficient.DegreeIn(variable) > 0))
            AddFactors(
                PolynomialGcd.Of(coefficients.Select(coefficient => coefficient * coefficient.MonomialDenominator()))
            );
    }

    private void AddLongShots()
    {
        HashSet<Residue> tried = [.. divisors];
        void Add(Expression formula, Polynomial divisor)
        {
            if (IsSmooth(divisor) && IsNew(divisor, tried))
                Parts.Add(Part.Logarithm(ring, formula, divisor, isLongShot: true));
        }

        for (int variable = 0; variable < ring.Symbols.VariableCount; variable++)
            Add(ring.FormulaOf(variable), GeneratorRing.Of(variable));

        // 1 − cos θ and 1 + cos θ are the squares of the sine and cosine of θ/2, but for a factor.
        foreach (Part wave in Parts.FindAll(part => part.Formula is Builtin { Name: "cos" or "sin" }))
        {
            Polynomial value = wave.Value!.AsPolynomial!;
            Add(wave.Formula, value);
            Add(new Sum(new Number(1), new Negation(wave.Formula)), One - value);
            Add(new Sum(new Number(1), wave.Formula), One + value);
        }
    }
}
