namespace ConsLaw.Laws.Linear;

/// <summary>
/// The basis of a space of linear laws that a chemist would write: circuits in coprime integers, as many
/// of them non-negative as can be, and short. Independent sets form a matroid, so taking the simplest
/// candidates first gives the simplest basis among them.
/// </summary>
internal static class ChemistBasis
{
    // No stoichiometry has numbers this long. They come from rate constants, and swell at every exchange.
    private const int LongBits = 128;

    /// <summary>
    /// The non-negative laws come first, each kind in the order of the supports. The result depends on the span alone.
    /// Where long numbers swell, the laws are the rows of the echelon form.
    /// </summary>
    public static List<SparseVector<Rational>> Of(IReadOnlyList<SparseVector<Rational>> basis)
    {
        var laws = new List<SparseVector<Rational>>(basis.Count);
        foreach (Tableau<Rational> component in Components.Of(basis))
            laws.AddRange(Simplest(component));
        return laws.InOrderOf(static law => law.IsNonNegative() ? 0 : 1);
    }

    /// <summary>
    /// Simple laws that complete <paramref name="chosen"/> to a basis over Q(k), as <paramref name="more"/> does.
    /// Where the expressions swell, they are rows of the echelon form, or failing that the vectors given.
    /// </summary>
    public static List<SparseVector<RationalFunction>> Extend(
        IReadOnlyList<SparseVector<Rational>> chosen,
        IReadOnlyList<SparseVector<RationalFunction>> more
    )
    {
        if (more.Count == 0)
            return [];
        var laws = new List<SparseVector<RationalFunction>>(more.Count);
        HashSet<SparseVector<RationalFunction>> parametric = [.. more];
        IEnumerable<SparseVector<RationalFunction>> constant = chosen.Select(static law =>
            law.Map<RationalFunction>(static value => value)
        );
        foreach (List<SparseVector<RationalFunction>> group in Components.Linked([.. constant, .. more]))
        {
            List<SparseVector<RationalFunction>> given = group.FindAll(parametric.Contains);
            if (given.Count == 0)
                continue;
            List<SparseVector<RationalFunction>> known = group.FindAll(law => !parametric.Contains(law));
            laws.AddRange(TryComplete(known, group) ?? given);
        }

        return laws.InOrderOf(static law => IsAlwaysNonNegative(law) ? 0 : 1);
    }

    private static IEnumerable<SparseVector<Rational>> Simplest(Tableau<Rational> component)
    {
        IEnumerable<SparseVector<Rational>> rows = component.Rows.Select(static row => row.Primitive());
        if (component.Dimension == 1 || component.IsNonNegative)
            return rows;
        bool hasLongNumbers = component.Rows.Any(static row => row.Values.Any(static value => value.Size > LongBits));
        long steps = hasLongNumbers ? Effort.Find.BasisOfLongNumbers : long.MaxValue;
        return Budget.TryWithin(steps, () => TakeIndependent(Candidates(component), new(), component.Dimension))
            ?? rows;
    }

    /// <summary>Simple laws that complete the known ones to a basis of the group's span; null if they swell.</summary>
    private static List<SparseVector<RationalFunction>>? TryComplete(
        List<SparseVector<RationalFunction>> known,
        List<SparseVector<RationalFunction>> group
    )
    {
        long entries = group.Sum(static law => law.Count);
        long steps = Effort.Find.ParametricBasis + (Effort.Find.ParametricBasisPerEntry * entries);
        if (Budget.TryWithin(steps, () => Components.Of(group).ToList()) is not { } components)
            return null;
        return Budget.TryWithin(steps, () => Complete(known, components, Candidates))
            ?? Budget.TryWithin(steps, () => Complete(known, components, static part => part.Rows.SimplestFirst()));
    }

    private static List<SparseVector<RationalFunction>> Complete(
        List<SparseVector<RationalFunction>> known,
        List<Tableau<RationalFunction>> components,
        Func<Tableau<RationalFunction>, IEnumerable<SparseVector<RationalFunction>>> candidates
    )
    {
        var span = new Echelon<RationalFunction>(known);
        var laws = new List<SparseVector<RationalFunction>>();
        foreach (Tableau<RationalFunction> component in components)
        {
            int missing = new Echelon<RationalFunction>(component.Rows.Select(span.Reduce)).Rank;
            laws.AddRange(TakeIndependent(candidates(component), span, missing).Select(static law => law.Primitive()));
        }

        return laws;
    }

    // Lazy, so that circuits of mixed sign are sought only if the moieties do not span.
    private static IEnumerable<SparseVector<Rational>> Candidates(Tableau<Rational> component)
    {
        foreach (SparseVector<Rational> moiety in Moieties.Spanning(component).SimplestFirst())
            yield return moiety;
        foreach (SparseVector<Rational> circuit in Circuits.Short(component).SimplestFirst())
            yield return circuit;
    }

    // A ray that is non-negative only in the order of the field, such as (k1 - k2)·x + y, competes with the other
    // circuits.
    private static IEnumerable<SparseVector<RationalFunction>> Candidates(Tableau<RationalFunction> component)
    {
        VolumeScaling? scaling = VolumeScaling.Of(component);
        IEnumerable<SparseVector<RationalFunction>> rays = scaling is null
            ? Moieties.Spanning(component).SimplestFirst()
            : Restored(Moieties.Spanning(scaling.Amounts));
        var doubtful = new List<SparseVector<RationalFunction>>();
        foreach (SparseVector<RationalFunction> ray in rays)
        {
            if (IsAlwaysNonNegative(ray))
                yield return ray;
            else
                doubtful.Add(ray);
        }

        IEnumerable<SparseVector<RationalFunction>> circuits = scaling is null
            ? Circuits.Short(component)
            : Restored(Circuits.Short(scaling.Amounts));
        foreach (SparseVector<RationalFunction> circuit in doubtful.Concat(circuits).SimplestFirst())
            yield return circuit;

        IEnumerable<SparseVector<RationalFunction>> Restored(List<SparseVector<Rational>> laws) =>
            laws.SimplestFirst().Select(scaling.InConcentrations);
    }

    /// <summary>The first candidates that extend the span, which takes them in.</summary>
    private static List<SparseVector<T>> TakeIndependent<T>(
        IEnumerable<SparseVector<T>> candidates,
        Echelon<T> span,
        int count
    )
        where T : struct, IField<T> => [.. candidates.Where(span.Add).Take(count)];

    private static bool IsAlwaysNonNegative(SparseVector<RationalFunction> law) =>
        Array.TrueForAll(law.Values, static value =>
            value.Numerator.Concat(value.Denominator).All(static term => term.Coefficient.Sign > 0)
        );
}
