using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// The model on a slow manifold. Each pool starts at the value that the original's initial state gives it, and the fast
/// variables follow from the pools: that projects the start onto the manifold. An event is projected in the same way.
/// </summary>
internal sealed class SlowModel
{
    private readonly Workspace workspace;
    private readonly ModelDraft draft;
    private readonly SlowFormulas formulas;

    /// <exception cref="ModelException">The model cannot be written.</exception>
    private SlowModel(Workspace workspace, Chart chart, FastSolver solver)
    {
        this.workspace = workspace;
        Chart = chart;
        Solver = solver;
        IEnumerable<int> solved = solver.Solutions.Select(solution => solution.Variable);
        HashSet<string> taken = [.. ModelDraft.NamesIn(workspace.Model), .. chart.Pools.Select(pool => pool.Name)];
        draft = new(workspace.Model, workspace.Field, solved.Union(chart.Images.Keys).Order(), taken);
        formulas = new(workspace.Field, chart, solver, draft.SymbolAt, NameOf, draft.Abbreviations);
        Model = Build();
    }

    public Chart Chart { get; }

    public FastSolver Solver { get; }

    public Model Model { get; }

    public int VariablesLeft => Chart.VariablesLeft(workspace.Field.Dimension);

    /// <summary>The parts of the longest formula that the reduction has added.</summary>
    public long LongestFormula =>
        Model
            .Quantities.Where(IsNew)
            .SelectMany(quantity => new[] { quantity.Assignment, quantity.Rate })
            .Select(formula => (long)(formula?.Size() ?? 0))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The model; or else what stands in its way, in the equations or as a clause on model files.</summary>
    public static (SlowModel? Model, Obstacle? Obstacle, string? Failure) Of(Workspace workspace, Chart chart)
    {
        var solver = new FastSolver(workspace, chart);
        if (solver.Solve() is { } obstacle)
            return (null, obstacle, null);
        try
        {
            return (new(workspace, chart, solver), null, null);
        }
        catch (ModelException failure)
        {
            return (null, null, $"the reduced model cannot be written ({failure.Message.TrimEnd('.', ' ')})");
        }
    }

    public FractionSum RateOf(Pool pool) =>
        pool.Form is { } form ? workspace.RateOf(form) : workspace.Field.Derivative(pool.Law.AsPolynomial!);

    /// <summary>What the model calls the slow coordinate that a variable leads.</summary>
    public string NameOfCoordinate(int leader) =>
        Chart.PoolOf.GetValueOrDefault(leader)?.Name ?? workspace.Field.NameOf(leader);

    private bool IsNew(Quantity quantity) =>
        workspace.Model.Index.Quantities.GetValueOrDefault(quantity.Name) is not { } before
        || before.Assignment != quantity.Assignment;

    private Model Build()
    {
        foreach (FastSolution solution in Solver.Solutions)
        {
            if (solution is ImplicitSolution)
                draft.LeaveToRule(solution.Variable);
            else
                draft.Eliminate(solution.Variable, formulas.Write(solution));
        }

        foreach ((int variable, FractionSum image) in Solver.Images)
            draft.Eliminate(variable, formulas.Write(image));
        foreach (int variable in Chart.Frozen)
            draft.Freeze(variable);
        Quantity[] pools = [.. Chart.Pools.Select(ToQuantity)];
        foreach (ModelEvent change in draft.Copy.Events)
            Project(change, pools);
        Expression[] rules = [.. Solver.Solutions.OfType<ImplicitSolution>().Select(WriteRule)];
        if (rules.Length > 0 || workspace.Model.AlgebraicRules.Count > 0)
            DeclareConstants();
        return draft.Finish(pools, rules);
    }

    // In SBML an algebraic rule can only determine what it names, so one that needs its variable through a pool's
    // image gets that image put in.
    private Expression WriteRule(ImplicitSolution solution)
    {
        FractionSum equation = solution.Equation;
        if (equation.Symbols().Contains(solution.Variable))
            return formulas.Write(equation);
        Dictionary<string, Expression> images = Chart
            .Images.Where(image => image.Value.Symbols().Contains(solution.Variable))
            .Select(image => draft.Copy.Index.Quantities[workspace.Field.NameOf(image.Key)])
            .ToDictionary(variable => variable.Name, variable => variable.Assignment!);
        return Folded.Substitute(formulas.Write(equation), images.GetValueOrDefault);
    }

    // An algebraic rule could determine any parameter in it that is not declared constant.
    private void DeclareConstants()
    {
        var roles = new Roles(workspace.Model);
        HashSet<string> solved =
        [
            .. AlgebraicUnknowns.Of(workspace.Model, roles).Select(unknown => unknown.Name),
            .. Chart.Fast.Select(fast => workspace.Field.NameOf(fast.Variable)),
        ];
        foreach (Quantity quantity in draft.Copy.Quantities)
        {
            bool isSet =
                solved.Contains(quantity.Name) || roles.IsReset(workspace.Model.Index.Quantities[quantity.Name]);
            if (quantity is { Kind: not QuantityKind.Species, Rate: null, Assignment: null } && !isSet)
                quantity.IsConstant = true;
        }
    }

    private Quantity ToQuantity(Pool pool) =>
        new(pool.Name, new(workspace.Model.Source))
        {
            Initial = formulas.Write(pool.Law),
            IsConstant = pool.Motion != Motion.Slow,
            Rate = pool.Motion == Motion.Slow ? WriteRate(pool) : null,
        };

    // By the names of the reactions where that is possible, since it is shortest.
    private Expression WriteRate(Pool pool)
    {
        if (pool.Form is null || workspace.Reactions.RateOf(pool.Form) is not { } terms)
            return formulas.Write(RateOf(pool));
        return Folded.Sum(
            terms.Select(term =>
                Folded.Product([formulas.Write(Workspace.AsSum(term.Multiple)), new Reference(term.Reaction)])
            )
        );
    }

    /// <summary>Makes an event give each pool the value that it has in the state after the original's event.</summary>
    private void Project(ModelEvent change, Quantity[] pools)
    {
        var after = new StateAfter(change, workspace, draft);
        var laws = new ExpandedRates(workspace.Field, after.SymbolAt, NameOf, draft.Abbreviations);
        foreach ((Pool pool, Quantity quantity) in Chart.Pools.Zip(pools))
        {
            if (pool.IsConserved || !pool.Law.Symbols().Any(after.Changes))
                continue;
            if (change is { Delay: not null, UsesValuesFromTriggerTime: true })
                throw new ModelException(
                    default,
                    $"a delayed event would give {pool.Name} a value that is out of date",
                    ""
                );
            quantity.IsConstant = false;
            change.Assignments.Add((quantity, PolynomialFormulas.PositiveTermsFirst(laws.Of(pool.Law))));
        }
    }

    private Reference NameOf(UnknownFunction unknown) =>
        unknown.Name is { } name
            ? new(name)
            : throw new ModelException(default, $"it has no formula for {unknown.Description}", "");
}
