using ConsLaw.Models;

namespace ConsLaw.Reduction.Slow;

/// <summary>Orders the fast equations into blocks, each of which needs only the solutions of those before it.</summary>
internal sealed class FastBlocks
{
    private readonly VectorField field;
    private readonly Chart chart;
    private readonly HashSet<int> fast;
    private readonly Dictionary<int, int[]> known = [];

    public FastBlocks(VectorField field, Chart chart)
    {
        this.field = field;
        this.chart = chart;
        fast = [.. chart.Fast.Select(variable => variable.Variable)];
    }

    /// <summary>The strongly connected parts of the graph in which an equation points to its fast variables.</summary>
    public IEnumerable<FastVariable[]> InOrder()
    {
        Dictionary<int, int[]> needs = chart.Fast.ToDictionary(v => v.Variable, v => FastIn([v.Equation]));
        Dictionary<int, HashSet<int>> reach = needs.Keys.ToDictionary(variable => variable, Reach);
        return chart
            .Fast.GroupBy(v => reach[v.Variable].Where(other => reach[other].Contains(v.Variable)).Min())
            .OrderBy(block => reach[block.Key].Count)
            .Select(block => block.ToArray());

        HashSet<int> Reach(int start)
        {
            HashSet<int> seen = [start];
            var pending = new Stack<int>(seen);
            while (pending.TryPop(out int variable))
            {
                Budget.Spend(Effort.Formulas.Part * needs[variable].Length);
                foreach (int next in needs[variable].Where(seen.Add))
                    pending.Push(next);
            }

            return seen;
        }
    }

    /// <summary>The fast variables on which a symbol depends, through its image or its operands.</summary>
    public int[] FastIn(int symbol)
    {
        if (fast.Contains(symbol))
            return [symbol];
        if (field.IsParameter(symbol))
            return [];
        if (known.TryGetValue(symbol, out int[]? variables))
            return variables;
        if (symbol >= field.Symbols.Count)
            return known[symbol] = FastIn(field.AllUnknowns[symbol].Operands);
        return known[symbol] = chart.Images.TryGetValue(symbol, out FractionSum? image) ? FastIn([image]) : [];
    }

    private int[] FastIn(IEnumerable<FractionSum> functions) =>
        [.. functions.SelectMany(function => function.Symbols()).SelectMany(FastIn).Distinct()];
}
