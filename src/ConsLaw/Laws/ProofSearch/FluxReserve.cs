namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// The fluxes that a search still counts on, which must span all directions. It keeps a basis among them: the pivots of
/// a tableau with a column for each flux.
/// </summary>
internal sealed class FluxReserve
{
    private readonly int directions;
    private readonly bool[] isDropped;
    private Tableau<Residue> basis;

    // How many pivots are dropped fluxes that nothing could replace.
    private int lost;

    public FluxReserve(ModularNetwork network, int directions)
    {
        this.directions = directions;
        SparseVector<Residue>[] rows = Transposition.Of([.. network.Fluxes.Select(f => f.Vector)], network.Dimension);
        basis = new([], []);
        foreach (SparseVector<Residue> row in rows.OrderBy(row => row.Count))
        {
            if (basis.Reduce(row) is { IsZero: false } reduced)
                basis = basis.With(reduced, reduced.Indices.MinBy(Fill));
        }

        isDropped = new bool[network.Fluxes.Length];

        int Fill(int flux) => network.Fluxes[flux].Consumes ? network.Fluxes[flux].Vector.Count : int.MaxValue;
    }

    private FluxReserve(FluxReserve other)
    {
        (directions, basis, lost) = (other.directions, other.basis, other.lost);
        isDropped = [.. other.isDropped];
    }

    /// <summary>Whether the fluxes span as many directions as they must. Where laws hold parameters, they span more.</summary>
    public bool IsEnough => basis.Dimension - lost >= directions;

    public FluxReserve Copy() => new(this);

    /// <summary>A copy without as many of these fluxes as can be spared, the first ones first.</summary>
    public FluxReserve Sparing(IEnumerable<ModularFlux> fluxes)
    {
        FluxReserve copy = Copy();
        foreach (ModularFlux flux in fluxes)
            copy.TryDrop([flux]);
        return copy;
    }

    /// <summary>Drops the fluxes, unless the rest would not be enough.</summary>
    public bool TryDrop(IEnumerable<ModularFlux> fluxes)
    {
        int[] dropped = [.. fluxes.Select(flux => flux.Index).Where(flux => !isDropped[flux])];
        int lostBefore = lost;
        foreach (int flux in dropped)
            isDropped[flux] = true;
        foreach (int flux in dropped.TakeWhile(_ => IsEnough))
            lost += TryReplace(flux) ? 0 : 1;
        if (IsEnough)
            return true;

        // Exchanges need no undoing, since every basis among fewer fluxes is one among more.
        lost = lostBefore;
        foreach (int flux in dropped)
            isDropped[flux] = false;
        return false;
    }

    private bool TryReplace(int flux)
    {
        int row = basis.RowOf(flux);
        if (row < 0)
            return true;
        int[] others = basis.Rows[row].Indices;
        Budget.Spend(2L * others.Length);
        int place = Array.FindIndex(others, other => !isDropped[other]);
        if (place >= 0)
            basis = basis.Exchange(row, others[place]);
        return place >= 0;
    }
}
