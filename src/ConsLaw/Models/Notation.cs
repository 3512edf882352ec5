using System.Text;

namespace ConsLaw.Models;

/// <summary>
/// How a language spells names and operations. This class itself is the plain notation: <c>3*k*x^2/(2*y)</c>.
/// In every notation, a negative formula starts with <c>-</c>, and brackets are <c>(</c> and <c>)</c>.
/// </summary>
/// <param name="nameOf">The spelling of each symbol, by its number.</param>
internal class Notation(Func<int, string> nameOf)
{
    public virtual string Times => "*";

    protected virtual string Plus => " + ";

    protected virtual string Minus => " - ";

    public string Name(int symbol) => nameOf(symbol);

    /// <summary>The time, under a name that no symbol has.</summary>
    public virtual string Time(string name) => name;

    public virtual string Product(IReadOnlyList<string> factors) => string.Join(Times, factors);

    public virtual string Digits(Integer number) => number.ToString();

    /// <summary>The positive root of any formula.</summary>
    public virtual string Root(string formula, int degree) =>
        degree == 2 ? $"sqrt({formula})" : $"({formula})^(1/{degree})";

    /// <summary>A power. The base and the exponent are already in brackets if they are not single.</summary>
    public virtual string Power(string @base, string exponent) => $"{@base}^{exponent}";

    /// <summary>The quotient of two products. A factor that is a sum is already in brackets.</summary>
    public virtual string Quotient(string numerator, IReadOnlyList<string> denominator) =>
        denominator is [var only] ? $"{numerator}/{only}" : $"{numerator}/({Product(denominator)})";

    /// <summary>The sum of terms, of which the negative ones start with a minus sign.</summary>
    public virtual string Sum(IReadOnlyList<string> terms)
    {
        if (terms.Count == 0)
            return Digits(0);

        var sum = new StringBuilder(terms[0]);
        foreach (string term in terms.Skip(1))
        {
            if (term[0] == '-')
                sum.Append(Minus).Append(term.AsSpan(1));
            else
                sum.Append(Plus).Append(term);
        }

        return sum.ToString();
    }

    /// <summary>One of the <see cref="Builtins"/>. A relation has two operands, and is only ever an operand.</summary>
    public virtual string Call(string builtin, IReadOnlyList<string> operands)
    {
        if (Builtins.RelationSign(builtin) is { } sign)
            return $"{operands[0]} {sign} {operands[1]}";
        return operands.Count == 0 ? builtin : $"{builtin}({string.Join(", ", operands)})";
    }

    protected static bool IsInteger(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>The formula without a pair of brackets that encloses all of it.</summary>
    protected static string Unbracketed(string formula)
    {
        if (formula[0] != '(')
            return formula;

        int depth = 0;
        for (int at = 0; at < formula.Length - 1; at++)
        {
            if (formula[at] == '(')
                depth++;
            else if (formula[at] == ')' && --depth == 0)
                return formula;
        }

        return formula[1..^1];
    }
}
