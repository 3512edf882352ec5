namespace ConsLaw.Reduction.Slow;

/// <summary>One way to do away with a slow variable. It gives null where it no longer applies.</summary>
internal delegate Coordinates? Move(Coordinates coordinates);

/// <summary>
/// Proposes the next steps of a reduction from the linearisation of the model that it has reached. The estimates only
/// spare simulations: what is kept has been measured.
/// </summary>
internal sealed class Moves
{
    // The lag is a rough estimate, so a move is tried if that is within so many times the bound.
    private const double Leeway = 4;

    // The directions that are tried for one variable, besides the one in which it moves alone.
    private const int MostDirections = 2;

    private readonly Workspace workspace;
    private readonly IReadOnlyList<Direction> directions;
    private readonly Coordinates coordinates;
    private readonly Tangents tangents;
    private readonly Dictionary<int, int> places;
    private readonly double[] sizes;
    private readonly double bound;

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public Moves(Workspace workspace, IReadOnlyList<Direction> directions, Candidate reached, double bound)
    {
        this.workspace = workspace;
        this.directions = directions;
        this.bound = bound;
        coordinates = reached.Coordinates!;
        tangents = new(reached.Model.Model, workspace.Yardstick);
        places = coordinates
            .Leaders(Motion.Slow)
            .ToDictionary(i => i, i => tangents.PlaceOf(reached.Model.NameOfCoordinate(i)));
        sizes = new double[tangents.States[0].Length];
        foreach ((int leader, int place) in places)
            sizes[place] = Math.Max(tangents.SizeAt(place), workspace.Yardstick.Sizes[leader]);
    }

    /// <summary>The slow variables, from the one that relaxes fastest.</summary>
    public IEnumerable<int> FastestFirst =>
        places.Keys.OrderByDescending(leader => tangents.RelaxationAt(places[leader]));

    /// <summary>Makes a variable fast, with the rate of its own coordinate as the equation.</summary>
    public static Move SteadyState(Workspace workspace, int leader, Direction? direction) =>
        now =>
            now[leader].Motion == Motion.Slow
                ? now.WithFast(leader, direction?.Vector, workspace.RateOf(now[leader].Form), [])
                : null;

    /// <summary>How far a variable's coordinate gets from its start, as a share of the variable's size.</summary>
    public double ExcursionOf(int leader) => tangents.ExcursionAt(places[leader]) / workspace.Yardstick.Sizes[leader];

    /// <summary>The moves that may do away with a variable, the most promising first.</summary>
    public IEnumerable<Move> For(int leader)
    {
        if (ExcursionOf(leader) <= bound)
            yield return now => now[leader].Motion == Motion.Slow ? now.WithFrozen(leader) : null;
        foreach (Direction? direction in Promising(leader))
        {
            if (direction is { Flux: { TermCount: > 1 } flux })
                yield return now =>
                    now[leader].Motion == Motion.Slow
                        ? now.WithFast(leader, direction.Vector, flux, direction.Reactions)
                        : null;
            yield return SteadyState(workspace, leader, direction);
        }
    }

    /// <summary>The direction in which a variable most nearly relaxes; null for that in which it moves alone.</summary>
    public Direction? BestDirection(int leader) => Ranked(leader).MinBy(option => option.Leak).Direction;

    private IEnumerable<Direction?> Promising(int leader) =>
        Ranked(leader)
            .Where(option => option.Lag <= Leeway * bound)
            .OrderBy(option => Math.Max(option.Leak, bound / Leeway))
            .Where((option, rank) => option.Direction is null || rank < MostDirections)
            .Select(option => option.Direction);

    private IEnumerable<(Direction? Direction, double Lag, double Leak)> Ranked(int leader)
    {
        int own = places[leader];
        var seen = new List<double[]>();
        IEnumerable<Direction> moving = directions.Where(d =>
            d.Vector.Indices.Intersect(coordinates[leader].Form.Indices).Any()
        );
        foreach (Direction? direction in moving.Prepend(null))
        {
            double[] vector = InSlowCoordinates(direction, own);
            if (!vector.All(double.IsFinite) || (direction?.Flux is null && seen.Exists(vector.SequenceEqual)))
                continue;
            seen.Add(vector);
            yield return (direction, Lag(vector, own), Leak(vector, own));
        }
    }

    // Scaled so that the variable's own coordinate moves by 1.
    private double[] InSlowCoordinates(Direction? direction, int own)
    {
        double[] vector = new double[sizes.Length - 1];
        vector[own] = 1;
        if (direction is null)
            return vector;
        foreach ((int leader, int place) in places)
            vector[place] = coordinates[leader].Form.Dot(direction.Vector) is { IsZero: false } change
                ? workspace.ValueOf(change)
                : 0;
        double pace = vector[own];
        return Array.ConvertAll(vector, entry => entry / pace);
    }

    private static double Relaxation(Tangent tangent, double[] vector, int own) =>
        -RealMatrix.Dot(tangent.Jacobian[own], vector);

    /// <summary>How far the variable is behind its steady state: its rate over the rate at which it relaxes.</summary>
    private double Lag(double[] vector, int own)
    {
        double step = workspace.Yardstick.Options.Duration / Yardstick.Steps;
        double LagAt(Tangent tangent)
        {
            double relaxation = Relaxation(tangent, vector, own);
            double motion = Math.Abs(tangent.Rates[own]) / sizes[own];
            if (relaxation > 0)
                return motion / relaxation;
            return motion * step < bound / Yardstick.Steps ? 0 : double.PositiveInfinity;
        }

        return tangents.Median(tangent => Relaxation(tangent, vector, own)) > 0
            ? tangents.All.Max(LagAt)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// How much the other variables miss if this one relaxes along the vector: the part of the Jacobian's column that
    /// is not parallel to it, over the time that the variable takes.
    /// </summary>
    private double Leak(double[] vector, int own) =>
        tangents.Median(tangent =>
        {
            double relaxation = Relaxation(tangent, vector, own);
            double Missed(int place) =>
                Math.Abs((RealMatrix.Dot(tangent.Jacobian[place], vector) / relaxation) + vector[place]) / sizes[place];
            return relaxation > 0 ? sizes[own] * places.Values.Max(Missed) : double.PositiveInfinity;
        });
}
