namespace ConsLaw.Tests.Support;

/// <summary>Random mass-action networks in Antimony, with at most two molecules on a side.</summary>
internal static class RandomNetwork
{
    /// <param name="random">The source of choices.</param>
    /// <param name="species">How many species there may be.</param>
    /// <param name="reactions">How many reactions there are.</param>
    /// <param name="sharesConstants">Whether reactions may have the same rate constant.</param>
    /// <param name="saturates">Whether the first rate has a denominator.</param>
    /// <param name="hasSink">Whether the last species is never a reactant.</param>
    public static string Text(
        SeededRandom random,
        int species,
        int reactions,
        bool sharesConstants,
        bool saturates,
        bool hasSink = false
    )
    {
        string[] Side(int count) =>
            [.. Enumerable.Range(0, random.Next(0, 2)).Select(_ => $"x{random.Next(0, count - 1)}")];
        string Reaction(int index)
        {
            string[] reactants = Side(hasSink ? species - 1 : species),
                products = Side(species);
            string rate = string.Join('*', reactants.Prepend($"k{random.Next(sharesConstants ? 0 : index, index)}"));
            return $"{string.Join(" + ", reactants)} -> {string.Join(" + ", products)}; {rate}{(saturates && index == 0 ? "/(K + x0)" : "")}\n";
        }

        return string.Concat(Enumerable.Range(0, reactions).Select(Reaction)) + "species x0";
    }
}
