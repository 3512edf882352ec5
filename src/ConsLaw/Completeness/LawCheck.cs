using ConsLaw.Formats.Syntax;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>One run of <c>check</c>: takes the laws, and decides their completeness and then their independence.</summary>
internal sealed class LawCheck(Model model, VectorField field, CheckOptions options, IProgress<string>? progress)
{
    private readonly Stages stages = new(progress);
    private readonly DomainDecider decider = new(options);
    private readonly List<CheckedLaw> checkedLaws = [];
    private readonly List<string> assumptions = [.. field.Assumptions];

    /// <summary>The laws of the field, if they have been found already.</summary>
    public FindResult? Found { get; init; }

    /// <summary>The work after which what is still open stays unknown; by default only each rule has a limit.</summary>
    public long Steps { get; init; } = long.MaxValue;

    public CheckResult Run()
    {
        var unknown = new Outcome(Verdict.Unknown, "The work ended before this was decided.");
        (Outcome complete, Outcome independent, List<Law>? subset, string? limit) = (unknown, unknown, null, null);
        string? stopped = stages.Run(() =>
        {
            if (Budget.TryWithin(Steps, Work))
                return;
            var tired = new Outcome(
                Verdict.Unknown,
                "This takes more than the work that was allowed. conslaw check goes on for longer."
            );
            (complete, independent) = (
                complete == unknown ? tired : complete,
                independent == unknown ? tired : independent
            );
        });

        void Work()
        {
            stages.Announce("taking the laws");
            limit = TakeLaws();
            List<Law> laws = [.. checkedLaws.Select(entry => entry.Law).OfType<Law>()];
            if (field.Unknowns.Count > 0)
            {
                string remedy = field.Unknowns.All(function => function.YieldsToValues)
                    ? " With --numeric they are."
                    : "";
                complete = independent = new(
                    Verdict.Unknown,
                    $"The steady states are known only where all rates are rational functions.{remedy}"
                );
            }
            else if (limit is null)
            {
                complete = Decide("deciding completeness", laws, completeness: true);
                independent = Independence(laws, complete);
                subset =
                    independent.Verdict == Verdict.No
                    || FunctionalRank.Of(laws.ConvertAll(law => law.Value), field) < laws.Count
                        ? IndependentSubset(laws)
                        : null;
            }
        }

        if (new[] { complete, independent }.Any(outcome => outcome is { Verdict: Verdict.Yes, HasSteadyState: false }))
            assumptions.Add(
                "It was not decided whether the domain holds a steady state at all. If it does not, \"yes\" is true vacuously."
            );
        return new CheckResult(model, field, options)
        {
            Laws = checkedLaws,
            Complete = ToDecision(complete),
            Independent = ToDecision(independent),
            IndependentSubset = subset,
            Assumptions = assumptions,
            Limit = stopped ?? limit,
        };
    }

    // The result is the limit that ended the search for laws, if one did.
    private string? TakeLaws()
    {
        if (options.Laws.Count == 0)
        {
            FindResult found = Found ?? new LawSearch(field, options.ForFind(), progress).Run(model);
            checkedLaws.AddRange(found.Laws.Select(law => new CheckedLaw(law.Expression, law, derivative: null)));
            return found.Limit;
        }

        var findings = new Findings(field, new());
        foreach (string text in options.Laws)
        {
            Polynomial function = GivenLaw.Read(text, field);
            FractionSum derivative = field.Derivative(function);
            checkedLaws.Add(
                derivative.IsIdenticallyZero()
                    ? new(text, findings.Verified(function), derivative: null)
                    : new(text, null, field.Describe(derivative))
            );
        }

        return null;
    }

    private Outcome Decide(string task, IEnumerable<Law> laws, bool completeness, bool useSolver = true)
    {
        stages.Announce(task);
        return decider.Decide(RankQuestion.Of(field, [.. laws.Select(law => law.Value)], completeness), useSolver);
    }

    private Outcome Independence(List<Law> laws, Outcome complete)
    {
        if (complete.Verdict == Verdict.Vacuous)
            return complete;

        // A constant matrix has the same rank everywhere, so only the existence of a steady state is open.
        if (
            laws.TrueForAll(law => law is { Degree: 1, IsParametric: false })
            && FunctionalRank.Of(laws.ConvertAll(law => law.Value), field) == laws.Count
            && (complete.Verdict == Verdict.No || complete.HasSteadyState)
        )
        {
            return new(
                Verdict.Yes,
                laws.Count == 0
                    ? "There is no law that could depend on another."
                    : "The laws are linear, with linearly independent numbers as coefficients."
            )
            {
                HasSteadyState = true,
            };
        }

        Outcome outcome = Decide("deciding independence", laws, completeness: false);
        return outcome with
        {
            HasSteadyState = outcome.HasSteadyState || complete.HasSteadyState || complete.Verdict == Verdict.No,
        };
    }

    // Greedy: functional independence is a matroid, and independence at the steady states nearly always is.
    private List<Law> IndependentSubset(List<Law> laws)
    {
        var subset = new List<Law>();
        foreach (Law law in laws)
        {
            subset.Add(law);
            if (
                FunctionalRank.Of(subset.ConvertAll(member => member.Value), field) < subset.Count
                || (
                    !subset.TrueForAll(member => member is { Degree: 1, IsParametric: false })
                    && Decide("choosing independent laws", subset, completeness: false, useSolver: false).Verdict
                        is not (Verdict.Yes or Verdict.Vacuous)
                )
            )
            {
                subset.RemoveAt(subset.Count - 1);
            }
        }

        return subset;
    }

    private Decision ToDecision(Outcome outcome)
    {
        string[] forcing = [.. outcome.Blocked.Select(flux => BlockedFlux.Name(flux, model, field)).Distinct()];
        string reason =
            forcing.Length == 0
                ? outcome.Reason
                : $"There is no positive steady state: nothing balances {string.Join(", ", forcing.Take(8))}{(forcing.Length > 8 ? $" and {forcing.Length - 8} more" : "")}. conslaw check --domain nonnegative includes the boundary.";
        return new(outcome.Verdict, reason)
        {
            ForcedBy = forcing,
            Witness = outcome.Witness is { } point ? new Witness(point, field.Symbols) : null,
        };
    }
}
