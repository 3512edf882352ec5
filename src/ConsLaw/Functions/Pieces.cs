using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>Conditions as indicators b with b² = b, and functions that are defined piece by piece.</summary>
internal sealed class Pieces(GeneratorRing ring)
{
    private static readonly FractionSum One = new Polynomial(1);
    private static readonly FractionSum Half = new Polynomial(new Rational(1, 2));

    private readonly Dictionary<Fraction, int> indicators = [];

    /// <summary>The value of a builtin, or null if it is not of this kind.</summary>
    /// <param name="name">The builtin.</param>
    /// <param name="operands">Its operands.</param>
    /// <param name="undefined">Gives the value where no piece applies.</param>
    public FractionSum? Of(string name, FractionSum[] operands, Func<FractionSum> undefined) =>
        (name, operands) switch
        {
            ("gt", [var x, var y]) => IsPositive(x - y),
            ("lt", [var x, var y]) => IsPositive(y - x),
            ("geq", [var x, var y]) => One - IsPositive(y - x),
            ("leq", [var x, var y]) => One - IsPositive(x - y),
            ("eq", [var x, var y]) => One - IsNonZero(x - y),
            ("neq", [var x, var y]) => IsNonZero(x - y),
            ("not", [var x]) => One - Truth(x),
            ("and", _) => FractionSum.Product([.. operands.Select(Truth)]),
            ("or", _) => One - FractionSum.Product([.. operands.Select(x => One - Truth(x))]),
            ("abs", [var x]) => Absolute(x),
            ("max", _) => operands.Aggregate((x, y) => (x + y + Absolute(x - y)) * Half),
            ("min", _) => operands.Aggregate((x, y) => (x + y - Absolute(x - y)) * Half),
            ("piecewise", _) => Piecewise(operands, undefined),
            _ => null,
        };

    // |x| is |−x|, and both get the same indicator.
    private FractionSum Absolute(FractionSum x)
    {
        FractionSum leading = x.Combine().Numerator.LeadingCoefficient.Sign < 0 ? -x : x;
        return leading * ((IsPositive(leading) * new Polynomial(2)) - One);
    }

    private FractionSum Piecewise(FractionSum[] parts, Func<FractionSum> undefined)
    {
        FractionSum value = parts.Length % 2 == 1 ? parts[^1] : undefined();
        for (int piece = (parts.Length / 2) - 1; piece >= 0; piece--)
            value = ring.Reduced(value + (Truth(parts[(2 * piece) + 1]) * (parts[2 * piece] - value)));
        return value;
    }

    // A value that equals its square is a truth value already.
    private FractionSum Truth(FractionSum x)
    {
        bool isOfIndicators = x.Symbols().All(symbol => ring.GeneratorAt(symbol)?.Kind == GeneratorKind.Indicator);
        return isOfIndicators && ring.IsZero((x * x) - x) ? x : IsNonZero(x);
    }

    private FractionSum IsNonZero(FractionSum x) => One - ((One - IsPositive(x)) * (One - IsPositive(-x)));

    private FractionSum IsPositive(FractionSum x)
    {
        (Polynomial numerator, Denominator denominator) = x.Combine();
        if (numerator.IsZero || (numerator.IsConstant && denominator.IsOne))
            return numerator.LeadingCoefficient.Sign > 0 ? One : FractionSum.Zero;

        var key = new Fraction(numerator * numerator.Content().Abs.Inverse, denominator);
        if (!indicators.TryGetValue(key, out int symbol))
        {
            var condition = new Builtin("gt", ring.Formulas.Sum(x), new Number(0));
            symbol = indicators[key] = ring.Add(
                GeneratorKind.Indicator,
                condition,
                x,
                static _ => FractionSum.Zero,
                own => own with { Relation = (2, GeneratorRing.Of(own.Symbol)) }
            ).Symbol;
        }

        return GeneratorRing.Of(symbol);
    }
}
