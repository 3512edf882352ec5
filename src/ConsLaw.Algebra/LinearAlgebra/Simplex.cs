namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// The exact simplex method on the non-negative vectors of an affine space. The space is held as a point
/// and a tableau of directions at whose pivots (the non-basic variables) the point is zero. Cones are very
/// degenerate, so ties are broken as if the point had moved by an infinitesimal multiple of a random vector.
/// </summary>
internal sealed class Simplex<T>
    where T : struct, IOrderedField<T>
{
    // After this many steps that leave the cost as it is, Bland's rule, which cannot cycle, holds until it changes.
    private const int Patience = 40;

    // Random weights lie between this and its double: alike in size, yet seldom tied.
    private const int LeastWeight = 1000;

    private readonly SeededRandom random = new(0);
    private Tableau<T> edges;
    private SparseVector<T> nudge = SparseVector<T>.Zero;
    private T[] slopes;
    private int stalls;

    private Simplex(SparseVector<T> point, Tableau<T> directions)
    {
        edges = directions;
        slopes = new T[edges.Dimension];
        Vertex = point;
        for (int edge = 0; edge < edges.Dimension; edge++)
            Vertex = Vertex.Eliminate(edges.Pivots[edge], edges.Rows[edge]);
    }

    /// <summary>The current vertex of the polyhedron.</summary>
    public SparseVector<T> Vertex { get; private set; }

    private bool FollowsBland => stalls >= Patience;

    /// <summary>
    /// The polyhedron of the non-negative vectors in <paramref name="point"/> + span(<paramref name="directions"/>), or
    /// null if it is empty.
    /// </summary>
    public static Simplex<T>? Over(SparseVector<T> point, Tableau<T> directions)
    {
        var simplex = new Simplex<T>(point, directions);
        return simplex.ReachVertex() ? simplex : null;
    }

    /// <summary>The polyhedron of the x ≥ 0 with Row · x = Value for every equation, or null if it is empty.</summary>
    public static Simplex<T>? Solving(IEnumerable<(SparseVector<T> Row, T Value)> equations, int unknowns)
    {
        var echelon = new Echelon<T>(
            equations.Select(equation => equation.Row.AddMultiple(equation.Value, new([unknowns], [T.One])))
        );
        List<SparseVector<T>> solved = echelon.ReducedBasis();
        if (solved.Count > 0 && solved[^1].Indices[0] == unknowns)
            return null;
        ILookup<int, (int Index, T Value)> columns = solved
            .SelectMany(static row =>
                row.Entries.Select(entry => (Column: entry.Index, Entry: (row.Indices[0], -entry.Value)))
            )
            .ToLookup(static cell => cell.Column, static cell => cell.Entry);
        int[] free = [.. Enumerable.Range(0, unknowns).Except(solved.Select(static row => row.Indices[0]))];
        SparseVector<T>[] kernel = Array.ConvertAll(free, column =>
            SparseVector<T>.From(columns[column].Append((column, T.One)))
        );
        return Over(-SparseVector<T>.From(columns[unknowns]), new(kernel, free));
    }

    /// <summary>
    /// Moves to a vertex at which <paramref name="cost"/> · x is least, or returns false if it has no lower bound.
    /// </summary>
    public bool Minimize(SparseVector<T> cost) => Descend(cost, static () => false);

    /// <summary>
    /// Moves no further than to a vertex at which <paramref name="cost"/> · x is negative, if there is one. The
    /// polyhedron must be bounded.
    /// </summary>
    public bool MakeNegative(SparseVector<T> cost)
    {
        bool IsNegative() => cost.Dot(Vertex).Sign < 0;
        return Descend(cost, IsNegative) && IsNegative();
    }

    private bool Descend(SparseVector<T> cost, Func<bool> farEnough)
    {
        (slopes, stalls) = (Array.ConvertAll(edges.Rows, cost.Dot), 0);
        int[] basic = [.. edges.Columns().Except(edges.Pivots)];
        nudge = new(basic, Array.ConvertAll(basic, _ => RandomWeight()));
        while (!farEnough() && DescendingEdge() is >= 0 and int edge)
        {
            if (BlockingColumn(edges.Rows[edge]) is not (>= 0 and int column))
                return false;
            Pivot(edge, column);
        }

        return true;
    }

    // The ratio test: the first coordinate to reach zero along an edge, or -1.
    private int BlockingColumn(SparseVector<T> direction)
    {
        Budget.Spend(direction.Count * 30L);
        int blocking = -1;
        foreach ((int column, T rate) in direction.Entries)
        {
            if (rate.Sign >= 0)
                continue;
            if (blocking < 0 || BlocksSooner())
                blocking = column;

            bool BlocksSooner()
            {
                int lead = LeadAt(Vertex);
                return (lead != 0 ? lead : LeadAt(nudge)) > 0;
            }

            int LeadAt(SparseVector<T> point) =>
                ((point[column] * direction[blocking]) - (point[blocking] * rate)).Sign;
        }

        return blocking;
    }

    private T RandomWeight() => T.One * random.Next(LeastWeight, 2 * LeastWeight);

    // The dual method, for a random positive cost on the first non-basic variables: no slope is ever negative.
    private bool ReachVertex()
    {
        slopes = Array.ConvertAll(slopes, _ => RandomWeight());
        while (ViolatedColumn() is >= 0 and int column)
        {
            Budget.Spend(edges.Dimension * 15L);
            (int best, T least) = (-1, default);
            for (int edge = 0; edge < edges.Dimension; edge++)
            {
                if (edges.Rows[edge][column] is not { Sign: > 0 } rise)
                    continue;
                T price = slopes[edge] / rise;
                int order = best < 0 ? -1 : (price - least).Sign;
                if (order < 0 || (order == 0 && BreaksTie(edge, best)))
                    (best, least) = (edge, price);
            }

            if (best < 0)
                return false;
            Pivot(best, column);
        }

        return true;
    }

    private int ViolatedColumn()
    {
        Budget.Spend(Vertex.Count * 10L);
        int worst = -1;
        for (int i = 0; i < Vertex.Count; i++)
        {
            if (Vertex.Values[i].Sign >= 0)
                continue;
            if (worst < 0 || (!FollowsBland && (Vertex.Values[i] - Vertex.Values[worst]).Sign < 0))
                worst = i;
        }

        return worst < 0 ? -1 : Vertex.Indices[worst];
    }

    private int DescendingEdge()
    {
        Budget.Spend(edges.Dimension * 10L);
        int best = -1;
        for (int edge = 0; edge < edges.Dimension; edge++)
        {
            if (slopes[edge].Sign < 0 && (best < 0 || IsBetter(edge)))
                best = edge;
        }

        return best;

        bool IsBetter(int edge) => FollowsBland ? BreaksTie(edge, best) : (slopes[edge] - slopes[best]).Sign < 0;
    }

    // A short edge causes little fill-in.
    private bool BreaksTie(int edge, int rival) =>
        FollowsBland ? edges.Pivots[edge] < edges.Pivots[rival] : edges.Rows[edge].Count < edges.Rows[rival].Count;

    private void Pivot(int edge, int column)
    {
        T slope = slopes[edge] / edges.Rows[edge][column];
        bool keepsCost = slope.IsZero || (Vertex[column].IsZero && nudge[column].IsZero);
        stalls = keepsCost ? stalls + 1 : 0;
        for (int other = 0; other < edges.Dimension; other++)
        {
            if (edges.Rows[other][column] is { IsZero: false } entry)
                slopes[other] = other == edge ? slope : slopes[other] - (entry * slope);
        }

        // All change or none, so that a search which runs out of budget can be taken up again.
        Tableau<T> next = edges.Exchange(edge, column);
        SparseVector<T> nextVertex = Vertex.Eliminate(column, next.Rows[edge]);
        SparseVector<T> nextNudge = nudge.Eliminate(column, next.Rows[edge]);
        (Vertex, nudge, edges) = (nextVertex, nextNudge, next);
    }
}
