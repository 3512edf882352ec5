namespace ConsLaw.Reduction.Slow;

/// <summary>Solves the fast equations of a chart, block by block.</summary>
internal sealed class FastSolver(Workspace workspace, Chart chart)
{
    private readonly FastBlocks blocks = new(workspace.Field, chart);
    private readonly NamedCoefficients names = new(workspace, chart);

    /// <summary>Each needs only those before it. Some may be of variables that pools give.</summary>
    public List<FastSolution> Solutions { get; } = [];

    /// <summary>The chart's images of the variables that have no solution of their own.</summary>
    public IEnumerable<KeyValuePair<int, FractionSum>> Images =>
        chart.Images.ExceptBy(Solutions.Select(solution => solution.Variable), image => image.Key);

    /// <inheritdoc cref="NamedCoefficients.Definitions"/>
    public OrderedDictionary<int, FractionSum> Definitions => names.Definitions;

    /// <summary>Null if all equations are solved.</summary>
    public Obstacle? Solve()
    {
        foreach (FastVariable[] block in blocks.InOrder())
        {
            Obstacle? obstacle = Solve(block);
            if (obstacle is { IsUndetermined: false } && workspace.AllowsAlgebraicRules)
                Solutions.AddRange(block.Select(fast => new ImplicitSolution(fast.Variable, fast.Equation)));
            else if (obstacle is not null)
                return obstacle;
        }

        return null;
    }

    private Obstacle? Solve(FastVariable[] block)
    {
        Dictionary<int, FractionSum> equations = block.ToDictionary(fast => fast.Variable, fast => fast.Equation);
        int[] variables = [.. equations.Keys];
        int[] depending =
        [
            .. equations
                .Values.SelectMany(equation => equation.Symbols())
                .Distinct()
                .Where(symbol => blocks.FastIn(symbol).Any(equations.ContainsKey)),
        ];
        if (depending.Any(symbol => symbol >= workspace.Field.Symbols.Count))
            return new(variables, IsUndetermined: false);
        Dictionary<int, FractionSum> images = depending
            .Where(chart.Images.ContainsKey)
            .ToDictionary(i => i, i => chart.Images[i]);

        // Complexes that share an enzyme are each short in terms of the free enzyme, which its pool then gives.
        if (block.Length > 1 && images.Count > 0)
        {
            IEnumerable<KeyValuePair<int, FractionSum>> ofPools = images.Select(image =>
                KeyValuePair.Create(image.Key, Workspace.Symbol(image.Key) - image.Value)
            );
            if (
                Attempt(variables, () => new(workspace, names, new(equations.Concat(ofPools)), [], images.Keys)) is null
            )
                return null;
        }

        return Attempt(variables, () => new(workspace, names, equations, images, []));
    }

    private Obstacle? Attempt(int[] variables, Func<BlockSolver> setUp)
    {
        BlockSolver? solver = null;
        try
        {
            if (Budget.TryWithin(Effort.TimeScales.SolveBlock, () => (solver = setUp()).Solve()) is not { } solutions)
                return new(variables, solver is { IsUndetermined: true });
            Solutions.AddRange(solutions);
            return null;
        }
        catch (DivideByZeroException)
        {
            return new(variables, IsUndetermined: true);
        }
    }
}
