using System.Numerics;

namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Motzkin's double description method for the cone of the non-negative vectors of a space. The rows of a
/// tableau are the extreme rays when only the pivots must be non-negative; the other columns are imposed
/// one at a time. Columns are renumbered from 0, so that supports are short bit sets.
/// </summary>
internal sealed class DoubleDescription<T>
    where T : struct, IOrderedField<T>
{
    private const int WordBits = 64;

    private readonly int dimension;
    private readonly ulong[] imposed;
    private readonly int[] positives;
    private readonly int[] negatives;
    private readonly List<Ray> rays = [];
    private int imposedCount;

    private DoubleDescription(Tableau<T> space, int[] columns)
    {
        dimension = space.Dimension;
        imposedCount = dimension;
        imposed = new ulong[(columns.Length + WordBits - 1) / WordBits];
        positives = new int[columns.Length];
        negatives = new int[columns.Length];
        Budget.Reserve((double)sizeof(ulong) * dimension * imposed.Length);
        foreach ((SparseVector<T> row, int column) in space.Rows.Zip(space.Pivots))
        {
            int pivot = Array.BinarySearch(columns, column);
            int[] places = Array.ConvertAll(row.Indices, index => Array.BinarySearch(columns, index));
            Insert(imposed, pivot);
            rays.Add(NewRay(new(places, row.Values), pivot));
        }
    }

    /// <summary>Every extreme ray, as a primitive vector. There can be exponentially many.</summary>
    public static List<SparseVector<T>> ExtremeRays(Tableau<T> space)
    {
        if (space.IsNonNegative)
            return [.. space.Rows.Select(static row => row.Primitive())];
        int[] columns = space.Columns();
        var cone = new DoubleDescription<T>(space, columns);
        while (cone.CheapestViolatedColumn() is >= 0 and int column)
            cone.Impose(column);
        return cone.rays.ConvertAll(ray =>
            new SparseVector<T>(
                Array.ConvertAll(ray.Vector.Indices, index => columns[index]),
                ray.Vector.Values
            ).Primitive()
        );
    }

    private static void Insert(ulong[] set, int member) => set[(uint)member / WordBits] |= 1UL << member;

    private static bool Contains(ulong[] set, int member) => (set[(uint)member / WordBits] & (1UL << member)) != 0;

    // The one that can add the fewest rays. A column that no ray violates is implied, and is never imposed.
    private int CheapestViolatedColumn()
    {
        Budget.Spend(negatives.Length);
        (int best, long least) = (-1, long.MaxValue);
        for (int column = 0; column < negatives.Length; column++)
        {
            long growth = (positives[column] - 1L) * negatives[column];
            if (negatives[column] > 0 && growth < least)
                (best, least) = (column, growth);
        }

        return best;
    }

    private void Impose(int column)
    {
        Budget.Spend(rays.Count * 5L);
        Budget.Foresee((double)positives[column] * negatives[column] * imposed.Length);
        List<Ray> above = [];
        List<Ray> below = [];
        List<Ray> created = [];
        foreach (Ray ray in rays)
        {
            if (Contains(ray.Support, column))
                (ray.Vector[column].Sign > 0 ? above : below).Add(ray);
        }

        ulong[] zeros = new ulong[imposed.Length];
        foreach (Ray low in below)
        {
            foreach (Ray high in above)
            {
                if (AreAdjacent(low, high, zeros))
                    created.Add(NewRay(low.Vector.Eliminate(column, high.Vector), low.Witness));
            }
        }

        below.ForEach(ray => Tally(ray.Vector, -1));
        rays.RemoveAll(ray => Contains(ray.Support, column) && ray.Vector[column].Sign < 0);
        rays.AddRange(created);
        Insert(imposed, column);
        imposedCount++;
    }

    // Two rays span a face of dimension 2 exactly if no third is zero at all the imposed columns where both are.
    private bool AreAdjacent(Ray first, Ray second, ulong[] zeros)
    {
        Budget.Spend(5 + (2 * zeros.Length));
        int count = 0;
        for (int word = 0; word < zeros.Length; word++)
        {
            zeros[word] = imposed[word] & ~(first.Support[word] | second.Support[word]);
            count += BitOperations.PopCount(zeros[word]);
        }

        // Such a face needs that many zeros, and one with only two other columns has room for no third ray.
        if (count < dimension - 2)
            return false;
        if (imposedCount - count == 2)
            return true;

        int tried = 0;
        while (tried < rays.Count && !IsThird(rays[tried]))
            tried++;
        Budget.Spend(tried * 3L);
        return tried == rays.Count;

        bool IsThird(Ray ray)
        {
            if (Contains(zeros, ray.Witness) || ray.Support == first.Support || ray.Support == second.Support)
                return false;
            for (int word = 0; word < zeros.Length; word++)
            {
                if ((ray.Support[word] & zeros[word]) != 0)
                    return false;
            }

            return true;
        }
    }

    private Ray NewRay(SparseVector<T> vector, int witness)
    {
        ulong[] support = new ulong[imposed.Length];
        foreach (int index in vector.Indices)
            Insert(support, index);
        Tally(vector, 1);
        return new(vector, support, witness);
    }

    private void Tally(SparseVector<T> vector, int change)
    {
        Budget.Spend(50 + (vector.Count * 20L));
        for (int i = 0; i < vector.Count; i++)
            (vector.Values[i].Sign > 0 ? positives : negatives)[vector.Indices[i]] += change;
    }

    // The witness is an imposed column of the support, which settles most tests of inclusion in one step.
    private readonly record struct Ray(SparseVector<T> Vector, ulong[] Support, int Witness);
}
