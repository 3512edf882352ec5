using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Looks for a <see cref="TimeScaleProof"/> greedily, modulo a prime. The next group of fluxes must add one
/// direction, and consume a reactant whose removal leaves enough other fluxes, each still consuming a reactant
/// of its own, to span the rest. Only the last direction needs no such reactant.
/// </summary>
internal sealed class TimeScaleSearch
{
    // How many directions may come from fluxes that consume nothing: the last one alone.
    private const int MostSlack = 1;

    private const long StepsPerFlux = 500;

    private readonly SeededRandom random = new(1);
    private readonly PrimeField prime = PrimeField.Sequence().First();
    private readonly int dimension;
    private readonly int directions;
    private readonly RateConstants constants;
    private readonly List<ModularFlux> fluxes = [];

    // How often each group was left over at a dead end. The next attempt takes such groups sooner.
    private readonly Dictionary<long, int> urgency = [];

    private int attempts;

    public TimeScaleSearch(VectorField field, int lawCount)
    {
        dimension = field.Dimension;
        directions = dimension - lawCount;

        constants = new(field);
        HashSet<int> poles = Poles(field);
        foreach (Flux flux in constants.Fluxes().Where(flux => flux.Order != RateConstants.Suppressed))
        {
            int[] reactants =
            [
                .. SymbolsOf(flux.Monomial).Where(symbol => symbol < dimension && !poles.Contains(symbol)),
            ];
            fluxes.Add(new(flux.Order, reactants, flux.Denominator, flux.Vector.Primitive().Map(prime.Image)));
        }

        // Each direction needs a group, and each group but one needs a parameter to scale it.
        IsPromising = constants.Scaling.Count >= directions - 1;
    }

    /// <summary>False once it is plain that no attempt can succeed.</summary>
    public bool IsPromising { get; private set; }

    /// <summary>One attempt. Its proof is still to be checked.</summary>
    public TimeScaleProof? Next()
    {
        if (directions <= 1)
        {
            IsPromising = false;
            return new(constants.Values, Weights: new int[constants.Values.Length], Zeros: []);
        }

        int slack = Slack();
        IsPromising = slack <= MostSlack;
        if (!IsPromising)
            return null;

        (List<Move> moves, List<ModularFlux> left) = Descend(slack);
        attempts++;
        if (moves.Count == directions - 1 && LastGroup(left) is { } last)
        {
            int[] weights = constants.Weights([.. moves.Select(move => move.Group), last]);
            return new(constants.Values, weights, [.. moves.Select(move => move.Zero)]);
        }

        Hasten(left);
        return null;
    }

    /// <summary>One attempt at the fast part of a <see cref="RemainderProof"/>: the moves up to a dead end.</summary>
    public TimeScaleProof? NextPart()
    {
        (List<Move> moves, List<ModularFlux> left) = Descend(Slack());
        attempts++;
        Hasten(left);
        if (moves.Count == 0)
            return null;
        int[] weights = constants.Weights([.. moves.Select(move => move.Group)]);
        return new(constants.Values, weights, [.. moves.Select(move => move.Zero)]);
    }

    private static IEnumerable<int> SymbolsOf(Monomial monomial) =>
        monomial.Powers.ToArray().Select(power => power.Symbol);

    // Keeping one term of each denominator clear of the zeros keeps it from vanishing. Roots and logarithms may
    // branch where any of their variables is zero.
    private static HashSet<int> Poles(VectorField field)
    {
        HashSet<int> poles = field.Continuation?.InputsOf(function => !RealBuiltins.IsSingleValued(function)) ?? [];
        IEnumerable<FractionSum> all = field.Rates.Concat(
            field.RealFunctions.SelectMany(function => function.Operands)
        );
        foreach ((Polynomial numerator, Denominator denominator) in all.SelectMany(rate => rate.Fractions))
        {
            foreach (Polynomial factor in denominator.Factors.Select(factor => factor.Base))
            {
                Monomial lowest = factor.Select(term => term.Monomial.SplitAt(field.Dimension).Below).Min();
                poles.UnionWith(SymbolsOf(lowest));
            }

            poles.UnionWith(SymbolsOf(numerator.MonomialDenominator()));
        }

        return poles;
    }

    private static bool Parallel(SparseVector<Residue> left, SparseVector<Residue> right) =>
        left.Indices.AsSpan().SequenceEqual(right.Indices) && (left * right.Values[0]).Equals(right * left.Values[0]);

    // The group's one new direction, if it has just one.
    private static SparseVector<Residue>? DirectionOf(IEnumerable<ModularFlux> group)
    {
        ModularFlux[] fresh = [.. group.Where(flux => !flux.Vector.IsZero)];
        if (fresh.Length == 0)
            return null;

        ModularFlux first = fresh[0];
        bool Agrees(ModularFlux flux) =>
            flux.Denominator.Equals(first.Denominator) && Parallel(flux.Vector, first.Vector);
        return fresh.Skip(1).All(Agrees) ? first.Vector : null;
    }

    private static long? LastGroup(List<ModularFlux> live) =>
        live.GroupBy(flux => flux.Group).FirstOrDefault(group => DirectionOf(group) is not null)?.Key;

    // A move for each reactant that the group consumes, and without which all its fluxes stop.
    private static IEnumerable<Move> MovesOf(IGrouping<long, ModularFlux> group)
    {
        if (DirectionOf(group) is not { } direction)
            yield break;
        foreach (int reactant in group.First().Reactants)
        {
            if (!direction[reactant].IsZero && group.All(flux => flux.Reactants.Contains(reactant)))
                yield return new(group.Key, reactant, direction);
        }
    }

    private static List<ModularFlux> Survivors(List<ModularFlux> live, Move move) =>
        [.. live.Select(flux => flux.After(move)).OfType<ModularFlux>()];

    // Whether a flux dies or stops consuming, although the move does not supply its direction.
    private static bool IsLost(ModularFlux flux, Move move)
    {
        if (Parallel(flux.Vector, move.Direction))
            return false;
        ModularFlux? after = flux.After(move);
        return after is null || (flux.Consumes && !after.Consumes);
    }

    // Where laws hold parameters, the fluxes span more than the directions.
    private int Slack() => Math.Max(directions - Rank(fluxes.Where(flux => flux.Consumes)), 0);

    private void Hasten(List<ModularFlux> left)
    {
        foreach (long group in left.Where(flux => !flux.Vector.IsZero).Select(flux => flux.Group).Distinct())
            urgency[group] = urgency.GetValueOrDefault(group) + 1;
    }

    /// <summary>Moves for all directions but the last, or up to a dead end, and the fluxes left after them.</summary>
    private (List<Move> Moves, List<ModularFlux> Left) Descend(int slack)
    {
        var moves = new List<Move>();
        List<ModularFlux> live = fluxes;

        // A variable that could not be spared is tried again once another number of fluxes needs it.
        var refused = new Dictionary<(long Group, int Zero), int>();
        while (moves.Count < directions - 1)
        {
            if (Choose(live, directions - moves.Count, slack, refused) is { } move)
            {
                moves.Add(move);
                live = Survivors(live, move);
            }
            else if (slack == 0)
            {
                slack = MostSlack;
                refused.Clear();
            }
            else
            {
                break;
            }
        }

        return (moves, live);
    }

    /// <summary>Among the most urgent groups that have a safe move, the one that loses the fewest fluxes.</summary>
    private Move? Choose(List<ModularFlux> live, int needed, int slack, Dictionary<(long Group, int Zero), int> refused)
    {
        Budget.Spend(StepsPerFlux * live.Count);
        ILookup<int, ModularFlux> touching = live.Where(flux => !flux.Vector.IsZero)
            .SelectMany(flux => flux.Reactants.Union(flux.Vector.Indices), (flux, variable) => (flux, variable))
            .ToLookup(use => use.variable, use => use.flux);
        IEnumerable<IEnumerable<Move>> tiers = live.GroupBy(flux => flux.Group)
            .GroupBy(group => urgency.GetValueOrDefault(group.Key))
            .OrderByDescending(tier => tier.Key)
            .Select(tier => tier.SelectMany(MovesOf));

        foreach (IEnumerable<Move> tier in tiers)
        {
            var candidates = new List<Candidate>();
            foreach (Move move in tier)
            {
                int lost = touching[move.Zero].Count(flux => IsLost(flux, move));
                if (lost == 0)
                    return move;
                if (refused.GetValueOrDefault((move.Group, move.Zero)) != lost)
                    candidates.Add(new(move, lost, Lot: random.NextBits()));
            }

            foreach ((Move move, int lost, _) in candidates.OrderBy(candidate => (candidate.Lost, candidate.Lot)))
            {
                if (CanSpan(Survivors(live, move), needed - 1, slack))
                    return move;
                refused[(move.Group, move.Zero)] = lost;
            }
        }

        return null;
    }

    // Whether the fluxes span that many directions, and those that consume span all but the slack.
    private bool CanSpan(List<ModularFlux> live, int needed, int slack)
    {
        if (Stoppable(live) < needed - slack || Rank(live.Where(flux => flux.Consumes)) < needed - slack)
            return false;
        return slack == 0 || Rank(live) >= needed;
    }

    /// <summary>
    /// How many reactants can be set to zero in turn. Read backwards, each flux brings in one reactant that it
    /// consumes, and may hold only those brought in before. Where none does, one variable is given up.
    /// </summary>
    private int Stoppable(List<ModularFlux> live)
    {
        List<ModularFlux> waiting = live.FindAll(flux => flux.Consumes);
        HashSet<int> open = [.. waiting.SelectMany(flux => flux.Reactants.Where(x => !flux.Vector[x].IsZero))];
        if (attempts % 2 == 0)
            return open.Count;

        int stopped = 0;
        while (waiting.Count > 0)
        {
            Budget.Spend(StepsPerFlux / 10 * waiting.Count);
            int before = stopped;
            foreach (ModularFlux flux in waiting)
            {
                if (Array.FindAll(flux.Reactants, open.Contains) is [var last] && !flux.Vector[last].IsZero)
                    stopped += open.Remove(last) ? 1 : 0;
            }

            waiting.RemoveAll(flux => !flux.Reactants.Any(open.Contains));
            if (stopped == before && waiting.Count > 0)
            {
                IEnumerable<int> blocking = waiting.SelectMany(flux => flux.Reactants.Where(open.Contains));
                open.Remove(blocking.CountBy(variable => variable).MaxBy(use => use.Value).Key);
            }
        }

        return stopped;
    }

    private int Rank(IEnumerable<ModularFlux> some)
    {
        SparseVector<Residue>[] columns = Transposition.Of([.. some.Select(flux => flux.Vector)], dimension);
        return dimension - new ModularKernel(ModularMatrix.Of(columns, prime, value => value)).Nullity;
    }

    /// <summary>A group gives its direction, and is then stopped by setting one of its reactants to zero.</summary>
    private sealed record Move(long Group, int Zero, SparseVector<Residue> Direction);

    /// <summary>A move, the number of fluxes that it loses, and a random number that breaks ties.</summary>
    private readonly record struct Candidate(Move Move, int Lost, ulong Lot);

    // The reactants are those that may be set to zero, and the vector is reduced by the directions so far.
    private sealed record ModularFlux(
        long Group,
        int[] Reactants,
        Denominator Denominator,
        SparseVector<Residue> Vector
    )
    {
        public bool Consumes => Array.Exists(Reactants, reactant => !Vector[reactant].IsZero);

        /// <summary>The flux reduced by the move's direction, or null if the move stops it.</summary>
        public ModularFlux? After(Move move)
        {
            if (Reactants.Contains(move.Zero))
                return null;
            if (Vector[move.Zero].IsZero)
                return this;
            return this with { Vector = Vector.Eliminate(move.Zero, move.Direction) };
        }
    }
}
