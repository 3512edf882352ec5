using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// The span W of the fast fluxes, and variables whose being zero stops them all. The zeros are pivots of W, so that W and
/// the subspace where they vanish fill the space. Only a new copy is ever changed.
/// </summary>
internal sealed class ZeroSet
{
    // Zeros that one search may try out. Exchanges that help are short.
    private const int MostTrials = 24;

    private const long StepsPerFlux = 15;

    private readonly ModularNetwork network;
    private readonly int[]? lots;
    private readonly bool[] isFast;
    private Status[] statuses;
    private int trials;

    /// <param name="network">The fluxes.</param>
    /// <param name="lots">If given, a variable with a lower lot is made zero first.</param>
    public ZeroSet(ModularNetwork network, int[]? lots)
        : this(network, lots, new([], []), new Status[network.Dimension], new bool[network.Fluxes.Length]) { }

    private ZeroSet(ModularNetwork network, int[]? lots, Tableau<Residue> span, Status[] statuses, bool[] isFast)
    {
        Budget.Spend(100 + ((statuses.Length + isFast.Length) / 8));
        this.network = network;
        this.lots = lots;
        Span = span;
        this.statuses = statuses;
        this.isFast = isFast;
    }

    // A search decides each variable once, which makes it end.
    private enum Status : byte
    {
        Free,
        Zero,
        DecidedFree,
        DecidedZero,
    }

    public Tableau<Residue> Span { get; private set; }

    public IEnumerable<int> Zeros => Enumerable.Range(0, statuses.Length).Where(IsZero);

    /// <summary>
    /// Zeros at which one flux runs while its rivals stop with the fast ones, and W with that flux in it; or null.
    /// </summary>
    public ZeroSet? Exposing(ModularFlux flux, ModularFlux[] rivals)
    {
        ZeroSet next = Copy();
        foreach (int reactant in flux.Reactants)
            next.statuses[reactant] = Status.DecidedFree;
        foreach (ModularFlux rival in rivals)
            next.isFast[rival.Index] = true;
        if (!flux.Reactants.Where(IsZero).All(next.TryStopUsersOf) || !Array.TrueForAll(rivals, next.TryStop))
            return null;

        foreach (ModularFlux rival in rivals)
            next.isFast[rival.Index] = false;
        SparseVector<Residue> direction = next.Span.Reduce(flux.Vector);
        next.Span = next.Span.With(direction, direction.Indices[0]);
        return next;
    }

    /// <summary>Zeros that stop these fluxes as fast ones too, with a first new one if that is given; or null.</summary>
    public ZeroSet? Stopping(ModularFlux[] group, int? first)
    {
        ZeroSet next = Copy();
        if (first is { } variable && !next.TryZero(variable))
            return null;
        foreach (ModularFlux flux in group)
        {
            next.isFast[flux.Index] = true;
            if (!next.TryStop(flux))
                return null;
            next.ForgetDecisions();
        }

        return next;
    }

    /// <summary>With so many more zeros that their subspace is a complement of W.</summary>
    public ZeroSet Filled()
    {
        IEnumerable<int> rows = Enumerable.Range(0, Span.Dimension).Where(row => !IsZero(Span.Pivots[row]));
        ZeroSet next = Copy();
        foreach (int variable in rows.SelectMany(row => Span.Rows[row].Indices).Distinct().OrderBy(Reluctance))
            next.TryZero(variable);
        return next;
    }

    /// <summary>The reactants of a flux that are not zero, the best to be made so first.</summary>
    public IEnumerable<int> ChoicesFor(ModularFlux flux) =>
        flux.Reactants.Where(reactant => !IsZero(reactant)).OrderBy(Reluctance);

    public ZeroChange ChangeFrom(ZeroSet earlier)
    {
        Budget.Spend(2L * statuses.Length);
        List<int> freed = [];
        List<int> zeroed = [];
        for (int variable = 0; variable < statuses.Length; variable++)
        {
            if (IsZero(variable) != earlier.IsZero(variable))
                (IsZero(variable) ? zeroed : freed).Add(variable);
        }

        return new([.. freed], [.. zeroed]);
    }

    public bool IsRunning(ModularFlux flux)
    {
        foreach (int reactant in flux.Reactants)
        {
            if (IsZero(reactant))
                return false;
        }

        return true;
    }

    private bool IsZero(int variable) => statuses[variable] is Status.Zero or Status.DecidedZero;

    // A zero that few fluxes need is seldom in the way later.
    private int Reluctance(int variable) => lots?[variable] ?? network.Users[variable].Count(IsRunning);

    private ZeroSet Copy()
    {
        var copy = new ZeroSet(network, lots, Span, [.. statuses], [.. isFast]);
        copy.ForgetDecisions();
        return copy;
    }

    private void ForgetDecisions()
    {
        trials = 0;
        statuses.AsSpan().Replace(Status.DecidedFree, Status.Free);
        statuses.AsSpan().Replace(Status.DecidedZero, Status.Zero);
    }

    private bool TryStopUsersOf(int variable)
    {
        Budget.Spend(StepsPerFlux * network.Users[variable].Length);
        return Array.TrueForAll(network.Users[variable], flux => !isFast[flux.Index] || TryStop(flux));
    }

    private bool TryStop(ModularFlux flux)
    {
        if (!IsRunning(flux))
            return true;

        int[] choices = [.. ChoicesFor(flux).Where(reactant => statuses[reactant] == Status.Free)];
        return Array.Exists(choices, TryZero) || Array.Exists(choices, TryInPlaceOfAnother);
    }

    private bool TryZero(int variable)
    {
        if (Span.WithPivotAt(variable, IsZero) is not { } span)
            return false;
        (Span, statuses[variable]) = (span, Status.DecidedZero);
        return true;
    }

    // The variable depends on some zeros in W, and can replace any of them whose fluxes can be stopped otherwise.
    private bool TryInPlaceOfAnother(int variable)
    {
        Tableau<Residue> span = Span;
        Status[] before = statuses;
        Budget.Spend(5L * span.Dimension);
        for (int row = span.Dimension - 1; row >= 0 && trials < MostTrials; row--)
        {
            int other = span.Pivots[row];
            if (before[other] != Status.Zero || span.Rows[row][variable].IsZero || IsForced(other, variable))
                continue;

            trials++;
            statuses = [.. before];
            (statuses[other], statuses[variable]) = (Status.DecidedFree, Status.DecidedZero);
            Span = span.Exchange(row, variable);
            if (TryStopUsersOf(other))
                return true;
            (Span, statuses) = (span, before);
        }

        return false;
    }

    // Whether a fast flux has no other reactant that may be zero.
    private bool IsForced(int zero, int replacement)
    {
        Budget.Spend(StepsPerFlux * network.Users[zero].Length);
        bool CannotStop(int other) => other == zero || (other != replacement && statuses[other] == Status.DecidedFree);
        return Array.Exists(network.Users[zero], flux =>
            isFast[flux.Index] && Array.TrueForAll(flux.Reactants, CannotStop)
        );
    }
}
