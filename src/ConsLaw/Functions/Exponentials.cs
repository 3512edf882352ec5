using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>Logarithms, exponentials, and powers as exponentials of logarithms: x^(n + 1) is exp(n·ln x)·x.</summary>
internal sealed class Exponentials(GeneratorRing ring)
{
    private readonly Units units = new();
    private readonly Dictionary<Fraction, int> logarithms = [];

    /// <summary>
    /// What had to be taken as positive, to split the logarithm of a product or of a power. It may repeat.
    /// </summary>
    public List<FractionSum> Positive { get; } = [];

    /// <exception cref="DivideByZeroException">The argument is zero.</exception>
    public FractionSum Logarithm(FractionSum argument)
    {
        (Polynomial numerator, Denominator denominator) = argument.Combine();
        if (numerator.IsZero)
            throw new DivideByZeroException();

        Rational size = numerator.Content().Abs;
        Monomial symbols = numerator.MonomialContent().Where(CanSplit);
        Polynomial rest = numerator * new Polynomial(size.Inverse, symbols.Pow(-1));
        bool isNegative = SignRules.IsDefinite(rest) && rest.LeadingCoefficient.Sign < 0;
        if (isNegative || !denominator.Factors.All(CanSplit))
            return Whole(new(numerator, denominator));

        List<(Polynomial Base, int Exponent)> factors =
        [
            .. symbols.Powers.ToArray().Select(power => (GeneratorRing.Of(power.Symbol), power.Exponent)),
            .. denominator.Factors.Select(factor => (factor.Base, -factor.Multiplicity)),
        ];

        // A lone factor with an odd exponent is positive wherever the logarithm is defined.
        List<Polynomial> signed =
        [
            .. factors.Select(factor => factor.Base).Where(factor => GeneratorOf(factor) is null),
        ];
        if (signed.Count + (rest.IsConstant ? 0 : 1) > 1)
            Positive.AddRange(signed.Select(factor => (FractionSum)factor));
        factors.AddRange([(rest, 1), (new Polynomial(size), 1)]);
        return FractionSum.Sum(factors.Select(factor => OfFactor(factor.Base) * new Polynomial(factor.Exponent)));
    }

    /// <summary>Announces an argument of <see cref="Exponential(FractionSum)"/>.</summary>
    public void Expect(FractionSum argument)
    {
        foreach ((Summand summand, Rational number) in Summand.In(argument))
        {
            if (BaseOf(summand) is null)
            {
                units.Expect(summand, number);
            }
            else if (!number.IsInteger)
            {
                // The unit of a root divides 1.
                units.Expect(summand, 1);
                units.Expect(summand, number - Builtins.Floor(number));
            }
        }
    }

    public FractionSum Exponential(FractionSum argument) =>
        FractionSum.Product([.. Summand.In(argument).Select(term => Exponential(term.Summand, term.Number))]);

    // A polynomial such as x², whose root is not a new function but an absolute value.
    private static bool IsPerfectPower(Polynomial radicand, int degree) =>
        !radicand.IsConstant
        && Factorisation
            .Of(radicand)
            .Aggregate((Integer)degree, (common, factor) => Integer.Gcd(common, factor.Multiplicity)) > 1;

    private Generator? GeneratorOf(Polynomial factor) =>
        factor is [{ Coefficient.IsOne: true } term] && term.Monomial.Powers is [(var symbol, 1)]
            ? ring.GeneratorAt(symbol)
            : null;

    private bool StartsNegative(FractionSum function) =>
        function.ValueAt(symbol => symbol < ring.Symbols.Count ? ring.Symbols[symbol].Value : null) is { Sign: < 0 };

    // An even power is positive whatever its base is, so to split it would assume more than the model does.
    private bool CanSplit(Power power) =>
        ring.GeneratorAt(power.Symbol) switch
        {
            null => power.Exponent % 2 != 0 && !StartsNegative(GeneratorRing.Of(power.Symbol)),
            { AsPower: var (@base, _) } => CanBeTakenAsPositive(@base),
            var generator => generator.Kind is GeneratorKind.Exponential or GeneratorKind.Pi,
        };

    private bool CanSplit((Polynomial Base, int Multiplicity) divisor) =>
        divisor.Multiplicity % 2 != 0
        && divisor.Base.All(term => term.Coefficient.Sign > 0)
        && divisor.Base.Symbols().All(IsPositiveKind)
        && CanBeTakenAsPositive(divisor.Base);

    // An assumption must be one that an answer can state.
    private bool CanBeTakenAsPositive(FractionSum function) =>
        !StartsNegative(function) && !ring.DependenceOf(function).HasFlag(Dependence.Unknowns);

    // A logarithm or a sine may be negative although all that is in it is positive.
    private bool IsPositiveKind(int symbol) =>
        ring.GeneratorAt(symbol)?.Kind
            is null
                or GeneratorKind.Exponential
                or GeneratorKind.Root
                or GeneratorKind.Pi
                or GeneratorKind.Time;

    private FractionSum OfFactor(Polynomial factor)
    {
        if (factor is [{ Coefficient.IsOne: true, Monomial.IsOne: true }])
            return FractionSum.Zero;
        switch (GeneratorOf(factor))
        {
            // b^n may be defined for a negative b too, but its logarithm is then not n·ln b.
            case { AsPower: var (@base, exponent) } when CanBeTakenAsPositive(@base):
                Positive.Add(@base);
                return Logarithm(@base) * exponent;
            case { Kind: GeneratorKind.Exponential, AsPower: null } exponential:
                return exponential.Argument;
            default:
                return Whole(new(factor, Denominator.One));
        }
    }

    private FractionSum Whole(Fraction fraction)
    {
        if (!logarithms.TryGetValue(fraction, out int symbol))
        {
            var argument = FractionSum.Of(fraction.Numerator, fraction.Denominator);
            var formula = new Builtin("ln", ring.Formulas.Sum(argument));
            symbol = logarithms[fraction] = ring.Add(GeneratorKind.Logarithm, formula, argument, _ =>
                argument.Inverse()
            ).Symbol;
        }

        return GeneratorRing.Of(symbol);
    }

    // The b of a summand that is ln b.
    private FractionSum? BaseOf(Summand summand) =>
        summand.Denominator.IsOne
        && summand.Monomial.Powers is [(var symbol, 1)]
        && ring.GeneratorAt(symbol) is { Kind: GeneratorKind.Logarithm } logarithm
            ? logarithm.Argument
            : null;

    private FractionSum Exponential(Summand summand, Rational number)
    {
        if (BaseOf(summand) is not { } @base)
            return PowerOfUnit(summand, number);
        if (
            @base.AsPolynomial is { IsConstant: true } constant
            && Builtins.Power(constant.LeadingCoefficient, number) is { } root
        )
            return new Polynomial(root);

        Rational whole = Builtins.Floor(number);
        if (whole.Abs > Limits.Exponent)
            return PowerOfUnit(summand, number);
        FractionSum integerPower = @base.Pow((int)whole.ToDouble());
        return number == whole ? integerPower : integerPower * PowerOfUnit(summand, number - whole);
    }

    private Polynomial PowerOfUnit(Summand summand, Rational number)
    {
        (int symbol, int multiple) = units.Measure(summand, number, unit => Create(summand, unit).Symbol);
        return GeneratorRing.Of(symbol, multiple);
    }

    private Generator Create(Summand summand, Rational unit)
    {
        FractionSum argument = summand.Times(unit);
        Power[] logs =
        [
            .. summand
                .Monomial.Powers.ToArray()
                .Where(power => ring.GeneratorAt(power.Symbol)?.Kind == GeneratorKind.Logarithm),
        ];
        if (logs is not [(var logarithm, 1)])
            return ring.Add(
                GeneratorKind.Exponential,
                new Builtin("exp", ring.Formulas.Sum(argument)),
                argument,
                Itself
            );

        FractionSum @base = ring.GeneratorAt(logarithm)!.Argument;
        FractionSum exponent = argument * GeneratorRing.Of(logarithm, -1);
        Expression formula = Folded.Power(ring.Formulas.Sum(@base), ring.Formulas.Sum(exponent));
        bool isRoot = BaseOf(summand) is not null && unit.Numerator.IsOne;
        Dependence further = Dependence.None;
        if (
            isRoot
            && unit.Denominator.TryGetInt32(out int degree)
            && @base.AsPolynomial is { } radicand
            && !radicand.DividingSymbols().Any()
        )
        {
            FractionSum Slope(int symbol) => GeneratorRing.Of(symbol) * exponent * @base.Inverse();
            if (!IsPerfectPower(radicand, degree))
                return ring.Add(GeneratorKind.Root, formula, @base, Slope, root =>
                    root with
                    {
                        Relation = (degree, radicand),
                        AsPower = (@base, exponent),
                    }
                );
            further = Dependence.Pieces;
        }

        return ring.Add(GeneratorKind.Exponential, formula, argument, Itself, power =>
            power with
            {
                AsPower = (@base, exponent),
                Dependence = power.Dependence | further,
            }
        );

        static FractionSum Itself(int symbol) => GeneratorRing.Of(symbol);
    }
}
