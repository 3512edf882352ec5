namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// Faugère's F4 with the sugar strategy, over any field. Rows may carry cofactor terms, which record how
/// they arose from the input; a row that has no others left is a syzygy, and forms no pairs.
/// </summary>
internal sealed class F4<T>
    where T : struct, IField<T>
{
    private readonly TermTable table;
    private readonly bool isIdeal;
    private readonly Trace? trace;
    private readonly Reducers<T> reducers;
    private readonly MacaulayMatrix<T> matrix;
    private readonly CriticalPairs pairs;
    private readonly List<Row<T>> elements = [];
    private readonly List<(Row<T> Row, int Sugar)> inputs = [];

    public F4(TermTable table, bool isIdeal, Trace? trace = null)
    {
        (this.table, this.isIdeal, this.trace) = (table, isIdeal, trace);
        reducers = new(table);
        pairs = new(table, isIdeal);
        matrix = new(reducers);
    }

    /// <summary>
    /// By Schreyer's theorem, once <see cref="IsFinished"/> these generate the input's syzygies, together
    /// with those that were given and, for an ideal, the trivial ones.
    /// </summary>
    public List<Row<T>> Syzygies { get; } = [];

    /// <summary>
    /// May return a proper divisor of a new row, which then joins the input in its place and so enlarges the ideal.
    /// </summary>
    public Func<Row<T>, Row<T>?>? Divide { get; init; }

    /// <summary>Whether the ideal is the whole ring, whose syzygies are all trivial.</summary>
    public bool IsUnit { get; private set; }

    public bool IsFinished => NextSugar == int.MaxValue;

    /// <summary>The sugar of the next step: its degree, had the input been homogenised.</summary>
    public int NextSugar =>
        IsUnit ? int.MaxValue : inputs.Aggregate(pairs.LeastSugar, (least, input) => Math.Min(least, input.Sugar));

    /// <summary>The elements so far whose leading terms are minimal.</summary>
    public IEnumerable<Row<T>> MinimalRows => reducers.Rows.Where(row => !table.IsCofactor(row.Lead));

    public void AddInput(Row<T> row)
    {
        if (!row.IsZero)
            inputs.Add((row, Degree(row)));
    }

    /// <summary>
    /// Starts from monic rows, which <paramref name="isSettled"/> says are a Gröbner basis. Those that are not minimal
    /// are left out.
    /// </summary>
    public void AddBasis(IEnumerable<Row<T>> basis, bool isSettled)
    {
        foreach (Row<T> row in basis.OrderByDescending(row => row.Lead, table))
        {
            if (reducers.Find(row.Lead) is null)
                Insert(row, Degree(row), isSettled);
        }
    }

    /// <summary>A known syzygy keeps the cofactors short, and its multiples out of <see cref="Syzygies"/>.</summary>
    public void AddSyzygy(Row<T> row) => reducers.Add(row.Monic());

    public void Run(int maxSugar = int.MaxValue)
    {
        while (!IsFinished && NextSugar <= maxSugar)
            Step();
    }

    /// <summary>
    /// Reduces all pairs and inputs of the least sugar, in one matrix, and returns the number of new rows.
    /// </summary>
    public int Step()
    {
        int sugar = NextSugar;
        foreach ((Row<T> row, _) in inputs.Where(input => input.Sugar == sugar))
            matrix.Add(row);
        inputs.RemoveAll(input => input.Sugar == sugar);
        var halves = new HashSet<long>();
        var rows = new List<(Row<T> Row, int Lcm)>();
        foreach (CriticalPair pair in pairs.Take(sugar))
        {
            foreach (int index in (ReadOnlySpan<int>)[pair.First, pair.Second])
            {
                if (halves.Add(((long)pair.Lcm * elements.Count) + index))
                    rows.Add((elements[index], pair.Lcm));
            }
        }

        foreach ((Row<T> row, int lcm) in rows.OrderBy(half => half.Row.Count))
            matrix.AddHalf(row, lcm);

        // A divisor comes after its multiples, and so displaces them.
        List<Row<T>> found = matrix.Echelon(trace);
        foreach (Row<T> row in found)
        {
            if (table.IsCofactor(row.Lead))
            {
                Syzygies.Add(row);
                reducers.Add(row);
            }
            else if (Divide?.Invoke(row) is { } quotient)
            {
                AddInput(quotient);
            }
            else
            {
                Insert(row, Math.Max(sugar, Degree(row)), isSettled: false);
            }
        }

        return found.Count;
    }

    /// <summary>Whether the elements so far reduce a row to zero.</summary>
    public bool Reduces(Row<T> row)
    {
        matrix.Add(row);
        return matrix.Remainders()[0].IsZero;
    }

    /// <summary>The minimal rows with their tails reduced, by ascending leading term.</summary>
    public List<Row<T>> ReducedBasis()
    {
        foreach (Row<T> row in MinimalRows.OrderByDescending(row => row.Lead, table))
            matrix.Add(row);
        return matrix.Remainders(kept: 1);
    }

    private void Insert(Row<T> row, int sugar, bool isSettled)
    {
        elements.Add(row);
        reducers.Add(row);
        pairs.Add(row.Lead, sugar, isSettled);
        IsUnit |= isIdeal && table.Mask(row.Lead) == 0;
    }

    private int Degree(Row<T> row) => row.Terms.Max(term => table.IsCofactor(term) ? 0 : table.Degree(term));
}
