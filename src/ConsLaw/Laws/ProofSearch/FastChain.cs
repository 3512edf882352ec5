using ConsLaw.Laws.Proofs;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// One attempt at a <see cref="TimeScaleProof"/>: groups of fluxes from the fastest on. A group joins if it adds
/// directions, if zeros can stop it afterwards, and if the fluxes that then stop for good can be spared.
/// </summary>
/// <param name="network">The fluxes.</param>
/// <param name="reserve">Those that are counted on. It is changed.</param>
/// <param name="zeros">An empty set, which knows which zeros to prefer.</param>
/// <param name="directions">How many directions the linear laws leave.</param>
/// <param name="leavesRemainder">Whether the fluxes that run at the last zeros must span all that the chain does not.</param>
internal sealed class FastChain(
    ModularNetwork network,
    FluxReserve reserve,
    ZeroSet zeros,
    int directions,
    bool leavesRemainder
)
{
    private const long StepsPerFlux = 30;

    private readonly bool[] isSpanned = new bool[network.Fluxes.Length];
    private readonly bool[] isStopped = new bool[network.Fluxes.Length];

    // For each direction, the zeros at which it is the fastest.
    private readonly List<ZeroSet> exposures = [];

    public List<long> Groups { get; } = [];

    /// <summary>The number of directions.</summary>
    public int Length => exposures.Count;

    /// <summary>The variables that are zero once all the groups have stopped.</summary>
    public IEnumerable<int> LastZeros => zeros.Zeros;

    public bool IsComplete => Length >= directions;

    /// <summary>The changes of the zeros between the directions, and then to those of the remainder.</summary>
    public ZeroChange[] Changes()
    {
        List<ZeroSet> sets = leavesRemainder && !IsComplete ? [.. exposures, zeros] : exposures;
        return [.. sets.Zip(sets.Skip(1), (before, after) => after.ChangeFrom(before))];
    }

    /// <summary>Whether the flux has a direction that the chain lacks.</summary>
    public bool IsNew(ModularFlux flux)
    {
        if (!isSpanned[flux.Index])
            isSpanned[flux.Index] = zeros.Span.Reduce(flux.Vector).IsZero;
        return !isSpanned[flux.Index];
    }

    /// <summary>Whether the group may still add a direction.</summary>
    public bool IsOpen(ModularFlux[] group) => Array.Exists(group, IsOpen);

    /// <summary>The other fluxes with new directions that would stop for good if this group joined.</summary>
    public ModularFlux[] VictimsOf(ModularFlux[] group)
    {
        ModularFlux[] stopped = [.. group.SelectMany(network.StoppedWith)];
        Budget.Spend(StepsPerFlux * stopped.Length);
        return [.. stopped.Where(flux => flux.Group != group[0].Group && IsOpen(flux)).DistinctBy(flux => flux.Index)];
    }

    /// <summary>Makes the group the next in the chain, if it can be.</summary>
    public bool TryAdd(ModularFlux[] group, ModularFlux[] victims)
    {
        bool mayComplete = !leavesRemainder && Length + group.Length >= directions;
        if (!mayComplete && !reserve.Copy().TryDrop(victims))
            return false;

        (List<ZeroSet> added, ModularFlux[] missed) = Expose(group);
        if (added.Count == 0)
            return false;
        bool completes = mayComplete && Length + added.Count >= directions;
        ZeroSet? after = completes ? added[^1] : Stopping(group, added[^1]);
        if (after is null || !(completes || reserve.TryDrop([.. victims, .. missed])))
            return false;

        exposures.AddRange(added);
        zeros = after;
        Groups.Add(group[0].Group);
        foreach (ModularFlux flux in victims.Concat(group))
            isStopped[flux.Index] = true;
        return true;
    }

    private static bool AreParallel(SparseVector<Residue> left, SparseVector<Residue> right) =>
        left.Indices.AsSpan().SequenceEqual(right.Indices) && (left * right.Values[0]).Equals(right * left.Values[0]);

    private bool IsOpen(ModularFlux flux) => !isStopped[flux.Index] && IsNew(flux);

    /// <summary>Zeros that stop the group too, or null.</summary>
    private ZeroSet? Stopping(ModularFlux[] group, ZeroSet exposure)
    {
        if (!leavesRemainder)
            return exposure.Stopping(group, first: null);
        IEnumerable<int?> firsts = exposure.ChoicesFor(group[0]).Cast<int?>().Append(null);
        return firsts.Select(first => exposure.Stopping(group, first)?.Filled()).FirstOrDefault(LeavesEnough);
    }

    private bool LeavesEnough(ZeroSet? after)
    {
        if (after is null)
            return false;
        Budget.Spend(StepsPerFlux * network.Fluxes.Length);
        bool IsLost(ModularFlux flux) =>
            !isSpanned[flux.Index] && !after.IsRunning(flux) && !after.Span.Reduce(flux.Vector).IsZero;
        return reserve.Copy().TryDrop(network.Fluxes.Where(IsLost));
    }

    /// <summary>Takes one direction of the group after another, each at zeros that stop its other new ones.</summary>
    private (List<ZeroSet> Exposures, ModularFlux[] Missed) Expose(ModularFlux[] group)
    {
        List<ZeroSet> added = [];
        ZeroSet current = zeros;
        ModularFlux[] left = Reduced(group.Where(flux => !isSpanned[flux.Index]));
        while (exposures.Count + added.Count < directions && NextOf(left) is { } exposure)
        {
            added.Add(exposure);
            current = exposure;
            left = Reduced(left);
        }

        return (added, left);

        ModularFlux[] Reduced(IEnumerable<ModularFlux> fluxes) =>
            [
                .. fluxes
                    .Select(flux => flux with { Vector = current.Span.Reduce(flux.Vector) })
                    .Where(flux => !flux.Vector.IsZero),
            ];

        ZeroSet? NextOf(ModularFlux[] fluxes)
        {
            foreach (ModularFlux flux in fluxes.Where(flux => !isStopped[flux.Index]))
            {
                Budget.Spend(StepsPerFlux * fluxes.Length);
                bool IsRival(ModularFlux other) =>
                    other.Index != flux.Index
                    && !(other.Denominator == flux.Denominator && AreParallel(other.Vector, flux.Vector));

                if (current.Exposing(flux, Array.FindAll(fluxes, IsRival)) is { } exposure)
                    return exposure;
            }

            return null;
        }
    }
}
