using ConsLaw.Algebra.Real;

namespace ConsLaw.Completeness;

/// <summary>An exact value for every symbol: a rational function of a few algebraic numbers, usually of none.</summary>
internal sealed record RealPoint(RationalFunction[] Values, AlgebraicNumbers Numbers)
{
    /// <summary>The values, if all are rational.</summary>
    public Rational[]? Rationals =>
        Array.TrueForAll(Values, value => value.IsConstant)
            ? Array.ConvertAll(Values, value => value.Numerator.LeadingCoefficient)
            : null;

    public static RealPoint Of(IEnumerable<Rational> values) =>
        new([.. values.Select(value => (RationalFunction)value)], new([]));

    /// <summary>Rational roots are put in. Null if a value has a pole there.</summary>
    public static RealPoint? Of(IEnumerable<RationalFunction> values, IReadOnlyCollection<RealRoot> roots)
    {
        Dictionary<int, Polynomial> rational = roots
            .Where(root => root.IsRational)
            .ToDictionary(root => root.Symbol, root => new Polynomial(root.Lower));
        var numbers = new AlgebraicNumbers(roots.Where(root => !root.IsRational));
        (Polynomial Above, Polynomial Below)[] quotients = [.. values.Select(WithRationalRoots)];
        if (quotients.Any(quotient => numbers.SignOf(quotient.Below) == 0))
            return null;
        RationalFunction[] reduced = Array.ConvertAll(quotients, quotient =>
            RationalFunction.Of(quotient.Above) / RationalFunction.Of(quotient.Below)
        );
        return new(reduced, numbers);

        (Polynomial, Polynomial) WithRationalRoots(RationalFunction value)
        {
            Polynomial above = value.Numerator.Substitute(rational.GetValueOrDefault);
            return (above, value.Denominator.Substitute(rational.GetValueOrDefault));
        }
    }

    public bool IsZeroOf(FractionSum function) =>
        Numbers.SignOf(function.Evaluate(Values, static value => (RationalFunction)value)) == 0;
}
