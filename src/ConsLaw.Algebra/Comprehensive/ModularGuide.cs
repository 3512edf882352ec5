using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Reduces S-polynomials at one point modulo a prime, to tell which are worth reducing exactly, and in what order. It
/// proves nothing.
/// </summary>
internal sealed class ModularGuide
{
    private const long StepsPerTerm = 5;
    private const int MostAdvised = 3;

    private readonly ParametricRing ring;
    private readonly TermTable table;
    private readonly Reducers<Residue> reducers;
    private readonly MacaulayMatrix<Residue> matrix;
    private readonly List<(Row<Residue> Image, long Weight)> elements = [];

    // The pairs whose remainders are not zero.
    private readonly List<Candidate> candidates = [];

    public ModularGuide(ParametricRing ring)
    {
        (this.ring, table) = (ring, ring.Table);
        reducers = new(table);
        matrix = new(reducers);
    }

    /// <summary>The least degree of a remainder, or <see cref="int.MaxValue"/> if all are zero.</summary>
    public int LeastDegree => candidates.Count == 0 ? int.MaxValue : candidates.Min(DegreeOf);

    /// <summary>The image of a row, without the terms that vanish in it.</summary>
    public static Row<Residue> Image(FactoredRow row, FactorTable factors) =>
        Sparse(row.Terms.Zip(row.Values.Select(factors.Image)));

    /// <summary>Adds the next element of the basis, by an image that has its leading term.</summary>
    public void Add(Row<Residue> image, long weight)
    {
        elements.Add((image.Monic(), weight));
        reducers.Add(elements[^1].Image);
        Budget.Spend(StepsPerTerm * candidates.Sum(static candidate => (long)candidate.Remainder.Count));
        List<Candidate> stale = candidates.FindAll(IsStale);
        candidates.RemoveAll(IsStale);
        Reduce(stale);

        bool IsStale(Candidate candidate) =>
            Array.Exists(candidate.Remainder.Terms, term => ring.Divides(image.Lead, term));
    }

    public void Add(List<CriticalPair> pairs) =>
        Reduce(pairs.ConvertAll(pair => new Candidate(pair, SPolynomial(pair))));

    /// <summary>The few pairs with the shortest remainders of the least degree, the most promising first.</summary>
    public List<CriticalPair> Best()
    {
        int least = LeastDegree;

        // The lower the common multiple, the fewer the steps of the reduction.
        IEnumerable<Candidate> ranked = candidates
            .Where(candidate => DegreeOf(candidate) == least)
            .OrderBy(static candidate => candidate.Remainder.Count)
            .ThenByDescending(static candidate => candidate.Pair.Lcm, table)
            .ThenBy(WeightOf);
        return [.. ranked.Take(MostAdvised).Select(static candidate => candidate.Pair)];
    }

    public void Remove(CriticalPair pair) => candidates.RemoveAll(candidate => candidate.Pair == pair);

    private static Row<Residue> Sparse(IEnumerable<(int Term, Residue Value)> ordered)
    {
        (int Term, Residue Value)[] kept = [.. ordered.Where(static entry => !entry.Value.IsZero)];
        return new([.. kept.Select(static entry => entry.Term)], [.. kept.Select(static entry => entry.Value)]);
    }

    private int DegreeOf(Candidate candidate) => table.Degree(candidate.Remainder.Lead);

    private long WeightOf(Candidate candidate) =>
        elements[candidate.Pair.First].Weight + elements[candidate.Pair.Second].Weight;

    private Row<Residue> SPolynomial(CriticalPair pair)
    {
        Dictionary<int, Residue> difference = Multiple(pair.First).ToDictionary();
        foreach ((int term, Residue value) in Multiple(pair.Second))
            difference[term] = difference.GetValueOrDefault(term) - value;
        return Sparse(difference.OrderBy(static entry => entry.Key, table).Select(entry => (entry.Key, entry.Value)));

        IEnumerable<(int, Residue)> Multiple(int element)
        {
            Row<Residue> row = elements[element].Image;
            return table.Multiply(row.Terms, table.Quotient(pair.Lcm, row.Lead)).Zip(row.Coefficients);
        }
    }

    private void Reduce(List<Candidate> batch)
    {
        batch.RemoveAll(static candidate => candidate.Remainder.IsZero);
        if (batch.Count == 0)
            return;
        batch.ForEach(candidate => matrix.Add(candidate.Remainder));
        IEnumerable<Candidate> reduced = batch.Zip(matrix.Remainders(), static (old, row) =>
            new Candidate(old.Pair, row)
        );
        candidates.AddRange(reduced.Where(static candidate => !candidate.Remainder.IsZero));
    }

    private sealed record Candidate(CriticalPair Pair, Row<Residue> Remainder);
}
