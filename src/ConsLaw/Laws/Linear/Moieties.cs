namespace ConsLaw.Laws.Linear;

/// <summary>The minimal non-negative linear laws: the extreme rays of the cone of non-negative ones.</summary>
internal static class Moieties
{
    /// <summary>
    /// All of them, as primitive vectors in the order of their supports. There can be exponentially many.
    /// </summary>
    public static List<SparseVector<T>> Of<T>(IReadOnlyList<SparseVector<T>> basis)
        where T : struct, IOrderedField<T> =>
        Components
            .Of(basis)
            .SelectMany(component => Rays(component, DoubleDescription<T>.ExtremeRays))
            .InOrderOf(static _ => 0);

    /// <summary>All of those of one component if they are few, and otherwise small ones with the same span.</summary>
    public static List<SparseVector<T>> Spanning<T>(Tableau<T> component)
        where T : struct, IOrderedField<T> =>
        Rays(component, static sparse => TryList(sparse) ?? SpanningRays.Of(sparse));

    // A dense tableau can have far more rays on the way than at the end, so the hard cases start from a sparse one.
    private static List<SparseVector<T>> Rays<T>(Tableau<T> component, Func<Tableau<T>, List<SparseVector<T>>> hardCase)
        where T : struct, IOrderedField<T>
    {
        component = ConePresolve.Of(component);
        return TryList(component) ?? hardCase(ConePresolve.Of(Circuits.Sparser(component)));
    }

    private static List<SparseVector<T>>? TryList<T>(Tableau<T> cone)
        where T : struct, IOrderedField<T>
    {
        if (cone.IsNonNegative)
            return DoubleDescription<T>.ExtremeRays(cone);
        long steps = Effort.Find.ListRays + (Effort.Find.ListRaysPerPair * cone.Dimension * cone.Dimension);
        return Budget.TryWithin(steps, () => DoubleDescription<T>.ExtremeRays(cone));
    }
}
