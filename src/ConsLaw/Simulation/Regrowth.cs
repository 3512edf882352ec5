namespace ConsLaw.Simulation;

/// <summary>
/// Finds the variables that multiply while they are too small to have correct digits, as a tumour does after a
/// treatment. Their errors multiply with them, so an absolute tolerance does not bound what becomes of those.
/// </summary>
/// <param name="jacobian">The Jacobian of the rates, which others keep up to date.</param>
/// <param name="negligible">For each variable, the size below which its error no longer shrinks with it.</param>
/// <param name="start">The state at time 0.</param>
internal sealed class Regrowth(SparseMatrix jacobian, double[] negligible, double[] start)
{
    // Below this share of its negligible size, a variable has lost two digits of the tolerance.
    private const double TinyShare = 1e-2;

    // As a share of a variable's own rate of decay: growth that is slower may be the error of the elimination.
    private const double Rounding = 1e-8;

    // A 0 that the model gives has no error. One that the integrator reaches has.
    private readonly bool[] isExactlyZero = Array.ConvertAll(start, value => value == 0);
    private readonly bool[] isTiny = new bool[negligible.Length];
    private readonly double[] columnReaches = new double[negligible.Length];
    private readonly SparseMatrix shifted = jacobian.Blank();
    private readonly List<int> found = [];
    private SparseLu? elimination;

    /// <summary>Is told the state at the end of each step, and before and after events.</summary>
    public void Follow(ReadOnlySpan<double> beforeEvents, ReadOnlySpan<double> afterEvents)
    {
        for (int i = 0; i < negligible.Length; i++)
            isExactlyZero[i] = afterEvents[i] == 0 && (isExactlyZero[i] || beforeEvents[i] != 0);
    }

    /// <summary>
    /// The tiny variables that grow, alone or through one another, so fast that the time since the start would
    /// multiply them by e; and the tiny ones that feed those.
    /// </summary>
    public int[] At(double time, ReadOnlySpan<double> state)
    {
        for (int i = 0; i < isTiny.Length; i++)
            isTiny[i] = !isExactlyZero[i] && Math.Abs(state[i]) < TinyShare * negligible[i];
        if (!MayGrow(leastRate: 1 / time))
            return [];

        FindGrowing(leastRate: 1 / time);
        foreach (int variable in found)
            isTiny[variable] = false;
        for (int next = 0; next < found.Count; next++)
            AddSourcesOf(found[next]);
        return [.. found];
    }

    // By Gershgorin's theorem, no eigenvalue lies to the right of all discs of the rows, or of all those of the
    // columns.
    private bool MayGrow(double leastRate)
    {
        (double byRows, double byColumns) = (0, 0);
        Array.Clear(columnReaches);
        for (int row = 0; row < isTiny.Length; row++)
        {
            double reach = 0;
            for (int entry = jacobian.Starts[row]; isTiny[row] && entry < jacobian.Starts[row + 1]; entry++)
            {
                (int column, double value) = (jacobian.Columns[entry], jacobian.Values[entry]);
                if (!isTiny[column])
                    continue;
                double share = column == row ? value : Math.Abs(value);
                reach += share;
                columnReaches[column] += share;
            }

            byRows = Math.Max(byRows, reach);
        }

        foreach (double reach in columnReaches)
            byColumns = Math.Max(byColumns, reach);
        return Math.Min(byRows, byColumns) >= leastRate;
    }

    // Eliminates in λI − J without exchanges. At the first negative pivot a leading minor is negative, so those
    // variables have a real eigenvalue above λ. That one is then left out, and the search goes on among the rest.
    private void FindGrowing(double leastRate)
    {
        for (int row = 0; row < isTiny.Length; row++)
        {
            for (int entry = jacobian.Starts[row]; entry < jacobian.Starts[row + 1]; entry++)
                shifted.Values[entry] = isTiny[row] && isTiny[jacobian.Columns[entry]] ? -jacobian.Values[entry] : 0;
            ref double diagonal = ref shifted[row, row];
            diagonal += leastRate + (Rounding * Math.Abs(diagonal));
        }

        found.Clear();
        elimination ??= new(shifted, threshold: 0);
        elimination.FindPivotsNotPositive(found);
    }

    private void AddSourcesOf(int fed)
    {
        for (int entry = jacobian.Starts[fed]; entry < jacobian.Starts[fed + 1]; entry++)
        {
            int source = jacobian.Columns[entry];
            if (!isTiny[source] || jacobian.Values[entry] == 0)
                continue;
            isTiny[source] = false;
            found.Add(source);
        }
    }
}
