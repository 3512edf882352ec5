namespace ConsLaw.Reduction;

/// <summary>
/// A law that takes the place of a variable: an exact one as a parameter, an approximate one as a slow variable.
/// </summary>
/// <param name="Name">What the reduced model calls it.</param>
/// <param name="Symbol">Its number, after those of the field.</param>
/// <param name="Law">The law.</param>
internal sealed record Total(string Name, int Symbol, Law Law)
{
    /// <summary>
    /// What the totals of found laws are called before their number: T, unless the model has such names.
    /// </summary>
    public static string Stem(Model model)
    {
        HashSet<string> taken = [.. model.Index.Names];
        string stem = "T";
        while (taken.Any(name => name.Length > stem.Length && name.AsSpan().TrimEnd("0123456789").SequenceEqual(stem)))
            stem += "T";
        return stem;
    }
}
