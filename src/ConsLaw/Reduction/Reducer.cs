using ConsLaw.Completeness;
using ConsLaw.Formats.Syntax;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Reduction;

/// <summary>One run of <c>reduce</c>: takes the laws, names their totals, and solves them as the user's choices allow.</summary>
internal sealed class Reducer(Model model, VectorField fast, ReduceOptions options, IProgress<string>? progress)
{
    private readonly VectorField full = fast.TimeScales?.Full ?? fast;
    private string? limit;

    /// <summary>The laws of the fast field, if they have been found already. Whoever has them also decides their completeness.</summary>
    public FindResult? Known { get; init; }

    public ReducedModel Run()
    {
        (HashSet<int> keep, HashSet<int> eliminate) = (
            Variables("--keep", options.Keep),
            Variables("--eliminate", options.Eliminate)
        );
        if (keep.Intersect(eliminate).Select(variable => full.Symbols[variable].Name).FirstOrDefault() is { } both)
            throw new ModelException(new($"--keep {both}"), $"'{both}' is also to be eliminated", "Name it once");
        (List<Total> totals, List<Law> fastLaws) = options.Laws.Count > 0 ? Given() : Found();
        ILookup<bool, Total> broken = totals.ToLookup(total => total.Law.BrokenBy.Count > 0);

        progress?.Report("solving the laws");
        var eliminator = new Eliminator(model, full, keep, eliminate);
        eliminator.Solve([.. broken[false]]);
        if (eliminator.IsBlocked || !eliminate.IsSubsetOf(eliminator.Solutions.Select(solution => solution.Variable)))
            throw Impossible([.. broken[false]], eliminator, eliminate);

        // A law of the fast system that the exact ones already give is no news.
        IEnumerable<(Total Total, string Reason)> unused = eliminator
            .Unused.Where(entry => options.Laws.Count > 0 || fast == full || entry.Total.Law.Kind != LawKind.Linear)
            .Concat(
                broken[true]
                    .Select(total =>
                        (
                            total,
                            $"the event{(total.Law.BrokenBy.Count == 1 ? "" : "s")} {string.Join(", ", total.Law.BrokenBy)} can change it"
                        )
                    )
            );
        Decision? complete =
            fast == full || limit is not null || Known is not null
                ? null
                : new LawCheck(
                    model,
                    fast,
                    new() { Laws = [.. fastLaws.Select(law => law.Expression)], Degree = options.Degree },
                    progress
                )
                    .Run()
                    .Complete;
        return new(
            model,
            fast,
            options,
            eliminator,
            [.. unused.Select(entry => new UnusedLaw(entry.Total.Law, entry.Reason))],
            complete,
            limit
        );
    }

    private HashSet<int> Variables(string option, IEnumerable<string> names) =>
        [
            .. names.Select(name =>
                full.Symbols.IndexOf(name) is >= 0 and int variable && variable < full.Dimension
                    ? variable
                    : throw new ModelException(
                        new($"{option} {name}"),
                        $"the model has no variable named '{name}'",
                        Spelling.Advice(name, full.Symbols.Variables.Select(other => other.Name))
                    )
            ),
        ];

    // The exact laws come first. A frozen variable is a law of the fast system, but a slow variable already.
    private (List<Total> Totals, List<Law> FastLaws) Found()
    {
        IReadOnlyList<Law> LawsOf(VectorField field)
        {
            FindResult found = (field == fast ? Known : null)
                ?? new LawSearch(
                    field,
                    new() { Degree = options.Degree, Unconditional = options.Unconditional },
                    progress
                ).Run(model);
            limit ??= found.Limit;
            return found.Laws;
        }

        IReadOnlyList<Law> exact = LawsOf(full),
            ofFast = fast == full ? exact : LawsOf(fast);
        string stem = Total.Stem(model);
        return (
            [
                .. exact
                    .Concat(ofFast.Where(law => !law.IsExact && law is not { Degree: 1, Value.Count: 1 }))
                    .Select((law, i) => new Total($"{stem}{i + 1}", full.SymbolCount + i, law)),
            ],
            [.. ofFast]
        );
    }

    private (List<Total> Totals, List<Law> FastLaws) Given()
    {
        var totals = new List<Total>();
        foreach ((string name, string text) in options.Laws)
        {
            var place = new SourcePlace($"--law {name}={text}");
            if (
                name.Length == 0
                || char.IsDigit(name[0])
                || !name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            )
                throw new ModelException(
                    place,
                    $"'{name}' is not a name",
                    "Use letters, digits and underscores, and start with a letter"
                );
            if (
                model.Index.Quantities.ContainsKey(name)
                || model.Index.Reactions.ContainsKey(name)
                || totals.Exists(total => total.Name == name)
            )
                throw new ModelException(place, $"the name '{name}' is taken", "Give the total a new one");
            Polynomial law = GivenLaw.Read(text, full);
            VectorField holder =
                full.Conserves(law) ? full
                : fast.Conserves(law) ? fast
                : throw new ModelException(
                    place,
                    $"it is not conserved: its derivative is {fast.Describe(fast.Derivative(law))}",
                    "See conslaw find for the laws"
                );
            totals.Add(new(name, full.SymbolCount + totals.Count, new Findings(holder, new()).Verified(law)));
        }

        return (
            [.. totals.OrderBy(total => !total.Law.IsExact)],
            [.. totals.Select(total => total.Law).Where(law => fast.Conserves(law.Value))]
        );
    }

    private ModelException Impossible(Total[] totals, Eliminator failed, HashSet<int> eliminate)
    {
        var free = new Eliminator(model, full, new HashSet<int>(), eliminate);
        free.Solve(totals);
        string Names(IEnumerable<int> variables) =>
            string.Join(',', variables.Order().Select(variable => full.Symbols[variable].Name));
        int[] possible = [.. free.Solutions.Select(solution => solution.Variable)];
        return new(
            new(failed.IsBlocked ? "--keep" : "--eliminate"),
            failed.IsBlocked
                ? "a linear law ties variables together that are all to be kept"
                : $"no law is left that could be solved for {Names(eliminate.Except(failed.Solutions.Select(solution => solution.Variable)))}",
            possible.Length == 0
                ? "No variable of this model can be eliminated"
                : $"A possible choice is --eliminate {Names(possible)}"
        );
    }
}
