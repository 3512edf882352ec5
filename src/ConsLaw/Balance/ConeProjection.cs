using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Balance;

/// <summary>
/// Fourier–Motzkin elimination on a cone of the y ≥ 0 with c·y ≥ 0, for as long as it adds no inequalities. A network's
/// kernel has a few long vectors and many short ones. Each short one would cost the simplex method a pivot that rewrites
/// all long ones, and costs here only its own length.
/// </summary>
/// <remarks>
/// A point is in the relative interior of a convex set if its projection is in that of the set's projection, and it is
/// in that of its own fibre. There, every inequality is strict that can be.
/// </remarks>
internal sealed class ConeProjection
{
    // The distinct inequalities that still hold an open coordinate, and for each coordinate those that ever held it.
    private readonly HashSet<Vector> open = [];
    private readonly List<Vector>[] holding;

    // Each eliminated coordinate with the inequalities that bound it, in terms of those that were still open.
    private readonly Stack<(int Coordinate, Vector[] Bounds)> eliminated = [];

    /// <param name="inequalities">The c.</param>
    /// <param name="dimension">The length of y.</param>
    public ConeProjection(IEnumerable<Vector> inequalities, int dimension)
    {
        holding = [.. Enumerable.Range(0, dimension).Select(_ => new List<Vector>())];
        foreach (Vector inequality in Enumerable.Range(0, dimension).Select(Unit).Concat(inequalities))
            Add(inequality);

        List<int> kept = [.. Enumerable.Range(0, dimension)];
        for (int before = int.MaxValue; kept.Count < before; )
        {
            before = kept.Count;
            kept =
            [
                .. kept.OrderBy(coordinate => holding[coordinate].Count).Where(coordinate => !Eliminate(coordinate)),
            ];
        }

        Kept = [.. kept.Order()];
    }

    /// <summary>The coordinates of the projection, ascending.</summary>
    public int[] Kept { get; }

    /// <summary>The inequalities of the projection. The first ones are y ≥ 0, for each of <see cref="Kept"/>.</summary>
    public List<Vector> Inequalities() =>
        [.. Kept.Select(Unit).Union(Kept.SelectMany(coordinate => holding[coordinate]).Where(open.Contains))];

    /// <summary>A point in the relative interior of the cone, given one in that of the projection.</summary>
    /// <param name="values">Its value at each of <see cref="Kept"/>.</param>
    public Vector Lift(IEnumerable<Rational> values)
    {
        var point = new Rational[holding.Length];
        foreach ((int coordinate, Rational value) in Kept.Zip(values))
            point[coordinate] = value;
        foreach ((int coordinate, Vector[] bounds) in eliminated)
        {
            Budget.Spend(bounds.Sum(bound => bound.Count * 20L));
            Rational Limit(Vector bound) =>
                bound.Entries.Aggregate(default(Rational), (sum, entry) => sum + (entry.Value * point[entry.Index]))
                / -bound[coordinate];
            Rational least = bounds.Where(bound => bound[coordinate].Sign > 0).Max(Limit);
            Rational? greatest = bounds
                .Where(bound => bound[coordinate].Sign < 0)
                .Min(bound => (Rational?)Limit(bound));
            point[coordinate] = Between(least, greatest);
        }

        return Vector.From(point.Index());
    }

    private static Vector Unit(int coordinate) => new([coordinate], [1]);

    // A number with a small power of two as its denominator, strictly between the bounds unless they are equal. The
    // lower one is not negative.
    private static Rational Between(Rational least, Rational? greatest)
    {
        if (least == greatest)
            return least;
        if (least > greatest)
            throw new InvalidOperationException("A point of a projection has nothing above it.");
        for (Integer parts = 1; ; parts *= 2)
        {
            var next = new Rational((least.Numerator * parts / least.Denominator) + 1, parts);
            if (greatest is null || next < greatest)
                return next;
        }
    }

    private void Add(Vector inequality)
    {
        if (inequality.IsZero)
            return;
        Vector primitive = inequality.Values[0].Sign > 0 ? inequality.Primitive() : -inequality.Primitive();
        if (!open.Add(primitive))
            return;
        foreach (int coordinate in primitive.Indices)
            holding[coordinate].Add(primitive);
    }

    // Whether it was done: each lower bound is paired with each upper bound, unless that gives more than there were.
    private bool Eliminate(int coordinate)
    {
        Budget.Spend(holding[coordinate].Sum(bound => 30 + (10L * bound.Count)));
        holding[coordinate].RemoveAll(bound => !open.Contains(bound));
        Vector[] bounds = [.. holding[coordinate]];
        Vector[] lower = Array.FindAll(bounds, bound => bound[coordinate].Sign > 0);
        Vector[] upper = Array.FindAll(bounds, bound => bound[coordinate].Sign < 0);
        if ((long)lower.Length * upper.Length > bounds.Length)
            return false;

        open.ExceptWith(bounds);
        eliminated.Push((coordinate, bounds));
        foreach (Vector below in lower)
        {
            foreach (Vector above in upper)
                Add(above.Eliminate(coordinate, below));
        }

        return true;
    }
}
