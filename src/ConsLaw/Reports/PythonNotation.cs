using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Python with SymPy.</summary>
internal sealed class PythonNotation(string[] names) : Notation(symbol => names[symbol])
{
    // Python's compiler recurses once for each + of a sum.
    private const int LongestInfixSum = 200;

    public override string Time(string name) => $"sympy.Symbol(\"{name}\")";

    public override string Root(string formula, int degree) => $"sympy.root({formula}, {degree})";

    public override string Power(string @base, string exponent) => $"{@base}**{exponent}";

    // Python would divide two integers in floating point.
    public override string Quotient(string numerator, IReadOnlyList<string> denominator) =>
        IsInteger(numerator) && denominator is [var only] && IsInteger(only)
            ? $"sympy.Rational({numerator}, {only})"
            : base.Quotient(numerator, denominator);

    public override string Sum(IReadOnlyList<string> terms) =>
        terms.Count > LongestInfixSum ? $"sympy.Add({string.Join(", ", terms)})" : base.Sum(terms);

    public override string Call(string builtin, IReadOnlyList<string> operands) =>
        (builtin, operands) switch
        {
            ("infinity", _) => "sympy.oo",
            ("notanumber", _) => "sympy.nan",
            ("pi" or "true" or "false", _) => $"sympy.{builtin}",
            ("piecewise", _) => $"sympy.Piecewise({string.Join(", ", operands.Chunk(2).Select(Piece))})",
            ("root", [var degree, var x]) => $"sympy.real_root({x}, {degree})",
            ("quotient", [var x, var y]) => Truncated($"sympy.S({x})/({y})"),
            ("rem", [var x, var y]) => $"({x} - ({y})*{Call("quotient", operands)})",
            _ => $"sympy.{FunctionName(builtin)}({string.Join(", ", operands)})",
        };

    private static string Piece(string[] parts) => $"({parts[0]}, {parts.ElementAtOrDefault(1) ?? "True"})";

    private static string Truncated(string x) => $"(sympy.sign({x})*sympy.floor(sympy.Abs({x})))";

    private static string FunctionName(string builtin) =>
        builtin switch
        {
            "ln" => "log",
            "neq" => "Ne",
            "leq" => "Le",
            "geq" => "Ge",
            "delay" or "rateOf" => $"Function(\"{builtin}\")",
            ['a', 'r', 'c', .. var inverted] => $"a{inverted}",
            _ when builtin is "abs" or "max" or "min" || Builtins.IsCondition(builtin) => char.ToUpperInvariant(
                builtin[0]
            ) + builtin[1..],
            _ => builtin,
        };
}
