using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Looks for a <see cref="TimeScaleProof"/> greedily, modulo a prime. Each attempt builds a <see cref="FastChain"/>, and
/// takes sooner the groups of fluxes that the attempts before it missed.
/// </summary>
internal sealed class TimeScaleSearch
{
    // After so many chains in a row that are no longer than the longest, a whole one is unlikely.
    private const int MostIdleAttempts = 4;

    // A chain with less than this share of the directions leaves a system that is hardly smaller.
    private const double ShortestUsefulShare = 0.2;

    // So many attempts prefer the zeros that fewest fluxes need. Later ones draw lots, each order followed by its reverse.
    private const int GuidedAttempts = 4;
    private const int LargestLot = 1 << 20;

    private readonly SeededRandom random = new(1);
    private readonly int directions;
    private readonly RateConstants constants;
    private readonly ModularNetwork network;
    private readonly FluxReserve allFluxes;

    // A flux that consumes nothing is seldom stopped by a zero, so a whole chain cannot count on it.
    private readonly FluxReserve consumers;

    // How often each group had a new direction left at a dead end.
    private readonly Dictionary<long, int> urgency = [];

    // The fast parts that have been offered.
    private readonly List<(HashSet<long> Groups, HashSet<int> Zeros)> parts = [];

    private int[]? lots;
    private int attempts;
    private int longest;
    private int idleAttempts;

    public TimeScaleSearch(VectorField field, RateConstants constants, int lawCount)
    {
        directions = field.Dimension - lawCount;
        this.constants = constants;
        network = new(field, constants);
        allFluxes = new(network, directions);
        consumers = allFluxes.Sparing(network.Fluxes.Where(flux => !flux.Consumes).OrderBy(f => f.Reactants.Length));
    }

    /// <summary>False once further attempts at a whole proof are not worth their work.</summary>
    public bool IsPromising => idleAttempts < MostIdleAttempts && (attempts == 0 || longest >= directions / 2);

    /// <summary>False if the chains so far are too short to leave a system that is worth a search of its own.</summary>
    public bool MayLeaveLittle => attempts == 0 || longest + 1 >= ShortestUsefulShare * directions;

    /// <summary>One attempt. Its proof is still to be checked.</summary>
    public TimeScaleProof? Next()
    {
        if (directions <= 1)
        {
            idleAttempts = MostIdleAttempts;
            return new(constants.Values, Weights: new int[constants.Values.Length], Changes: []);
        }

        FastChain chain = Descend(leavesRemainder: false);
        idleAttempts = chain.Length > longest ? 0 : idleAttempts + 1;
        longest = Math.Max(longest, chain.Length);
        return chain.IsComplete ? new(constants.Values, constants.Weights(chain.Groups), chain.Changes()) : null;
    }

    /// <summary>One attempt at the fast part of a <see cref="RemainderProof"/>; null unless it is a new one.</summary>
    public TimeScaleProof? NextPart()
    {
        FastChain chain = Descend(leavesRemainder: true);
        bool isKnown = parts.Exists(part =>
            part.Groups.SetEquals(chain.Groups) && part.Zeros.SetEquals(chain.LastZeros)
        );
        if (chain.Length == 0 || isKnown)
            return null;
        parts.Add(([.. chain.Groups], [.. chain.LastZeros]));
        return new(constants.Values, constants.Weights(chain.Groups), chain.Changes());
    }

    private FastChain Descend(bool leavesRemainder)
    {
        int attempt = attempts++;
        bool isOdd = attempt % 2 == 1;
        if (attempt >= GuidedAttempts)
            lots = isOdd ? [.. lots!.Select(lot => -lot)] : [.. network.Users.Select(_ => random.Next(1, LargestLot))];
        FluxReserve reserve = leavesRemainder && isOdd ? allFluxes : consumers;
        var chain = new FastChain(network, reserve.Copy(), new(network, lots), directions, leavesRemainder);

        // A flux with two reactants leaves a choice of zeros, and so goes before those that leave none.
        List<ModularFlux[]> waiting =
        [
            .. network
                .Groups.Select(group => (Group: group, Lot: random.NextBits()))
                .OrderByDescending(entry => urgency.GetValueOrDefault(entry.Group[0].Group))
                .ThenByDescending(entry => entry.Group.Min(flux => flux.Consumes ? flux.Reactants.Length : 0))
                .ThenBy(entry => entry.Lot)
                .Select(entry => entry.Group),
        ];
        while (!chain.IsComplete && (Pass(withVictims: false) || Pass(withVictims: true)))
            waiting.RemoveAll(group => !chain.IsOpen(group));

        foreach (ModularFlux[] group in network.Groups.Where(group => Array.Exists(group, chain.IsNew)))
            urgency[group[0].Group] = urgency.GetValueOrDefault(group[0].Group) + 1;
        return chain;

        bool Pass(bool withVictims)
        {
            int before = chain.Groups.Count;
            foreach (ModularFlux[] group in waiting.TakeWhile(_ => !chain.IsComplete).Where(chain.IsOpen))
            {
                ModularFlux[] victims = chain.VictimsOf(group);
                bool hasVictims = victims.Length > 0;
                if (hasVictims == withVictims)
                    chain.TryAdd(group, victims);
            }

            return chain.Groups.Count > before;
        }
    }
}
