using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>
/// One run of <c>check</c>: takes the laws, and decides their completeness and then their independence.
/// </summary>
internal sealed class LawCheck(Model model, VectorField field, CheckOptions options, IProgress<string>? progress)
{
    // A reason names no more fluxes than this.
    private const int MostNamed = 8;

    private const string NoteOnVacuity =
        "It was not decided whether the domain holds a steady state at all. If it does not, \"yes\" is true vacuously.";

    private readonly Stages stages = new(progress);
    private readonly DomainDecider decider = new(options);
    private readonly List<CheckedLaw> checkedLaws = [];
    private readonly List<string> assumptions = [.. field.Assumptions];

    // Each is null until it is decided.
    private Outcome? complete;
    private Outcome? independent;
    private List<Law>? subset;
    private ShapeSolution? solution;

    // What ended the search for laws early, if anything did.
    private string? limitOnLaws;

    /// <summary>The laws of the field, if they have been found already.</summary>
    public FindResult? Found { get; init; }

    /// <summary>
    /// The work after which what is still open stays unknown, with no more said, in place of the default limit.
    /// </summary>
    public long? Steps { get; init; }

    public CheckResult Run()
    {
        var open = new Outcome(Verdict.Unknown, "The work ended before this was decided.");
        string? stopped = stages.Run(() =>
        {
            if (!Budget.TryWithin(Steps ?? long.MaxValue, TakeLawsAndDecide))
                open = open with
                {
                    Reason = "This takes more than the work that was allowed. conslaw check goes on for longer.",
                };
        });

        if (MayBeVacuous(complete) || MayBeVacuous(independent))
            assumptions.Add(NoteOnVacuity);
        return new CheckResult(model, field, options)
        {
            Laws = checkedLaws,
            Solution = solution?.Values,
            Complete = ToDecision(complete ?? open),
            Independent = ToDecision(independent ?? open),
            IndependentSubset = subset,
            Assumptions = assumptions,
            Limit = stopped ?? limitOnLaws,
        };
    }

    private static bool MayBeVacuous(Outcome? outcome) => outcome is { Verdict: Verdict.Yes, HasSteadyState: false };

    private static bool HaveConstantGradients(List<Law> laws) =>
        laws.TrueForAll(law => law is { Degree: 1, IsParametric: false });

    private static string ReasonFromBlocked(string[] fluxes)
    {
        string named = string.Join(", ", fluxes.Take(MostNamed));
        string more = fluxes.Length > MostNamed ? $" and {fluxes.Length - MostNamed} more" : "";
        return $"There is no positive steady state: nothing balances {named}{more}. "
            + "conslaw check --domain nonnegative includes the boundary.";
    }

    private void TakeLawsAndDecide()
    {
        stages.Announce("taking the laws");
        limitOnLaws = TakeLaws();
        if (!field.IsRational)
        {
            string reason = "The steady states are known only where all rates are rational functions.";
            if (field.Unknowns.All(function => function.YieldsToValues))
                reason += " With --numeric they are.";
            complete = new(Verdict.Unknown, reason);
            independent = complete;
        }
        else if (GradientRow.ObstacleAmong(checkedLaws) is { } obstacle)
        {
            complete = new(Verdict.Unknown, $"{obstacle}.");
            independent = complete;
        }
        else if (limitOnLaws is null)
        {
            long steps = Steps is null ? options.UnlessTimed(Effort.Check.DefaultTotal) : long.MaxValue;
            Stages.Limit(steps, "--timeout", DecideAll);
        }
    }

    private void DecideAll()
    {
        List<Law> laws = [.. checkedLaws.Select(entry => entry.Law).OfType<Law>()];
        if (GradientRow.Among(checkedLaws) is [_, ..] otherRows)
        {
            DecideWithOtherLaws([.. laws.Select(law => law.Value)], otherRows);
            return;
        }

        complete = Decide("deciding completeness", laws, completeness: true);
        independent = Independence(laws, complete);
        if (independent.Verdict == Verdict.No || !AreFunctionallyIndependent(laws))
            subset = IndependentSubset(laws);
    }

    private void DecideWithOtherLaws(Polynomial[] laws, Cell[][] otherRows)
    {
        var interior = new DomainDecider(options with { Domain = StateDomain.Positive });
        stages.Announce("deciding completeness");
        Outcome whole = interior.Decide(RankQuestion.Of(field, laws, completeness: true, otherRows));
        complete = OnDomain(whole);
        stages.Announce("deciding independence");
        Outcome ofLaws =
            whole.Verdict == Verdict.Vacuous
                ? whole
                : interior.Decide(RankQuestion.Of(field, laws, completeness: false, otherRows));
        bool hasSteadyState = whole.Verdict == Verdict.No || whole.HasSteadyState || ofLaws.HasSteadyState;
        independent = OnDomain(ofLaws with { HasSteadyState = hasSteadyState });
    }

    // The rows of laws that are not polynomials hold only on the open orthant.
    private Outcome OnDomain(Outcome interior)
    {
        if (options.Domain == StateDomain.Positive || interior.Verdict is Verdict.No or Verdict.Unknown)
            return interior;
        return new(
            Verdict.Unknown,
            "No positive steady state is a counterexample, but a law that is not a polynomial may be undefined where "
                + "a variable is zero. Use --domain positive."
        );
    }

    private bool AreFunctionallyIndependent(List<Law> laws) =>
        FunctionalRank.Of(laws.ConvertAll(law => law.Value), field) == laws.Count;

    // The result is the limit that ended the search for laws, if one did.
    private string? TakeLaws()
    {
        IReadOnlyList<string> given = options.Unknowns.Count > 0 ? SolveForUnknowns() : options.Laws;
        if (options.Laws.Count == 0)
            return options.OtherLaws ? FindAllLaws() : FindPolynomialLaws();

        var check = new FormulaCheck(model, field, assumptions);
        foreach (string text in given)
            checkedLaws.Add(check.Of(text));
        return null;
    }

    private List<string> SolveForUnknowns()
    {
        if (options.Laws is not [var text])
            throw new ModelException(new("--unknown"), "it needs exactly one formula", "Give --law once");
        solution = ShapeSolution.Of(new(text, options.Unknowns, field.Symbols), field);
        return solution?.Laws ?? [];
    }

    private string? FindPolynomialLaws()
    {
        FindResult found = Found ?? new LawSearch(field, options.ForFind(), new(progress)).Run(model);
        checkedLaws.AddRange(found.Laws.Select(law => new CheckedLaw(law.Expression, law, derivative: null)));
        return found.Limit;
    }

    private string? FindAllLaws()
    {
        FindResult found = WholeSearch.Run(model, field, options.ForFind(), progress, proves: false);
        var check = new FormulaCheck(model, field, assumptions);
        FormulaPrinter printer = new PolynomialText(field.Symbols).Printer;

        // With functions in the rates, a law may hold constants that are no symbols of this field.
        CheckedLaw Listed(Law law) =>
            field.IsRational ? new(law.Expression, law, derivative: null) : check.Of(printer.Write(law.Formula));
        if (found.Limit is null || field.IsRational)
            checkedLaws.AddRange(found.Laws.Select(Listed));
        if (found.Limit is null)
            checkedLaws.AddRange(found.OtherLaws.Select(check.Of));
        return found.Limit;
    }

    private Outcome Decide(string task, IEnumerable<Law> laws, bool completeness, bool useSolver = true)
    {
        stages.Announce(task);
        return decider.Decide(RankQuestion.Of(field, [.. laws.Select(law => law.Value)], completeness), useSolver);
    }

    private Outcome Independence(List<Law> laws, Outcome completeness)
    {
        if (completeness.Verdict == Verdict.Vacuous)
            return completeness;

        // A constant matrix has the same rank everywhere, so only the existence of a steady state is open.
        bool hasSteadyState = completeness.Verdict == Verdict.No || completeness.HasSteadyState;
        if (HaveConstantGradients(laws) && AreFunctionallyIndependent(laws) && hasSteadyState)
        {
            string reason =
                laws.Count == 0
                    ? "There is no law that could depend on another."
                    : "The laws are linear, with linearly independent numbers as coefficients.";
            return new(Verdict.Yes, reason) { HasSteadyState = true };
        }

        Outcome outcome = Decide("deciding independence", laws, completeness: false);
        return outcome with { HasSteadyState = outcome.HasSteadyState || hasSteadyState };
    }

    // Greedy: functional independence is a matroid, and independence at the steady states nearly always is.
    private List<Law> IndependentSubset(List<Law> laws)
    {
        var chosen = new List<Law>();
        foreach (Law law in laws)
        {
            if (AreShownIndependent([.. chosen, law]))
                chosen.Add(law);
        }

        return chosen;
    }

    private bool AreShownIndependent(List<Law> laws)
    {
        if (!AreFunctionallyIndependent(laws))
            return false;
        if (HaveConstantGradients(laws))
            return true;
        Outcome outcome = Decide("choosing independent laws", laws, completeness: false, useSolver: false);
        return outcome.Verdict is Verdict.Yes or Verdict.Vacuous;
    }

    private Decision ToDecision(Outcome outcome)
    {
        string[] forcing = [.. outcome.Blocked.Select(flux => BlockedFlux.Name(flux, model, field)).Distinct()];
        return new(outcome.Verdict, forcing.Length == 0 ? outcome.Reason : ReasonFromBlocked(forcing))
        {
            ForcedBy = forcing,
            Witness = outcome.Witness is { } point ? new Witness(point, field.Symbols) : null,
        };
    }
}
