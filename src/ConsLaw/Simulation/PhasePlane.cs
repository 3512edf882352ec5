using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The states that share the linear totals of an initial state, where two variables determine them.</summary>
internal sealed class PhasePlane
{
    private const int Dimension = 2;

    // A coefficient that elimination leaves below this share of its law's largest is a rounding error.
    private const double Negligible = 1e-10;

    private readonly Sample start;

    // For each eliminated variable, a law's coefficients: 1 for that variable, and 0 for the other eliminated ones.
    private readonly Dictionary<int, double[]> solved;

    private PhasePlane(Sample start, Dictionary<int, double[]> solved, int horizontal, int vertical) =>
        (this.start, this.solved, Horizontal, Vertical) = (start, solved, horizontal, vertical);

    public int Horizontal { get; }

    public int Vertical { get; }

    /// <summary>Null unless the laws leave two variables. Those that come first in the model are kept.</summary>
    public static PhasePlane? Of(IReadOnlyList<Law> linear, SymbolTable symbols, Sample start)
    {
        if (symbols.VariableCount - linear.Count != Dimension)
            return null;

        int[] variables = [.. symbols.Variables.Select(variable => symbols.IndexOf(variable.Name))];
        Dictionary<int, double[]> solved = [];
        foreach (double[] row in linear.Select(law => Coefficients(law, variables.Length, start)))
        {
            double noise = Negligible * row.Max(Math.Abs);
            foreach ((int eliminated, double[] earlier) in solved)
                Subtract(row, row[eliminated], earlier);
            int pivot = variables.LastOrDefault(variable => Math.Abs(row[variable]) > noise, -1);
            if (pivot < 0)
                return null;

            double[] scaled = Array.ConvertAll(row, coefficient => coefficient / row[pivot]);
            foreach (double[] earlier in solved.Values)
                Subtract(earlier, earlier[pivot], scaled);
            solved[pivot] = scaled;
        }

        int[] kept = [.. variables.Except(solved.Keys)];
        return new(start, solved, kept[0], kept[1]);
    }

    public Sample StateAt(double x, double y)
    {
        double[] values = [.. start.Values];
        (double right, double up) = (x - values[Horizontal], y - values[Vertical]);
        (values[Horizontal], values[Vertical]) = (x, y);
        foreach ((int variable, double[] law) in solved)
            values[variable] -= (law[Horizontal] * right) + (law[Vertical] * up);
        return start with { Values = values };
    }

    private static double[] Coefficients(Law law, int variableCount, Sample start)
    {
        double[] row = new double[variableCount];
        foreach ((Monomial monomial, Polynomial coefficient) in law.Value.Collect(symbol => symbol < variableCount))
        {
            if (!monomial.IsOne)
                row[monomial.Powers[0].Symbol] = start.ValueOf(coefficient);
        }

        return row;
    }

    private static void Subtract(double[] row, double factor, double[] other)
    {
        Budget.Spend(row.Length);
        for (int i = 0; i < row.Length; i++)
            row[i] -= factor * other[i];
    }
}
