using Point = (double X, double Y);

namespace ConsLaw.Simulation;

/// <summary>
/// The level curves of a function on the unit square, by marching squares. A cell is left empty where the function is
/// undefined at a corner, or passes the level by a pole or a jump.
/// </summary>
internal sealed class LevelCurves
{
    private const int Cells = 64;
    private const int Bisections = 6;

    // Bisection shrinks a smooth function's step to about 2^-6 of it, and the step across a pole or a jump not at all.
    private const double LargestSmoothStep = 0.1;

    private readonly Func<Point, double> function;
    private readonly Node[][] grid;

    public LevelCurves(Func<Point, double> function)
    {
        this.function = function;
        double[] steps = [.. Enumerable.Range(0, Cells + 1).Select(step => (double)step / Cells)];
        grid = Array.ConvertAll(steps, x => Array.ConvertAll(steps, y => NodeAt((x, y))));
    }

    /// <summary>At most so many levels, which cut the function's domain into about equal areas.</summary>
    public IEnumerable<double> EvenLevels(int count)
    {
        double[] values = [.. grid.SelectMany(line => line).Select(node => node.Value).Where(double.IsFinite).Order()];
        if (values.Length == 0)
            return [];
        return Enumerable.Range(0, count).Select(i => values[(int)((i + 0.5) * values.Length / count)]).Distinct();
    }

    public (Point From, Point To)[] Segments(double level)
    {
        var segments = new List<(Point From, Point To)>();
        var crossings = new Dictionary<Point, Point?>();
        for (int column = 0; column < Cells; column++)
        {
            (Node[] left, Node[] right) = (grid[column], grid[column + 1]);
            for (int row = 0; row < Cells; row++)
            {
                bool isAbove = left[row].IsAbove(level);
                bool isUncut =
                    right[row].IsAbove(level) == isAbove
                    && right[row + 1].IsAbove(level) == isAbove
                    && left[row + 1].IsAbove(level) == isAbove;
                if (!isUncut)
                    segments.AddRange(InCell([left[row], right[row], right[row + 1], left[row + 1]], level, OnEdge));
            }
        }

        return [.. segments];

        // Two cells share each edge, which its midpoint names.
        Point? OnEdge(Node first, Node second)
        {
            Point edge = Between(first, second, share: 0.5);
            return crossings.TryGetValue(edge, out Point? known)
                ? known
                : crossings[edge] = Crossing(first, second, level);
        }
    }

    private static Point Between(Node first, Node second, double share) =>
        (first.At.X + (share * (second.At.X - first.At.X)), first.At.Y + (share * (second.At.Y - first.At.Y)));

    private Node NodeAt(Point point) => new(point, function(point));

    private Node Midway(Node first, Node second) => NodeAt(Between(first, second, share: 0.5));

    private (Point From, Point To)[] InCell(Node[] corners, double level, Func<Node, Node, Point?> crossingOn)
    {
        if (!Array.TrueForAll(corners, corner => double.IsFinite(corner.Value)))
            return [];
        Point?[] crossings =
        [
            .. from edge in corners.Zip([.. corners[1..], corners[0]])
            where edge.First.IsAbove(level) != edge.Second.IsAbove(level)
            select crossingOn(edge.First, edge.Second),
        ];
        if (crossings is [{ } start, { } end])
            return [(start, end)];
        if (crossings is not [{ } bottom, { } right, { } top, { } left])
            return [];

        // At a saddle, the centre tells which two opposite corners are joined.
        bool joinsFirstCorner = Midway(corners[0], corners[2]).IsAbove(level) == corners[0].IsAbove(level);
        return joinsFirstCorner ? [(bottom, right), (top, left)] : [(left, bottom), (right, top)];
    }

    // Null if the function is not continuous there.
    private Point? Crossing(Node first, Node second, double level)
    {
        double step = Math.Abs(second.Value - first.Value);
        for (int i = 0; i < Bisections; i++)
        {
            Node middle = Midway(first, second);
            (first, second) = middle.IsAbove(level) == first.IsAbove(level) ? (middle, second) : (first, middle);
        }

        double rest = second.Value - first.Value;
        return Math.Abs(rest) < LargestSmoothStep * step ? Between(first, second, (level - first.Value) / rest) : null;
    }

    private readonly record struct Node(Point At, double Value)
    {
        public bool IsAbove(double level) => Value > level;
    }
}
