using ConsLaw.Completeness;
using ConsLaw.Formats.Syntax;
using ConsLaw.Laws;
using ConsLaw.Laws.Elementary;
using ConsLaw.Models;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reduction;

/// <summary>
/// One run of <c>reduce</c>: takes the laws, names their totals, and solves them as the user's choices allow.
/// </summary>
internal sealed class Reducer
{
    private readonly Model model;
    private readonly VectorField fast;
    private readonly VectorField full;
    private readonly ReduceOptions options;
    private readonly IProgress<string>? progress;
    private readonly SolutionSigns signs;
    private readonly TypicalValues typical;
    private readonly List<(string Name, OtherLaw Law)> others = [];
    private string? limit;

    public Reducer(Model model, VectorField fast, ReduceOptions options, IProgress<string>? progress)
    {
        (this.model, this.fast, this.options, this.progress) = (model, fast, options, progress);
        full = fast.TimeScales?.Full ?? fast;
        signs = new(model, full);
        typical = new(model, full, options.Values);
    }

    /// <summary>The laws of the fast field, if they have been found already.</summary>
    public FindResult? Known { get; init; }

    /// <summary>Whether to decide if the laws of a fast system are complete.</summary>
    public bool AsksCompleteness { get; init; } = true;

    private bool IsTruncated => fast != full;

    public ReducedModel Run()
    {
        Wishes wishes = ReadWishes();
        (List<Total> totals, List<Law> fastLaws) = options.Laws.Count > 0 ? Given() : Found();
        List<Total> lasting = totals.FindAll(total => total.Law.BrokenBy.Count == 0);

        progress?.Report("solving the laws");
        Elimination elimination = Solve(lasting, wishes);
        if (elimination.IsBlocked || Unmet(wishes, elimination).Any())
            throw Impossible(lasting, wishes, elimination);

        UnusedLaw[] unused =
        [
            .. elimination
                .Unused.Where(IsNews)
                .Select(entry => new UnusedLaw(entry.Total.Law, entry.Reason, full.Symbols)),
            .. totals.Select(total => total.Law).Where(law => law.BrokenBy.Count > 0).Select(Broken),
        ];
        return new(model, fast, options, elimination)
        {
            Unused = unused,
            EventAssumption = elimination.Totals.Count > 0 ? full.Events?.Assumption : null,
            FastCompleteness = IsTruncated && limit is null && AsksCompleteness ? Completeness(fastLaws) : null,
            Limit = limit,
        };
    }

    private static IEnumerable<int> Unmet(Wishes wishes, Elimination elimination) =>
        wishes.Eliminate.Except(elimination.Eliminated);

    private Elimination Solve(List<Total> totals, Wishes wishes) =>
        new OtherElimination(full, signs, typical, wishes).Solve(totals, others);

    private UnusedLaw Broken(Law law)
    {
        string events = $"{Wording.Plural(law.BrokenBy.Count, "event")} {string.Join(", ", law.BrokenBy)}";
        return new(law, $"the {events} can change it", full.Symbols);
    }

    // A linear law of the fast system that the exact ones already give is none.
    private bool IsNews((Total Total, string Reason) unused) =>
        options.Laws.Count > 0
        || !IsTruncated
        || unused is not { Total.Law.Kind: LawKind.Linear, Reason: Elimination.Redundant };

    private Decision Completeness(List<Law> fastLaws)
    {
        var question = new CheckOptions { Laws = [.. fastLaws.Select(law => law.Expression)], Degree = options.Degree };
        return new LawCheck(model, fast, question, progress).Run().Complete;
    }

    private Wishes ReadWishes()
    {
        HashSet<int> keep = [.. options.Keep.Select(name => full.VariableNamed(name, "--keep"))];
        HashSet<int> eliminate = [.. options.Eliminate.Select(name => full.VariableNamed(name, "--eliminate"))];
        if (keep.Intersect(eliminate).Select(full.NameOf).FirstOrDefault() is { } both)
            throw new ModelException(new($"--keep {both}"), $"'{both}' is also to be eliminated", "Name it once");
        return new(keep, eliminate, ReadByTriggers());
    }

    private HashSet<int> ReadByTriggers()
    {
        IEnumerable<Expression> triggers = model.Events.Select(change => change.Trigger).OfType<Expression>();
        return [.. triggers.SelectMany(model.Index.QuantitiesIn).Select(read => full.Symbols.IndexOf(read.Name))];
    }

    // The exact laws come first. A frozen variable is a law of the fast system, but a slow variable already.
    private (List<Total> Totals, List<Law> FastLaws) Found()
    {
        IReadOnlyList<Law> exact = LawsOf(full);
        IReadOnlyList<Law> ofFast = IsTruncated ? LawsOf(fast) : exact;
        IEnumerable<Law> approximate = ofFast.Where(law => !law.IsExact && law is not { Degree: 1, Value.Count: 1 });
        string stem = Total.Stem(model);
        Total Numbered(Law law, int index) => new($"{stem}{index + 1}", full.SymbolCount + index, WithoutPole(law));
        List<Total> totals = [.. exact.Concat(approximate).Select(Numbered)];
        if (options.OtherLaws)
            others.AddRange(OtherLaws().Select((law, index) => ($"{stem}{totals.Count + index + 1}", law)));
        return (totals, [.. ofFast]);
    }

    // A polynomial law with a function as a coefficient is one of them here.
    private IEnumerable<OtherLaw> OtherLaws()
    {
        var search = new FindOptions
        {
            Degree = options.Degree,
            Unconditional = options.Unconditional,
            Deadline = options.Deadline,
        };
        FindResult found = WholeSearch.Run(model, full, search, progress, proves: false);
        limit ??= found.Limit;
        IEnumerable<Law> withFunctions = found.Laws.Where(law =>
            law.Value.Has(power => power.Symbol >= full.Symbols.Count)
        );
        return
        [
            .. withFunctions.Select(law => OtherFindings.Verified(law.Formula, full)).OfType<OtherLaw>(),
            .. found.OtherLaws,
        ];
    }

    private IReadOnlyList<Law> LawsOf(VectorField field)
    {
        var search = new FindOptions { Degree = options.Degree, Unconditional = options.Unconditional };
        FindResult found =
            field == fast && Known is not null ? Known : new LawSearch(field, search, new(progress)).Run(model);
        limit ??= found.Limit;
        return found.Laws;
    }

    // A/B has no value where B is 0, but B/A may have one.
    private Law WithoutPole(Law law)
    {
        bool IsDefined(Polynomial value) => value.DividingSymbols().All(symbol => signs.Of(symbol).IsStrict());
        if (law.Value is not [var term] || IsDefined(law.Value))
            return law;
        var reciprocal = new Polynomial(1, term.Monomial.Pow(-1));
        return IsDefined(reciprocal) ? Verified(reciprocal, law.IsExact ? full : fast) : law;
    }

    private static Law Verified(Polynomial law, VectorField holder) => new Findings(holder, new()).Verified(law);

    private (List<Total> Totals, List<Law> FastLaws) Given()
    {
        var totals = new List<Total>();
        foreach ((string name, string text) in options.Laws)
        {
            var place = new SourcePlace($"--law {name}={text}");
            RequireNewName(name, place);
            Expression formula = Folded.Substitute(SymbolFormula.Read(text, full.Symbols, new("--law")), static _ =>
                null
            );
            if (options.OtherLaws && formula.Parts().Any(IsBeyondPolynomials))
                others.Add((name, Conserved(formula, place)));
            else
                totals.Add(new(name, full.SymbolCount + totals.Count, Conserved(GivenLaw.Read(text, full), place)));
        }

        IEnumerable<Law> fastLaws = totals.Select(total => total.Law).Where(law => fast.Conserves(law.Value));
        return ([.. totals.OrderBy(total => !total.Law.IsExact)], [.. fastLaws]);
    }

    private void RequireNewName(string name, SourcePlace place)
    {
        if (
            name.Length == 0
            || char.IsDigit(name[0])
            || !name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
        )
        {
            const string Remedy = "Use letters, digits and underscores, and start with a letter";
            throw new ModelException(place, $"'{name}' is not a name", Remedy);
        }

        if (name == SymbolTable.Time || model.Index.Names.Contains(name))
            throw new ModelException(place, $"the name '{name}' is taken", "Give the total a new one");
    }

    private bool IsBeyondPolynomials(Expression part) =>
        part switch
        {
            Builtin or Exponentiation { Exponent: not Number { Value: { IsInteger: true, Sign: > 0 } } } => true,
            Reciprocal => !full.Symbols.SymbolsIn(part).All(full.IsParameter),
            _ => false,
        };

    private OtherLaw Conserved(Expression formula, SourcePlace place) =>
        OtherFindings.Verified(formula, full) switch
        {
            null => throw new ModelException(
                place,
                "it is not conserved",
                "See conslaw check --law for its derivative"
            ),
            { HoldsTime: true } => throw new ModelException(place, "it holds the time", "Give a law that does not"),
            var law => law,
        };

    private Law Conserved(Polynomial law, SourcePlace place)
    {
        if (full.Conserves(law))
            return Verified(law, full);
        if (fast.Conserves(law))
            return Verified(law, fast);
        string cause = $"it is not conserved: its derivative is {fast.Describe(fast.Derivative(law))}";
        throw new ModelException(place, cause, "See conslaw find for the laws");
    }

    private ModelException Impossible(List<Total> totals, Wishes wishes, Elimination failed)
    {
        string Names(IEnumerable<int> variables) => string.Join(',', variables.Order().Select(full.NameOf));
        Elimination free = Solve(totals, wishes with { Keep = new HashSet<int>() });
        string remedy = !free.Eliminated.Any()
            ? "No variable of this model can be eliminated"
            : $"A possible choice is --eliminate {Names(free.Eliminated)}";
        if (failed.IsBlocked)
            return new(new("--keep"), "a linear law ties variables together that are all to be kept", remedy);

        string unmet = Names(Unmet(wishes, failed));
        return new(
            new("--eliminate"),
            $"no law is left that can be solved for {unmet} along the whole solution",
            remedy
        );
    }
}
