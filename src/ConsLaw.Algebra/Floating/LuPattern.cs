namespace ConsLaw.Algebra.Floating;

/// <summary>
/// The pivots of a sparse elimination, and the entries that its factors L and U can have. Rows and columns of the
/// factors are numbered by the step that eliminates them.
/// </summary>
/// <param name="Rows">The row of the matrix at each step.</param>
/// <param name="StepOfColumn">The step of each column of the matrix.</param>
/// <param name="Factors">The pattern of L + U.</param>
/// <param name="Corner">
/// The number of last steps whose rows and columns are taken as full: a <see cref="DenseCorner"/>.
/// </param>
internal sealed record LuPattern(int[] Rows, int[] StepOfColumn, SparseMatrix Factors, int Corner)
{
    // A corner is dense once a row of U fills half of it, and is worth its own code from this size on.
    private const int LeastCorner = 48;

    /// <summary>
    /// Eliminates the rows in this order. The pivot is the diagonal entry if that is above this share of the largest
    /// one left in its row, and otherwise the largest. Null if the matrix is found singular. Only a threshold of 0
    /// allows a corner, whose pivots are not examined.
    /// </summary>
    public static LuPattern? Of(SparseMatrix matrix, int[] order, double threshold) =>
        new Search(matrix, threshold).Run(order);

    private sealed class Search(SparseMatrix matrix, double threshold)
    {
        private const int Free = -1;
        private const int BytesPerEntry = 16;

        private readonly int[] stepOfColumn = [.. Enumerable.Repeat(Free, matrix.Size)];

        // For each step: the rest of its row of U over the pivot, and the steps in its row of L.
        private readonly List<(int[] Columns, double[] Values, int[] Earlier)> steps = [];

        // The row at hand: its values, its pattern, and of that the steps still to subtract and the free columns.
        private readonly double[] work = new double[matrix.Size];
        private readonly bool[] isPresent = new bool[matrix.Size];
        private readonly PriorityQueue<int, int> pending = new();
        private readonly List<int> free = [];

        public LuPattern? Run(int[] order)
        {
            foreach (int row in order)
            {
                int[] earlier = Reduce(row);
                if (StartsCorner())
                    return WithCorner(order, [earlier]);
                if (PivotOf(row) is not { } pivot)
                    return null;
                Record(pivot, earlier);
            }

            return WithCorner(order, []);
        }

        private bool StartsCorner()
        {
            int left = matrix.Size - steps.Count;
            return threshold == 0 && left >= LeastCorner && 2 * free.Count >= left;
        }

        // Is given the steps in the rows of L for the corner's first rows, and finds those of the others.
        private LuPattern WithCorner(int[] order, List<int[]> earlier)
        {
            foreach (int row in order.Skip(steps.Count + earlier.Count))
                earlier.Add(Reduce(row));
            int[] corner = [.. Enumerable.Range(steps.Count, earlier.Count)];
            foreach ((int column, int step) in Array.FindAll(order, column => stepOfColumn[column] == Free).Zip(corner))
                stepOfColumn[column] = step;

            Budget.Reserve((double)BytesPerEntry * corner.Length * corner.Length);
            IEnumerable<int[]> sparseRows = Enumerable.Range(0, steps.Count).Select(RowAt);
            IEnumerable<int[]> fullRows = earlier.Select(row => (int[])[.. row, .. corner]);
            return new(order, stepOfColumn, SparseMatrix.WithPattern([.. sparseRows, .. fullRows]), corner.Length);
        }

        private int[] Reduce(int row)
        {
            List<int> earlier = [];
            Add(1, matrix.ColumnsOf(row), matrix.ValuesOf(row));
            while (pending.TryDequeue(out int column, out int step))
            {
                earlier.Add(step);
                Add(-work[column], steps[step].Columns, steps[step].Values);
                (work[column], isPresent[column]) = (0, false);
            }

            return [.. earlier];
        }

        private void Add(double factor, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
        {
            Budget.Spend(30 + (2L * columns.Length));
            for (int i = 0; i < columns.Length; i++)
            {
                work[columns[i]] += factor * values[i];
                if (!isPresent[columns[i]])
                    Include(columns[i]);
            }
        }

        private void Include(int column)
        {
            isPresent[column] = true;
            if (stepOfColumn[column] == Free)
                free.Add(column);
            else
                pending.Enqueue(column, stepOfColumn[column]);
        }

        private int? PivotOf(int row)
        {
            (int best, double largest) = (Free, 0);
            foreach (int column in free)
            {
                if (Math.Abs(work[column]) > largest)
                    (best, largest) = (column, Math.Abs(work[column]));
            }

            if (best == Free)
                return null;
            return Math.Abs(work[row]) > threshold * largest ? row : best;
        }

        private void Record(int pivot, int[] earlier)
        {
            free.Remove(pivot);
            double[] values = new double[free.Count];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = work[free[i]] / work[pivot];
                (work[free[i]], isPresent[free[i]]) = (0, false);
            }

            (work[pivot], isPresent[pivot]) = (0, false);
            stepOfColumn[pivot] = steps.Count;
            steps.Add(([.. free], values, earlier));
            free.Clear();
        }

        private int[] RowAt(int step)
        {
            int[] later = Array.ConvertAll(steps[step].Columns, column => stepOfColumn[column]);
            Array.Sort(later);
            return [.. steps[step].Earlier, step, .. later];
        }
    }
}
