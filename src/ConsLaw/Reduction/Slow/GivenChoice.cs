using ConsLaw.Models;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// The reduction in which the user has named what is fast. What is slow is still open, since a variable may relax at
/// the expense of one neighbour or another. The textbook's choice is tried first.
/// </summary>
/// <param name="workspace">The model.</param>
/// <param name="laws">Its laws.</param>
/// <param name="staying">The variables that must keep their equations.</param>
/// <param name="choice">What is fast.</param>
internal sealed class GivenChoice(Workspace workspace, StartingLaws laws, IReadOnlySet<int> staying, NamedChoice choice)
{
    // Factors on the size by which a law picks its variable. One that is to be fast is picked only if no other can be.
    private const double FavourOfProduct = 1e3;
    private const double FavourOfFast = 1e-100;

    private readonly IReadOnlyList<int> variables = choice.Variables;
    private readonly IReadOnlyList<ReactionVector> reactions = choice.Reactions;

    /// <summary>Whether a choice was dropped because it takes a variable that must stay.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>Why the last choice that was tried gave no model, if it was for a reason in the equations.</summary>
    public Obstacle? Obstacle { get; private set; }

    /// <summary>Whether a choice was dropped because its steady state repels.</summary>
    public bool Repels { get; private set; }

    /// <summary>Why a choice that was solved gave no model that runs, as a clause.</summary>
    public string? Failure { get; private set; }

    /// <summary>The first choice that is within the bound, or else the best; null if none gives a model.</summary>
    public Candidate? Best(double bound)
    {
        Candidate? best = null;
        foreach (Coordinates coordinates in Choices())
        {
            if (!coordinates.Keeps(staying) || variables.Any(variable => FollowsKept(coordinates[variable])))
            {
                IsBlocked = true;
                continue;
            }

            Chart chart = Chart.Of(coordinates, workspace);
            (SlowModel? model, Obstacle? obstacle, string? failure) = SlowModel.Of(workspace, chart);
            Obstacle ??= obstacle;
            Failure ??= failure;
            if (model is null || !Attracts(chart))
                continue;

            var candidate = new Candidate(coordinates, model, Deviation.None).Confirmed(workspace.Yardstick);
            if (candidate.Error.Relative <= bound)
                return candidate;
            if (double.IsInfinity(candidate.Error.Relative))
                Failure ??= WhyItStops(candidate.Error);
            if (candidate.Error.Relative < (best?.Error.Relative ?? double.PositiveInfinity))
                best = candidate;
        }

        return best;
    }

    private static string WhyItStops(Deviation failure) =>
        failure.Refusal is { } refusal
            ? $"the reduced model cannot be simulated ({refusal.TrimEnd('.')})"
            : $"the reduced model cannot be integrated beyond time {Wording.Rounded(failure.Time)}";

    // A variable that a law gives from one that stays is not at a steady state.
    private bool FollowsKept(Coordinate coordinate) =>
        coordinate.IsLaw && coordinate.Form.Indices.Any(staying.Contains);

    private bool Attracts(Chart chart)
    {
        Stability stability = FastSystem.StabilityOf(workspace, chart);
        if (stability == Stability.Singular)
            Obstacle ??= new([.. chart.Fast.Select(fast => fast.Variable)], IsUndetermined: true);
        Repels |= stability == Stability.Repelling;
        return stability == Stability.Attracting;
    }

    private IEnumerable<Coordinates> Choices()
    {
        // A law that gives a product leaves the substrate as the slow variable, and the fast equation linear.
        VectorField field = workspace.Field;
        HashSet<int> used = [.. field.Rates.SelectMany(rate => rate.Symbols())];
        double Favour(int variable) => variables.Contains(variable) ? FavourOfFast : 1;
        Coordinates textbook = laws.Exact(variable =>
            Favour(variable) * (used.Contains(variable) ? 1 : FavourOfProduct)
        );
        yield return Apply(textbook, static (_, _) => null);
        if (variables.Count == 0)
            yield break;

        Coordinates plain = laws.Exact(Favour);
        yield return Apply(plain, static (_, _) => null);
        List<Direction> directions = Directions.Of(workspace);
        yield return Apply(plain, (now, variable) =>
            Candidate.Of(workspace, now, double.PositiveInfinity)
                is { Error.Relative: < double.PositiveInfinity } reached
                ? new Moves(workspace, directions, reached, 1).BestDirection(variable)
                : null
        );
    }

    private Coordinates Apply(Coordinates coordinates, Func<Coordinates, int, Direction?> directionOf)
    {
        // Each reaction that adds a direction makes the smallest variable that it moves fast. The equations are the
        // net rates of the reactions in the coordinates that they make fast.
        foreach (ReactionVector reaction in reactions)
        {
            Coordinates now = coordinates;
            int[] moved =
            [
                .. now.Leaders(Motion.Slow).Where(leader => !now[leader].Form.Dot(reaction.Direction).IsZero),
            ];
            if (moved.Length == 0)
                continue;
            int fast = moved.MinBy(leader =>
                (staying.Contains(leader), variables.Contains(leader), workspace.Yardstick.Sizes[leader])
            );
            Form form = now[fast].Form;
            ReactionVector[] acting = [.. reactions.Where(other => !form.Dot(other.Direction).IsZero)];
            FractionSum flux = FractionSum.Sum(
                acting.Select(other => other.Rate * Workspace.AsSum(form.Dot(other.Direction)))
            );
            coordinates = now.WithFast(fast, reaction.Direction, flux, [.. acting.Select(other => other.Name)])!;
        }

        // A variable that the laws and the fast ones determine is at quasi-steady state with them.
        foreach (int variable in variables)
        {
            if (coordinates[variable].Motion == Motion.Slow)
                coordinates = Moves.SteadyState(workspace, variable, directionOf(coordinates, variable))(coordinates)
                    ?? coordinates;
        }

        return coordinates;
    }
}
