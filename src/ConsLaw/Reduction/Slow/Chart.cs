using ConsLaw.Formats;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reduction.Solving;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>A function of the original variables that is a parameter or a variable of the reduced model.</summary>
/// <param name="Name">What the reduced model calls it.</param>
/// <param name="Symbol">Its number in formulas.</param>
/// <param name="Law">The function.</param>
/// <param name="Motion">How it moves.</param>
internal sealed record Pool(string Name, int Symbol, FractionSum Law, Motion Motion)
{
    /// <summary>The law as a linear form, if it is one.</summary>
    public Form? Form { get; init; }

    public bool IsConserved => Motion == Motion.Conserved;
}

/// <summary>A variable that follows the slow ones at once.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Equation">What is zero then, in the original variables.</param>
/// <param name="Reactions">The reactions that are at equilibrium; none for a quasi-steady state.</param>
internal sealed record FastVariable(int Variable, FractionSum Equation, IReadOnlyList<string> Reactions);

/// <summary>A change of variables to pools, fast variables, and variables that stay as they are.</summary>
internal sealed class Chart
{
    public List<Pool> Pools { get; } = [];

    public List<FastVariable> Fast { get; } = [];

    /// <summary>The variables that keep their initial values.</summary>
    public List<int> Frozen { get; } = [];

    /// <summary>Each variable that a pool replaces, in the pools, the fast variables and those that stay.</summary>
    public SortedDictionary<int, FractionSum> Images { get; } = [];

    /// <summary>The pool that stands for each such variable.</summary>
    public Dictionary<int, Pool> PoolOf { get; } = [];

    public static Chart Of(Coordinates coordinates, Workspace workspace)
    {
        var chart = new Chart();
        HashSet<string> taken = ModelDraft.NamesIn(workspace.Model);
        string stem = Total.Stem(workspace.Model);
        int laws = 0;

        // The forms of laws hold the leaders of slow forms, so those come first.
        foreach (int leader in Enumerable.Range(0, coordinates.Dimension).OrderBy(i => coordinates[i].IsLaw))
        {
            Coordinate coordinate = coordinates[leader];
            if (coordinate.Motion == Motion.Fast)
                chart.Fast.Add(new(leader, coordinate.Equation!, coordinate.Reactions));
            else if (coordinate.IsLaw)
                chart.AddPool(FreshName.Add($"{stem}{++laws}", taken), leader, coordinate, workspace);
            else if (!coordinate.IsPlain)
                chart.AddPool(
                    FreshName.Add($"{workspace.Field.NameOf(leader)}_pool", taken),
                    leader,
                    coordinate,
                    workspace
                );
            else if (coordinate.Motion == Motion.Frozen)
                chart.Frozen.Add(leader);
        }

        return chart;
    }

    /// <summary>
    /// The chart of a truncation: its laws, linear or not, are the pools, and whatever its fast system still moves is
    /// fast. Null if a law was solved by a root.
    /// </summary>
    public static Chart? Of(Elimination elimination, Models.VectorField fast, Workspace workspace)
    {
        if (elimination.Solutions.Any(solution => solution.Root != 1))
            return null;
        var chart = new Chart();
        var images = new Dictionary<int, FractionSum>();
        foreach (Total total in elimination.Totals)
        {
            Motion motion = total.Law.IsExact ? Motion.Conserved : Motion.Slow;
            chart.Pools.Add(new(total.Name, workspace.Spare(chart.Pools.Count), total.Law.Value, motion));
            images[total.Symbol] = Workspace.Symbol(chart.Pools[^1].Symbol);
        }

        foreach (EliminatedVariable solution in Enumerable.Reverse(elimination.Solutions))
        {
            FractionSum value = Workspace
                .AsSum(solution.Value)
                .Map(part => part.Compose(images.ContainsKey, i => images[i]));
            images[solution.Variable] = chart.Images[solution.Variable] = solution.IsNegative ? -value : value;
            chart.PoolOf[solution.Variable] = chart.Pools.FindLast(pool => value.Symbols().Contains(pool.Symbol))!;
        }

        IEnumerable<int> moving = Enumerable.Range(0, fast.Dimension).Where(i => fast.Rates[i].Fractions.Count > 0);
        chart.Fast.AddRange(moving.Except(chart.Images.Keys).Select(i => new FastVariable(i, fast.Rates[i], [])));
        return chart;
    }

    /// <summary>The number of differential equations that are left of so many.</summary>
    public int VariablesLeft(int dimension) =>
        dimension - Images.Count - Fast.Count - Frozen.Count + Pools.Count(pool => pool.Motion == Motion.Slow);

    /// <summary>What becomes of a variable. One that a slow pool gives counts as slow.</summary>
    public Motion MotionOf(int variable)
    {
        if (Fast.Exists(fast => fast.Variable == variable))
            return Motion.Fast;
        if (Frozen.Contains(variable))
            return Motion.Frozen;
        return Images.ContainsKey(variable) ? PoolOf[variable].Motion : Motion.Slow;
    }

    private void AddPool(string name, int leader, Coordinate coordinate, Workspace workspace)
    {
        var pool = new Pool(name, workspace.Spare(Pools.Count), Workspace.AsSum(coordinate.Form), coordinate.Motion)
        {
            Form = coordinate.Form,
        };
        Pools.Add(pool);
        PoolOf[leader] = pool;
        IEnumerable<FractionSum> others =
            from entry in coordinate.Form.Entries
            where entry.Index != leader
            select Workspace.AsSum(entry.Value)
                * (Images.GetValueOrDefault(entry.Index) ?? Workspace.Symbol(entry.Index));
        Images[leader] = Workspace.Symbol(pool.Symbol) - FractionSum.Sum([.. others]);
    }
}
