using ConsLaw.Models;

namespace ConsLaw.Reports.Latex;

/// <summary>LaTeX. A line cannot break within braces, so a wide fraction or root is written without them.</summary>
internal sealed class LatexNotation(Func<int, string> nameOf) : Notation(nameOf)
{
    // The functions that have a command.
    private static readonly string[] Operators =
        "exp ln sin cos tan sec csc cot sinh cosh tanh coth arcsin arccos arctan max min".Split(' ');

    public override string Times => @"\,";

    /// <summary>A decimal such as <c>1.5e-07</c>.</summary>
    public static string Scientific(string number) =>
        number.Split('e') is [var digits, var exponent]
            ? $@"{digits} \cdot 10^{{{int.Parse(exponent, System.Globalization.CultureInfo.InvariantCulture)}}}"
            : number;

    public override string Time(string name) => $@"\mathrm{{{name.Replace("_", @"\_", StringComparison.Ordinal)}}}";

    // With only a space between them, 2 and 3^x would read as 23^x.
    public override string Product(IReadOnlyList<string> factors)
    {
        string Joined(string factor) => (char.IsAsciiDigit(factor[0]) ? @" \cdot " : Times) + factor;
        return string.Concat(factors.Take(1).Concat(factors.Skip(1).Select(Joined)));
    }

    public override string Root(string formula, int degree)
    {
        if (!LatexLines.FitsUnbroken(formula))
            return $"({formula})^{{1/{degree}}}";
        return degree == 2 ? $@"\sqrt{{{formula}}}" : $@"\sqrt[{degree}]{{{formula}}}";
    }

    public override string Power(string @base, string exponent) =>
        LatexLines.FitsUnbroken(exponent)
            ? $"{@base}^{{{Unbracketed(exponent)}}}"
            : $@"{@base} \mathbin{{\uparrow}} {exponent}";

    public override string Quotient(string numerator, IReadOnlyList<string> denominator)
    {
        string below = Product(denominator);
        string divisor = denominator.Count == 1 ? below : $"({below})";
        return LatexLines.FitsUnbroken(numerator) && LatexLines.FitsUnbroken(below)
            ? $@"\frac{{{Unbracketed(numerator)}}}{{{Unbracketed(below)}}}"
            : $"{numerator} / {divisor}";
    }

    public override string Call(string builtin, IReadOnlyList<string> operands) =>
        builtin switch
        {
            "eq" => $"{operands[0]} = {operands[1]}",
            "neq" or "leq" or "geq" => $@"{operands[0]} \{builtin} {operands[1]}",
            "lt" or "gt" => base.Call(builtin, operands),
            "pi" => @"\pi",
            "infinity" => @"\infty",
            _ when Operators.Contains(builtin) => base.Call($@"\{builtin}", operands),
            _ => base.Call($@"\mathrm{{{builtin}}}", operands),
        };
}
