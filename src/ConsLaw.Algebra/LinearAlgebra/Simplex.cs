namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// The exact simplex method on the non-negative vectors of an affine space. The space is held as a point
/// and a tableau of directions at whose pivots (the non-basic variables) the point is zero.
/// </summary>
internal sealed class Simplex<T>
    where T : struct, IOrderedField<T>
{
    // After this many steps that leave the cost as it is, Bland's rule, which cannot cycle, holds until it changes.
    private const int Patience = 40;

    private readonly Tableau<T> edges;
    private T[] slopes;
    private int stalls;

    private Simplex(SparseVector<T> point, Tableau<T> directions)
    {
        edges = directions.Copy();
        slopes = new T[edges.Dimension];
        Vertex = point;
        for (int edge = 0; edge < edges.Dimension; edge++)
        {
            if (point[edges.Pivots[edge]] is { IsZero: false } entry)
                Vertex = Vertex.AddMultiple(-entry, edges.Rows[edge]);
        }
    }

    /// <summary>The current vertex of the polyhedron.</summary>
    public SparseVector<T> Vertex { get; private set; }

    /// <summary>The polyhedron of the non-negative vectors in <paramref name="point"/> + span(<paramref name="directions"/>), or null if it is empty.</summary>
    public static Simplex<T>? Over(SparseVector<T> point, Tableau<T> directions) =>
        new Simplex<T>(point, directions) is var simplex && simplex.ReachVertex() ? simplex : null;

    /// <summary>The polyhedron of the x ≥ 0 with Row · x = Value for every equation, or null if it is empty.</summary>
    public static Simplex<T>? Solving(IEnumerable<(SparseVector<T> Row, T Value)> equations, int unknowns)
    {
        var echelon = new Echelon<T>(equations.Select(equation => equation.Row.AddMultiple(equation.Value, new([unknowns], [T.One]))));
        List<SparseVector<T>> solved = echelon.ReducedBasis();
        if (solved.Count > 0 && solved[^1].Indices[0] == unknowns)
            return null;
        ILookup<int, (int Index, T Value)> columns = solved
            .SelectMany(static row => row.Entries.Select(entry => (Column: entry.Index, Entry: (row.Indices[0], -entry.Value))))
            .ToLookup(static cell => cell.Column, static cell => cell.Entry);
        int[] free = [.. Enumerable.Range(0, unknowns).Except(solved.Select(static row => row.Indices[0]))];
        SparseVector<T>[] kernel = Array.ConvertAll(free, column => SparseVector<T>.From(columns[column].Append((column, T.One))));
        return Over(-SparseVector<T>.From(columns[unknowns]), new(kernel, free));
    }

    /// <summary>Moves to a vertex at which <paramref name="cost"/> · x is least, or returns false if it has no lower bound.</summary>
    public bool Minimize(SparseVector<T> cost)
    {
        (slopes, stalls) = (Array.ConvertAll(edges.Rows, cost.Dot), 0);
        while (DescendingEdge() is >= 0 and int edge)
        {
            SparseVector<T> direction = edges.Rows[edge];
            Budget.Spend(direction.Count * 30L);
            (int blocking, T shortest) = (-1, default);
            for (int i = 0; i < direction.Count && (blocking < 0 || !shortest.IsZero); i++)
            {
                if (direction.Values[i].Sign < 0 && Vertex[direction.Indices[i]] / -direction.Values[i] is var step && (blocking < 0 || (step - shortest).Sign < 0))
                    (blocking, shortest) = (direction.Indices[i], step);
            }

            if (blocking < 0)
                return false;
            Pivot(edge, blocking);
        }

        return true;
    }

    // The dual method, for the cost that is the sum of the first non-basic variables: no slope is ever negative.
    private bool ReachVertex()
    {
        Array.Fill(slopes, T.One);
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
            if (Vertex.Values[i].Sign < 0 && (worst < 0 || (stalls < Patience && (Vertex.Values[i] - Vertex.Values[worst]).Sign < 0)))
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
            if (slopes[edge].Sign < 0 && (best < 0 || BreaksTie(edge, best)))
                best = edge;
        }

        return best;
    }

    // A short edge causes little fill-in.
    private bool BreaksTie(int edge, int rival) =>
        stalls < Patience ? edges.Rows[edge].Count < edges.Rows[rival].Count : edges.Pivots[edge] < edges.Pivots[rival];

    private void Pivot(int edge, int column)
    {
        T slope = slopes[edge] / edges.Rows[edge][column], offset = Vertex[column];
        stalls = slope.IsZero || offset.IsZero ? stalls + 1 : 0;
        for (int other = 0; other < edges.Dimension; other++)
        {
            if (edges.Rows[other][column] is { IsZero: false } entry)
                slopes[other] = other == edge ? slope : slopes[other] - (entry * slope);
        }

        edges.Exchange(edge, column);
        if (!offset.IsZero)
            Vertex = Vertex.AddMultiple(-offset, edges.Rows[edge]);
    }
}
