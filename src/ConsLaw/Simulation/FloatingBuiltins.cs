using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The operations of formulas in floating point. True is 1 and false is 0.</summary>
internal static class FloatingBuiltins
{
    public delegate double Operation(ReadOnlySpan<double> operands);

    /// <summary>Whether the value can jump while the operands move smoothly.</summary>
    public static bool IsDiscrete(Expression node) =>
        node is Builtin { Name: "lt" or "leq" or "gt" or "geq" or "eq" or "neq" or "floor" or "ceiling" or "quotient" };

    /// <summary>The quotient of a remainder. It changes exactly where that jumps, in spite of rounding.</summary>
    public static double Periods(ReadOnlySpan<double> x) => Math.Round((x[0] - (x[0] % x[1])) / x[1]);

    /// <summary>
    /// What is left of x₀ after x₂ periods of x₁. With the <see cref="Periods"/>, that is exactly the remainder.
    /// </summary>
    public static double RemainderAfter(ReadOnlySpan<double> x) =>
        Periods(x) is var periods && periods == x[2] ? x[0] % x[1] : x[0] - (x[2] * x[1]);

    /// <summary>Null if the node has no value that its operands determine.</summary>
    public static Operation? Of(Expression node) =>
        node switch
        {
            Sum => Fold(0, static (a, b) => a + b),
            Product => Fold(1, static (a, b) => a * b),
            Negation => static x => -x[0],
            Reciprocal => static x => 1 / x[0],
            Exponentiation => static x => Math.Pow(x[0], x[1]),
            Builtin builtin => Named(builtin.Name),
            _ => null,
        };

    private static Operation? Named(string name) =>
        name switch
        {
            "pi" => static _ => Math.PI,
            "exponentiale" => static _ => Math.E,
            "infinity" => static _ => double.PositiveInfinity,
            "notanumber" => static _ => double.NaN,
            "abs" => static x => Math.Abs(x[0]),
            "floor" => static x => Math.Floor(x[0]),
            "ceiling" => static x => Math.Ceiling(x[0]),
            "factorial" => static x => Factorial(x[0]),
            "exp" => static x => Math.Exp(x[0]),
            "ln" => static x => Math.Log(x[0]),
            "log" => static x => x[0] == 10 ? Math.Log10(x[1]) : Math.Log(x[1], x[0]),
            "root" => static x =>
                x[1] < 0 && double.IsOddInteger(x[0]) ? -Math.Pow(-x[1], 1 / x[0]) : Math.Pow(x[1], 1 / x[0]),
            "quotient" => static x => Math.Truncate(x[0] / x[1]),
            "rem" => static x => x[0] % x[1],
            "max" => Fold(double.NegativeInfinity, Math.Max),
            "min" => Fold(double.PositiveInfinity, Math.Min),
            "not" => static x => Truth(x[0] == 0),
            "implies" => static x => Truth(x[0] == 0 || x[1] != 0),
            "and" => Fold(1, static (a, b) => Truth(a != 0 && b != 0)),
            "or" => Fold(0, static (a, b) => Truth(a != 0 || b != 0)),
            "xor" => Fold(0, static (a, b) => Truth(a != 0 ^ b != 0)),
            "eq" => Chain(static (a, b) => a == b),
            "neq" => Chain(static (a, b) => a != b),
            "lt" => Chain(static (a, b) => a < b),
            "leq" => Chain(static (a, b) => a <= b),
            "gt" => Chain(static (a, b) => a > b),
            "geq" => Chain(static (a, b) => a >= b),
            "piecewise" => Piecewise,
            _ => Trigonometric(name) is { } function ? x => function(x[0]) : null,
        };

    private static Func<double, double>? Trigonometric(string name) =>
        name switch
        {
            "sin" => Math.Sin,
            "cos" => Math.Cos,
            "tan" => Math.Tan,
            "sinh" => Math.Sinh,
            "cosh" => Math.Cosh,
            "tanh" => Math.Tanh,
            "arcsin" => Math.Asin,
            "arccos" => Math.Acos,
            "arctan" => Math.Atan,
            "arcsinh" => Math.Asinh,
            "arccosh" => Math.Acosh,
            "arctanh" => Math.Atanh,
            _ => ByPartner(name),
        };

    // sec x is 1/cos x, arcsec x is arccos(1/x), and so on.
    private static Func<double, double>? ByPartner(string name)
    {
        string partner = name.Replace("sec", "cos", StringComparison.Ordinal)
            .Replace("csc", "sin", StringComparison.Ordinal)
            .Replace("cot", "tan", StringComparison.Ordinal);
        if (partner == name || Trigonometric(partner) is not { } function)
            return null;
        return name.StartsWith("arc", StringComparison.Ordinal) ? x => function(1 / x) : x => 1 / function(x);
    }

    private static double Factorial(double x) =>
        x is >= 0 and <= Builtins.GreatestFactorial && double.IsInteger(x)
            ? Enumerable.Range(1, (int)x).Aggregate(1.0, (product, factor) => product * factor)
            : double.NaN;

    private static double Piecewise(ReadOnlySpan<double> parts)
    {
        for (int i = 0; i < parts.Length; i += 2)
        {
            if (i + 1 == parts.Length || parts[i + 1] != 0)
                return parts[i];
        }

        return double.NaN;
    }

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static Operation Fold(double start, Func<double, double, double> combine) =>
        operands =>
        {
            double value = start;
            foreach (double operand in operands)
                value = combine(value, operand);
            return value;
        };

    private static Operation Chain(Func<double, double, bool> holds) =>
        operands =>
        {
            bool all = true;
            for (int i = 1; i < operands.Length; i++)
                all &= holds(operands[i - 1], operands[i]);
            return Truth(all);
        };
}
