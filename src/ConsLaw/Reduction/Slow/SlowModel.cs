using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;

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

    /// <summary>The model; or else what stands in its way, which is null if it is a limit of model files.</summary>
    public static (SlowModel? Model, Obstacle? Obstacle) Of(Workspace workspace, Chart chart)
    {
        var solver = new FastSolver(workspace, chart);
        if (solver.Solve() is { } obstacle)
            return (null, obstacle);
        try
        {
            return (new(workspace, chart, solver), null);
        }
        catch (ModelException)
        {
            return (null, null);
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
        List<Expression> rules = [];
        foreach (FastSolution solution in Solver.Solutions)
        {
            if (solution is ImplicitSolution { Equation: var equation })
            {
                draft.LeaveToRule(solution.Variable);
                rules.Add(formulas.Write(equation));
            }
            else
            {
                draft.Eliminate(solution.Variable, formulas.Write(solution));
            }
        }

        foreach ((int variable, FractionSum image) in Solver.Images)
            draft.Eliminate(variable, formulas.Write(image));
        foreach (int variable in Chart.Frozen)
            draft.Freeze(variable);
        Quantity[] pools = [.. Chart.Pools.Select(ToQuantity)];
        foreach (ModelEvent change in draft.Copy.Events)
            Project(change, pools);
        return draft.Finish(pools, rules);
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
        Dictionary<string, Expression> assigned = change.Assignments.ToDictionary(
            set => set.Target.Name,
            set => set.Value
        );
        foreach ((Pool pool, Quantity quantity) in Chart.Pools.Zip(pools))
        {
            Expression law = formulas.Write(pool.Law);
            if (
                pool.Motion == Motion.Conserved
                || !law.Parts().OfType<Reference>().Any(part => assigned.ContainsKey(part.Name))
            )
                continue;
            if (change is { Delay: not null, UsesValuesFromTriggerTime: true })
                throw new ModelException(
                    change.Place,
                    "a delayed event would give a pool a value that is out of date",
                    ""
                );
            quantity.IsConstant = false;
            change.Assignments.Add((quantity, Folded.Substitute(law, assigned.GetValueOrDefault)));
        }
    }

    private Reference NameOf(UnknownFunction unknown) =>
        unknown.Name is { } name
            ? new(name)
            : throw new ModelException(new(workspace.Model.Source), unknown.Description, "");
}
