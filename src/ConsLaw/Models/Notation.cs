namespace ConsLaw.Models;

/// <summary>How a language spells names and operations. This class itself is the plain notation: <c>3*k*x^2/(2*y)</c>.</summary>
/// <param name="nameOf">The spelling of each symbol, by its number.</param>
internal class Notation(Func<int, string> nameOf)
{
    private Func<int, string> nameOf = nameOf;

    public virtual string Times => "*";

    public string Name(int symbol) => nameOf(symbol);

    /// <summary>The same language with other spellings.</summary>
    public Notation With(Func<int, string> names)
    {
        var copy = (Notation)MemberwiseClone();
        copy.nameOf = names;
        return copy;
    }

    public virtual string Digits(Integer number) => number.ToString();

    /// <summary>The positive root of any formula.</summary>
    public virtual string Root(string formula, int degree) => $"({formula})^(1/{degree})";

    public virtual string Power(string name, int exponent) => $"{name}^{exponent}";

    /// <summary>The quotient of two products. A factor that is a sum is already in brackets.</summary>
    public virtual string Quotient(string numerator, IReadOnlyList<string> denominator) =>
        denominator is [var only] ? $"{numerator}/{only}" : $"{numerator}/({string.Join(Times, denominator)})";

    /// <summary>The sum of terms, of which the negative ones start with a minus sign.</summary>
    public virtual string Sum(IReadOnlyList<string> terms) =>
        terms.Count == 0
            ? "0"
            : string.Concat(
                terms.Select(
                    (term, index) =>
                        index == 0 ? term
                        : term[0] == '-' ? $" - {term[1..]}"
                        : $" + {term}"
                )
            );

    protected static bool IsInteger(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');
}
