using ConsLaw.Models;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// Chooses what is fast and what is frozen, one variable after another. A step is kept only if the whole reduced model
/// has been simulated and is within the bound. Steps that cost little of the error go first, so that one dear step does
/// not crowd out several cheap ones.
/// </summary>
internal sealed class AutomaticChoice(
    Workspace workspace,
    StartingLaws laws,
    IReadOnlySet<int> staying,
    double bound,
    IProgress<string>? progress
)
{
    // A step is cheap if it adds at most this share of the bound to the error.
    private const double CheapShare = 0.1;

    // Terms count as negligible if they move nothing at all, and then if they move less than this share of the bound.
    private static readonly double[] NegligibleShares = [0, 0.3];

    // A step may add no formula with more parts, a few lines of text, unless the start has one already.
    private const int MostParts = 250;

    private const int MostRounds = 3;

    // Every reduction that was reached, each with one step more than the one before.
    private readonly List<Candidate> history = [];
    private readonly List<(Move Move, double Error)> postponed = [];
    private List<Direction>? directions;

    /// <summary>The best reduction so far, if there is one.</summary>
    public Candidate? Best => history.LastOrDefault();

    /// <summary>The reductions that were reached, from the smallest.</summary>
    public IEnumerable<Candidate> Reached => Enumerable.Reverse(history);

    /// <summary>Goes on from these coordinates, which are kept whatever their error.</summary>
    public void Start(Candidate first) => history.Add(first);

    public void Run()
    {
        if (!Best!.Coordinates!.Leaders(Motion.Fast).Any())
            HoldLaws();
        directions = Directions.Of(workspace);
        for (int round = 0; round < MostRounds; round++)
        {
            int before = history.Count;
            TryEachVariable();
            TryPostponed();
            if (history.Count == before)
                return;
        }
    }

    private void HoldLaws()
    {
        // The start lacks the exact laws only if together they cost too much accuracy.
        foreach (Form law in laws.Lasting)
            Try(now => laws.Add(now, law, Motion.Conserved), mayPostpone: false);
        IEnumerable<Form> nearly = NegligibleShares.SelectMany(share => laws.WithoutSmallTerms(share * bound));
        foreach (Form law in laws.BrokenByEvents.Concat(nearly))
            Try(now => laws.Add(now, law, Motion.Held), mayPostpone: false);
    }

    private void TryEachVariable()
    {
        if (Propose() is not { } moves)
            return;

        // What does not move at all needs no simulation of its own.
        int[] still =
        [
            .. moves.FastestFirst.Where(leader => moves.ExcursionOf(leader) == 0 && !staying.Contains(leader)),
        ];
        if (still.Length > 1)
            Try(now => still.Aggregate(now, (next, leader) => next.WithFrozen(leader)));

        Candidate? proposedFor = Best;
        foreach (int leader in moves.FastestFirst.Where(leader => !staying.Contains(leader)).ToArray())
        {
            if (Best!.Coordinates![leader].Motion != Motion.Slow)
                continue;
            if (Best != proposedFor && moves.For(leader).Any())
                (moves, proposedFor) = (Propose() ?? moves, Best);
            _ = moves.For(leader).Any(move => Try(move));
        }
    }

    private void TryPostponed()
    {
        Move[] moves = [.. postponed.OrderBy(entry => entry.Error).Select(entry => entry.Move)];
        postponed.Clear();
        foreach (Move move in moves)
            Try(move, mayPostpone: false, mayBeDear: true);
    }

    private Moves? Propose()
    {
        try
        {
            return Budget.TryWithin(Effort.TimeScales.Linearise, () => new Moves(workspace, directions!, Best!, bound));
        }
        catch (ModelException)
        {
            return null;
        }
    }

    /// <summary>Whether the move was made.</summary>
    private bool Try(Move move, bool mayPostpone = true, bool mayBeDear = false)
    {
        progress?.Report($"choosing what is fast, with {Wording.Count(Best!.Model.VariablesLeft, "variable")} left");
        Budget.ThrowIfStopped();
        long mostParts = Math.Max(MostParts, history[0].Model.LongestFormula);
        Candidate? candidate = Budget.TryWithin(Effort.TimeScales.Trial, () =>
            move(Best!.Coordinates!) is { } next && next.Keeps(staying)
                ? Candidate.Of(workspace, next, bound, mostParts)
                : null
        );
        if (candidate is null || !candidate.Error.IsSafelyWithin(bound))
            return false;

        bool isCheap = candidate.Error.Relative <= Best!.Error.Relative + (CheapShare * bound);
        if (isCheap || mayBeDear)
            history.Add(candidate);
        else if (mayPostpone)
            postponed.Add((move, candidate.Error.Relative));
        return isCheap || mayBeDear;
    }
}
