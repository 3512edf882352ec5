using ConsLaw.Models;
using static ConsLaw.Algebra.Floating.IntervalFunctions;

namespace ConsLaw.Laws.Proofs;

/// <summary>A function's value on a box, and its derivative by each operand there.</summary>
internal readonly record struct Jet(Interval Value, params Interval[] Slopes)
{
    public bool IsFinite => Value.IsFinite && Array.TrueForAll(Slopes, slope => slope.IsFinite);
}

/// <summary>
/// The smooth operations of formulas in interval arithmetic. A jet is finite only if the operation is analytic on the
/// whole box.
/// </summary>
internal static class RealBuiltins
{
    private const string Meromorphic = "pi exponentiale exp sin cos tan sec csc cot sinh cosh tanh sech csch coth";

    private static readonly HashSet<string> SingleValued = [.. Meromorphic.Split()];
    private static readonly Jet Undefined = new(double.NaN);

    /// <summary>
    /// Whether the function has one value at complex operands. Then its continuation does not depend on the path.
    /// </summary>
    public static bool IsSingleValued(UnknownFunction function) =>
        function.Operation switch
        {
            Builtin builtin => SingleValued.Contains(builtin.Name),
            Exponentiation => IntegerExponent(function) is not null,
            _ => true,
        };

    /// <summary>The exponent of a power, if that is an integer.</summary>
    public static int? IntegerExponent(UnknownFunction power)
    {
        if (power.Operands[1].AsPolynomial is not { IsConstant: true, LeadingCoefficient: { IsInteger: true } value })
            return null;
        return value.Abs <= Limits.Exponent ? (int)value.ToDouble() : null;
    }

    public static Jet Of(UnknownFunction function, Interval[] x) =>
        function.Operation switch
        {
            Sum => new(x.Aggregate(default(Interval), (sum, term) => sum + term), [.. x.Select(_ => (Interval)1)]),
            Product => new(ProductOf(x), [.. x.Select((_, i) => ProductOf(x.Where((_, j) => j != i)))]),
            Negation => new(-x[0], -1),
            Reciprocal => Inverted(new(x[0], 1)),
            Exponentiation when IntegerExponent(function) is { } n => new(Pow(x[0], n), n * Pow(x[0], n - 1), 0),
            Exponentiation => Power(x[0], x[1]),
            Builtin builtin => Named(builtin.Name, x),
            _ => Undefined,
        };

    private static Jet Named(string name, Interval[] operands) =>
        (name, operands) switch
        {
            ("pi", []) => new(Pi),
            ("exponentiale", []) => new(Exp(1)),
            ("root", [var degree, var x]) => Root(degree, x),
            ("log", [var @base, var x]) => Logarithm(@base, x),
            (_, [var x]) => Unary(name, x),
            _ => Undefined,
        };

    private static Jet Unary(string name, Interval x) =>
        name switch
        {
            "exp" => Exponential(x),
            "ln" => new(Ln(x), 1 / x),
            "sin" => new(Sin(x), Cos(x)),
            "cos" => new(Cos(x), -Sin(x)),
            "tan" => new(Sin(x) / Cos(x), Pow(Cos(x), -2)),
            "cot" => new(Cos(x) / Sin(x), -Pow(Sin(x), -2)),
            "sinh" => new(Sinh(x), Cosh(x)),
            "cosh" => new(Cosh(x), Sinh(x)),
            "tanh" => Tanh(x),
            "sec" => Inverted(Unary("cos", x)),
            "csc" => Inverted(Unary("sin", x)),
            "sech" => Inverted(Unary("cosh", x)),
            "csch" => Inverted(Unary("sinh", x)),
            "coth" => Inverted(Tanh(x)),
            "arctan" => new(Arctan(x), 1 / (1 + Pow(x, 2))),
            "arcsin" => new(Arcsin(x), 1 / Sqrt(1 - Pow(x, 2))),
            "arccos" => new((Pi / 2) - Arcsin(x), -1 / Sqrt(1 - Pow(x, 2))),
            "arcsinh" => new(Ln(x + Sqrt(Pow(x, 2) + 1)), 1 / Sqrt(Pow(x, 2) + 1)),
            "arccosh" => new(Ln(x + Sqrt(Pow(x, 2) - 1)), 1 / Sqrt(Pow(x, 2) - 1)),
            "arctanh" => new((Ln(1 + x) - Ln(1 - x)) / 2, 1 / (1 - Pow(x, 2))),
            _ => Undefined,
        };

    private static Interval ProductOf(IEnumerable<Interval> factors) =>
        factors.Aggregate((Interval)1, (product, factor) => product * factor);

    private static Jet Inverted(Jet jet) => new(1 / jet.Value, -jet.Slopes[0] * Pow(jet.Value, -2));

    private static Jet Exponential(Interval x)
    {
        Interval value = Exp(x);
        return new(value, value);
    }

    private static Jet Power(Interval @base, Interval exponent)
    {
        Interval logarithm = Ln(@base);
        Interval value = Exp(exponent * logarithm);
        return new(value, exponent * value / @base, value * logarithm);
    }

    private static Jet Root(Interval degree, Interval x)
    {
        Jet power = Power(x, 1 / degree);
        return new(power.Value, -power.Slopes[1] * Pow(degree, -2), power.Slopes[0]);
    }

    private static Jet Logarithm(Interval @base, Interval x)
    {
        Interval scale = 1 / Ln(@base);
        Interval value = Ln(x) * scale;
        return new(value, -value * scale / @base, scale / x);
    }

    private static Interval Sinh(Interval x) => (Exp(x) - Exp(-x)) / 2;

    private static Interval Cosh(Interval x) => (Exp(x) + Exp(-x)) / 2;

    private static Interval Arcsin(Interval x) => Arctan(x / Sqrt(1 - Pow(x, 2)));

    // In the exponential that is small, so that a steep switch does not overflow.
    private static Jet Tanh(Interval x)
    {
        double sign = x.Middle < 0 ? -1 : 1;
        Interval decay = Exp(-2 * sign * x);
        return new(sign * ((2 / (1 + decay)) - 1), 4 * decay * Pow(1 + decay, -2));
    }
}
