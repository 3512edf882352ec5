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
    private readonly SeededRandom random = new(1);
    private readonly PrimeField prime = PrimeField.Sequence().First();
    private readonly int dimension;
    private readonly int directions;
    private readonly RateConstants? constants;
    private readonly List<Flux> fluxes = [];

    // How often each group was left over at a dead end. The next attempt takes such groups sooner.
    private readonly Dictionary<long, int> urgency = [];

    public TimeScaleSearch(VectorField field, int lawCount)
    {
        (dimension, directions) = (field.Dimension, field.Dimension - lawCount);
        if (field.SymbolCount - dimension + 1 < directions || (constants = new(field)).Scaling.Count + 1 < directions)
            return;

        // Keeping one term of each denominator clear of the zeros keeps it from vanishing.
        HashSet<int> poles =
        [
            .. field
                .Rates.SelectMany(rate => rate.Fractions)
                .SelectMany(fraction =>
                    fraction
                        .Denominator.Factors.Select(factor =>
                            factor.Base.Select(term => term.Monomial.SplitAt(dimension).Below).Min()
                        )
                        .Append(fraction.Numerator.MonomialDenominator())
                )
                .SelectMany(monomial => monomial.Powers.ToArray())
                .Select(power => power.Symbol),
        ];
        fluxes =
        [
            .. constants
                .Fluxes()
                .Where(flux => flux.Order != RateConstants.Suppressed)
                .Select(flux => new Flux(
                    flux.Order,
                    [
                        .. flux
                            .Monomial.Powers.ToArray()
                            .Select(power => power.Symbol)
                            .Where(symbol => !poles.Contains(symbol)),
                    ],
                    flux.Denominator,
                    flux.Vector.Primitive().Map(prime.Image)
                )),
        ];
        IsPromising = true;
    }

    /// <summary>False once it is plain that no attempt can succeed.</summary>
    public bool IsPromising { get; private set; }

    /// <summary>One attempt. Its proof is still to be checked.</summary>
    public TimeScaleProof? Next()
    {
        List<Flux> live = fluxes;
        var (groups, zeros) = (new List<long>(), new List<int>());
        int slack = directions <= 1 ? 0 : directions - Rank(live.Where(flux => flux.Consumes));
        IsPromising = directions > 1 && slack <= 1;
        if (directions <= 1)
            return new(constants!.Values, new int[constants.Values.Length], []);

        // A variable that could not be spared is tried again once another number of fluxes needs it.
        var refused = new Dictionary<(long Group, int Zero), int>();
        while (IsPromising && groups.Count < directions - 1)
        {
            Move? move = Choose(live, directions - groups.Count, slack, refused);
            if (move is null && slack++ == 0)
            {
                refused.Clear();
                continue;
            }

            if (move is null)
                break;
            groups.Add(move.Group);
            zeros.Add(move.Zero);
            live = [.. After(live, move)];
        }

        if (
            groups.Count == directions - 1
            && live.GroupBy(flux => flux.Group).FirstOrDefault(group => DirectionOf(group) is not null) is { } last
        )
            return new(constants!.Values, constants.Weights([.. groups, last.Key]), [.. zeros]);
        foreach (long group in live.Where(flux => !flux.Vector.IsZero).Select(flux => flux.Group).Distinct())
            urgency[group] = urgency.GetValueOrDefault(group) + 1;
        return null;
    }

    private static bool Parallel(SparseVector<Residue> left, SparseVector<Residue> right) =>
        left.Indices.AsSpan().SequenceEqual(right.Indices) && (left * right.Values[0]).Equals(right * left.Values[0]);

    // The group's one new direction, if it has just one.
    private static SparseVector<Residue>? DirectionOf(IEnumerable<Flux> group)
    {
        Flux[] fresh = [.. group.Where(flux => !flux.Vector.IsZero)];
        return
            fresh is [var first, ..]
            && fresh
                .Skip(1)
                .All(flux => flux.Denominator.Equals(first.Denominator) && Parallel(flux.Vector, first.Vector))
            ? first.Vector
            : null;
    }

    // The fluxes that survive a move, reduced by its direction.
    private static IEnumerable<Flux> After(IEnumerable<Flux> live, Move move) =>
        live.Where(flux => !flux.Reactants.Contains(move.Zero))
            .Select(flux =>
                flux.Vector[move.Zero] is { IsZero: false } entry
                    ? flux with
                    {
                        Vector = flux.Vector.AddMultiple(-entry / move.Direction[move.Zero], move.Direction),
                    }
                    : flux
            );

    private Move? Choose(List<Flux> live, int needed, int slack, Dictionary<(long Group, int Zero), int> refused)
    {
        Budget.Spend(500L * live.Count);
        ILookup<int, Flux> touching = live.Where(flux => !flux.Vector.IsZero)
            .SelectMany(flux => flux.Reactants.Union(flux.Vector.Indices), (flux, variable) => (flux, variable))
            .ToLookup(use => use.variable, use => use.flux);
        foreach (
            IGrouping<int, IGrouping<long, Flux>> tier in live.GroupBy(flux => flux.Group)
                .GroupBy(group => urgency.GetValueOrDefault(group.Key))
                .OrderByDescending(tier => tier.Key)
        )
        {
            var moves = new List<(int Lost, ulong Lot, Move Move)>();
            foreach (Move move in tier.SelectMany(MovesOf))
            {
                // The fluxes that die or stop consuming, apart from those whose direction the move supplies.
                int lost = touching[move.Zero]
                    .Count(flux =>
                        !Parallel(flux.Vector, move.Direction)
                        && After([flux], move).All(left => flux.Consumes && !left.Consumes)
                    );
                if (lost == 0)
                    return move;
                if (refused.GetValueOrDefault((move.Group, move.Zero)) != lost)
                    moves.Add((lost, random.NextBits(), move));
            }

            foreach ((int lost, _, Move move) in moves.OrderBy(candidate => (candidate.Lost, candidate.Lot)))
            {
                List<Flux> left = [.. After(live, move)];
                if (
                    Rank(left.Where(flux => flux.Consumes)) >= needed - 1 - slack
                    && (slack == 0 || Rank(left) >= needed - 1)
                )
                    return move;
                refused[(move.Group, move.Zero)] = lost;
            }
        }

        return null;

        static IEnumerable<Move> MovesOf(IGrouping<long, Flux> group) =>
            DirectionOf(group) is not { } direction
                ? []
                : group
                    .First()
                    .Reactants.Where(zero =>
                        !direction[zero].IsZero && group.All(flux => flux.Reactants.Contains(zero))
                    )
                    .Select(zero => new Move(group.Key, zero, direction));
    }

    private int Rank(IEnumerable<Flux> some) =>
        dimension
        - new ModularKernel(
            ModularMatrix.Of(Transposition.Of([.. some.Select(flux => flux.Vector)], dimension), prime, value => value)
        ).Nullity;

    private sealed record Move(long Group, int Zero, SparseVector<Residue> Direction);

    // The reactants are those that may be set to zero, and the vector is reduced by the directions so far.
    private sealed record Flux(long Group, int[] Reactants, Denominator Denominator, SparseVector<Residue> Vector)
    {
        public bool Consumes => Array.Exists(Reactants, reactant => !Vector[reactant].IsZero);
    }
}
