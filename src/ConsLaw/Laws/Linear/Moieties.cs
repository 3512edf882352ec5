namespace ConsLaw.Laws.Linear;

/// <summary>The minimal non-negative linear laws: the extreme rays of the cone of non-negative ones.</summary>
internal static class Moieties
{
    /// <summary>All of them, as primitive vectors in the order of their supports. There can be exponentially many.</summary>
    public static List<SparseVector<T>> Of<T>(IReadOnlyList<SparseVector<T>> basis)
        where T : struct, IOrderedField<T> => Components.Of(basis).SelectMany(DoubleDescription<T>.ExtremeRays).InOrderOf(static _ => 0);

    /// <summary>All of those of one component if they are few, and otherwise small ones with the same span.</summary>
    public static List<SparseVector<T>> Spanning<T>(Tableau<T> component)
        where T : struct, IOrderedField<T>
    {
        if (component.IsNonNegative)
            return DoubleDescription<T>.ExtremeRays(component);

        // The second term lets a large component with few rays be listed.
        long steps = 30_000_000 + (40L * component.Dimension * component.Dimension);
        return Budget.TryWithin(steps, () => DoubleDescription<T>.ExtremeRays(component)) ?? SpanningRays.Of(Circuits.Sparser(component));
    }
}
