namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Solves what sparse elimination leaves, with no further fill-in (structured Gaussian elimination).
/// A few heavy columns are taken as unknowns, and rows with one other column left determine all the rest
/// by substitution. The rows that are not used for that form a dense system in the few unknowns.
/// </summary>
internal sealed class StructuredCore
{
    // Unknowns substituted at a time: a column's values then fill two cache lines.
    private const int StripWidth = 32;

    // With so many more random sums than unknowns, one round nearly always cuts away all that the constraints do.
    private const int SpareSums = 4;

    private readonly PrimeField field;
    private readonly List<int> unknowns = [];
    private readonly List<(int Column, Entry[] Row)> determined = [];
    private readonly List<Entry[]> constraints = [];

    // Row i holds the values of unknown i on a basis of the solutions; null stands for the identity.
    private DenseMatrix? basis;

    public StructuredCore(Entry[][] rows, int columnCount, PrimeField field)
    {
        this.field = field;
        Columns = Renumber(rows, columnCount);
        Triangulate(rows);
        Nullity = unknowns.Count;
        Budget.Foresee(DenseMatrix.KernelSteps(Nullity));

        // Random sums of the constraints are imposed until they cut nothing more away.
        var random = new SeededRandom(field.Prime);
        while (Nullity > 0 && constraints.Count > 0)
        {
            Entry[][] sums = RandomSums(Math.Min(Nullity + SpareSums, constraints.Count), random);
            DenseMatrix kernel = Substitute(sums).Kernel();
            if (kernel.ColumnCount == Nullity)
                break;
            basis = basis is null ? kernel : basis * kernel;
            Nullity = kernel.ColumnCount;
        }
    }

    /// <summary>The columns that the rows hold, ascending.</summary>
    public int[] Columns { get; }

    /// <summary>The dimension of the kernel on <see cref="Columns"/>.</summary>
    public int Nullity { get; }

    /// <summary>For each of the <see cref="Columns"/>, its values on a basis of the kernel.</summary>
    public IEnumerable<SparseVector<Residue>> Solution()
    {
        DenseMatrix values = Substitute([
            .. Enumerable.Range(0, Columns.Length).Select(column => new Entry[] { new(column, 1) }),
        ]);
        return Enumerable.Range(0, Columns.Length).Select(values.SparseRow);
    }

    private static int[] Renumber(Entry[][] rows, int columnCount)
    {
        int[] position = new int[columnCount];
        foreach (Entry[] row in rows)
        {
            foreach (Entry entry in row)
                position[entry.Index] = 1;
        }

        int[] columns = [.. Enumerable.Range(0, columnCount).Where(column => position[column] != 0)];
        for (int i = 0; i < columns.Length; i++)
            position[columns[i]] = i;
        foreach (Entry[] row in rows)
        {
            foreach (ref Entry entry in row.AsSpan())
                entry = entry with { Index = position[entry.Index] };
        }

        return columns;
    }

    private void Triangulate(Entry[][] rows)
    {
        List<int>[] rowsOf = SparseElimination.RowsByColumn(rows, Columns.Length);
        int[] open = Array.ConvertAll(rows, static row => row.Length);
        bool[] settled = new bool[Columns.Length];
        bool[] used = new bool[rows.Length];
        var queue = new LengthQueue(open);
        while (queue.TryPop(out int row))
        {
            Entry heaviest = rows[row].Where(entry => !settled[entry.Index]).MaxBy(entry => rowsOf[entry.Index].Count);
            if (open[row] == 1)
            {
                determined.Add((heaviest.Index, SolvedFor(heaviest, rows[row])));
                used[row] = true;
            }
            else
            {
                unknowns.Add(heaviest.Index);
            }

            settled[heaviest.Index] = true;
            Budget.Spend(20L * (rows[row].Length + rowsOf[heaviest.Index].Count));
            foreach (int other in rowsOf[heaviest.Index])
            {
                open[other]--;
                queue.Push(other);
            }
        }

        constraints.AddRange(rows.Where((_, row) => !used[row]));
    }

    /// <summary>The combination of a row's other columns that the column of one entry equals.</summary>
    private Entry[] SolvedFor(Entry pivot, Entry[] row)
    {
        uint scale = field.Negate(field.Invert(pivot.Value));
        IEnumerable<Entry> others = row.Where(entry => entry != pivot);
        return [.. others.Select(entry => entry with { Value = field.Multiply(entry.Value, scale) })];
    }

    // Each constraint goes into one sum, in which equal columns are merged.
    private Entry[][] RandomSums(int count, SeededRandom random)
    {
        var sums = new ModularMatrix(field);
        for (int sum = 0; sum < count; sum++)
        {
            for (int i = sum; i < constraints.Count; i += count)
            {
                uint scale = field.RandomUnit(random).Value;
                foreach (Entry entry in constraints[i])
                    sums.Add(entry.Index, field.Multiply(entry.Value, scale));
            }

            sums.EndColumn();
        }

        return [.. Enumerable.Range(0, count).Select(sum => sums[sum].ToArray())];
    }

    // The values of linear forms in the columns on the current basis, a strip of its vectors at a time.
    private DenseMatrix Substitute(Entry[][] forms)
    {
        var result = new DenseMatrix(forms.Length, Nullity, field);
        long entries = forms.Sum(form => 8L + form.Length) + determined.Sum(pivot => 8L + pivot.Row.Length);
        Budget.ForEach((Nullity + StripWidth - 1) / StripWidth, entries * Nullity, strip =>
        {
            int first = strip * StripWidth;
            int width = Math.Min(StripWidth, Nullity - first);
            var values = new DenseMatrix(Columns.Length, width, field);
            if (basis is null)
            {
                for (int i = 0; i < width; i++)
                    values[unknowns[first + i]][i] = 1;
            }
            else
            {
                for (int i = 0; i < unknowns.Count; i++)
                    basis[i].Slice(first, width).CopyTo(values[unknowns[i]]);
            }

            foreach ((int column, Entry[] row) in determined)
                values.AddCombination(row, 0, values[column]);
            for (int i = 0; i < forms.Length; i++)
                values.AddCombination(forms[i], 0, result[i].Slice(first, width));
        });
        return result;
    }
}
