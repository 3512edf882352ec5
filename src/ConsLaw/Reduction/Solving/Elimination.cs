using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>Which variables are to stay, and which to go.</summary>
/// <param name="Keep">Those that the user wants to stay.</param>
/// <param name="Eliminate">Those that the user wants to go.</param>
/// <param name="Watched">Those that a trigger reads. They had better stay, or rounding could fire the event.</param>
internal sealed record Wishes(IReadOnlySet<int> Keep, IReadOnlySet<int> Eliminate, IReadOnlySet<int> Watched);

/// <summary>Laws, each solved for one variable in a way that holds along the model's whole solution.</summary>
internal sealed class Elimination
{
    public const string Redundant = "it follows from the others";

    private Elimination() { }

    public List<Total> Totals { get; } = [];

    public List<EliminatedVariable> Solutions { get; } = [];

    /// <summary>The laws that eliminate nothing, each with a clause on why.</summary>
    public List<(Total Total, string Reason)> Unused { get; } = [];

    /// <summary>The solutions of laws that are not polynomials.</summary>
    public List<FormulaSolution> Others { get; } = [];

    /// <summary>Those of such laws that eliminate nothing, each with a clause on why.</summary>
    public IReadOnlyDictionary<OtherLaw, string> UnusedOthers { get; set; } = new Dictionary<OtherLaw, string>();

    public IEnumerable<int> Eliminated =>
        Solutions.Select(solution => solution.Variable).Concat(Others.Select(solution => solution.Variable));

    /// <summary>The names of all totals.</summary>
    public IEnumerable<string> Names => Totals.Select(total => total.Name).Concat(Others.Select(other => other.Total));

    /// <summary>Divisors in the parameters that must not vanish.</summary>
    public List<Polynomial> Divisors { get; } = [];

    /// <summary>The variables whose solutions hold only because of the signs of the model's values.</summary>
    public List<int> DependOnSigns { get; } = [];

    /// <summary>Whether the choice of variables to keep is what left a linear law unused.</summary>
    public bool IsBlocked { get; set; }

    /// <param name="totals">Laws that no event breaks, the exact ones first.</param>
    /// <param name="wishes">The user's choices.</param>
    /// <param name="field">The full field.</param>
    /// <param name="signs">What is proved about the solution.</param>
    /// <param name="typical">What a simulation suggests about it.</param>
    public static Elimination Of(
        IReadOnlyList<Total> totals,
        Wishes wishes,
        VectorField field,
        SolutionSigns signs,
        TypicalValues typical
    )
    {
        var elimination = new Elimination();
        ILookup<bool, Total> byLinearity = totals.ToLookup(total => total.Law.Kind == LawKind.Linear);
        new LinearSolver(field, wishes, signs, typical, elimination).Solve([.. byLinearity[true]]);
        new NonlinearSolver(field, wishes, signs, typical, elimination).Solve([.. byLinearity[false]]);
        return elimination;
    }
}
