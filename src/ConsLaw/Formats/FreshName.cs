namespace ConsLaw.Formats;

/// <summary>Names that a writer makes up.</summary>
internal static class FreshName
{
    /// <summary>
    /// A name like the wanted one that is not yet in the set, to which it is added. Numbers start at the size of the
    /// set, so that asking for one name often stays quick, and its results short.
    /// </summary>
    public static string Add(string wanted, HashSet<string> taken)
    {
        string name = taken.Contains(wanted) ? $"{wanted}_" : wanted;
        for (int number = taken.Count; !taken.Add(name); number++)
            name = $"{wanted}_{number}";
        return name;
    }
}
