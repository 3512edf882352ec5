namespace ConsLaw.Models;

/// <summary>
/// Marks a field whose unknown functions are the real functions that their operations give, continued analytically
/// from one point. The symbols before them are its inputs: variables, parameters, and the time or missing rates.
/// </summary>
/// <param name="Anchor">The value of each input at that point.</param>
/// <param name="Functions">The functions, each after those within it.</param>
internal sealed record Continuation(Rational[] Anchor, IReadOnlyList<UnknownFunction> Functions)
{
    /// <summary>The inputs on which these of the functions depend, directly or through others.</summary>
    public HashSet<int> InputsOf(Func<UnknownFunction, bool> isWanted)
    {
        var used = new HashSet<int>();
        foreach (UnknownFunction function in Functions.Reverse())
        {
            if (isWanted(function) || used.Contains(function.Symbol))
                used.UnionWith(function.Operands.SelectMany(operand => operand.Symbols()));
        }

        used.RemoveWhere(symbol => symbol >= Anchor.Length);
        return used;
    }
}
