using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Balance;

/// <summary>A set of reactions that makes a species from nothing, and of which none can be spared.</summary>
/// <param name="columns">All reactions.</param>
/// <param name="speciesCount">The number of rows.</param>
/// <param name="species">One that has no mass.</param>
internal sealed class MinimalLeak(IReadOnlyList<Vector> columns, int speciesCount, int species)
{
    private const int FirstReactions = 8;

    /// <summary>The multiple of each reaction.</summary>
    public Vector Find()
    {
        int[] order = NearestFirst();
        Vector leak = Nearest(order);

        // What cannot be spared from a set cannot be spared from a part of it, so one pass is enough.
        foreach (int spared in Enumerable.Reverse(order))
        {
            if (!leak[spared].IsZero)
                leak = Within([.. order.Where(reaction => reaction != spared && !leak[reaction].IsZero)]) ?? leak;
        }

        return leak;
    }

    // Most leaks are local, and then the work does not grow with the network.
    private Vector Nearest(int[] order)
    {
        for (long count = FirstReactions; count < order.Length; count *= 2)
        {
            if (Within(order[..(int)count]) is { } leak)
                return leak;
        }

        return Within(order)!;
    }

    private Vector? Within(int[] reactions)
    {
        int[] involved = [.. reactions.SelectMany(reaction => columns[reaction].Indices).Append(species).Distinct()];
        Dictionary<int, int> rows = involved.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Vector[] part = Array.ConvertAll(reactions, reaction =>
            Vector.From(columns[reaction].Entries.Select(entry => (rows[entry.Index], entry.Value)))
        );

        // A leak makes only species without a mass, and its linear program is far smaller for knowing them.
        var cone = new MassCone(part, rows.Count);
        int[] unconserved = [.. Enumerable.Range(0, rows.Count).Except(cone.MassesByProjection().Indices)];
        if (!unconserved.Contains(rows[species]))
            return null;
        return cone.Leak([rows[species]], unconserved)?.Reindex(place => reactions[place]);
    }

    // By the shortest path from the species. To pass through one costs its number of reactions, since water and ATP
    // lead everywhere.
    private int[] NearestFirst()
    {
        Vector[] rows = Transposition.Of(columns, speciesCount);
        var pending = new PriorityQueue<int, (long Distance, int Species)>([(species, (0, species))]);
        HashSet<int> passed = [];
        List<int> order = [];
        HashSet<int> reached = [];
        while (pending.TryDequeue(out int next, out (long Distance, int) at))
        {
            foreach (int reaction in passed.Add(next) ? rows[next].Indices.Where(reached.Add) : [])
            {
                order.Add(reaction);
                foreach (int other in columns[reaction].Indices)
                    pending.Enqueue(other, (at.Distance + rows[other].Count, other));
            }
        }

        return [.. order];
    }
}
