using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>A model's rates and some of its laws near an anchor.</summary>
/// <param name="Field">The rates, continued analytically from there.</param>
/// <param name="Linear">The laws that are linear, with rational coefficients in the inputs.</param>
/// <param name="Others">The other laws.</param>
internal sealed record LocalModel(VectorField Field, List<Polynomial> Linear, List<FractionSum> Others)
{
    /// <summary>The gradients of all the laws, within a box of inputs.</summary>
    public Interval[][] Gradients(Interval[] box) =>
        Field.LinearisedIn([.. Linear.Select(law => (FractionSum)law), .. Others], box).Gradients;
}

/// <summary>
/// A model's rates as the real functions that they are, with the laws that are listed. Every proof that goes beyond
/// rational rates, or beyond polynomial laws, starts from here.
/// </summary>
internal sealed class RealRates
{
    private readonly NormalField? normal;
    private readonly Dictionary<object, Expanded?> expanded = [];
    private readonly Rewrites rewrites = new();

    /// <param name="source">The field as it was built from the model.</param>
    /// <param name="normal">The same in generators, if the polynomial laws were found there.</param>
    /// <param name="findings">The polynomial laws.</param>
    public RealRates(VectorField source, NormalField? normal, Findings findings)
    {
        this.normal = findings.Field.IsRational ? null : normal;
        Findings = findings;
        Source = findings.Field.IsRational ? findings.Field : source;
        Functions = [.. Source.UnknownsWithin(Source.Rates)];
        Free =
        [
            .. Functions.Where(function => function.IsMissingRate || function.Operation is Builtin { Name: "time" }),
        ];
    }

    public VectorField Source { get; }

    public Findings Findings { get; }

    /// <summary>The laws that are not polynomials. They are numbered after those of the findings.</summary>
    public IReadOnlyList<OtherLaw> OtherLaws { get; set; } = [];

    public int LawCount => Findings.Laws.Count + OtherLaws.Count;

    /// <summary>All the unknown functions, also those within others.</summary>
    public UnknownFunction[] Functions { get; }

    /// <summary>The unknowns that may take any value: the time, and the rates that the model does not give.</summary>
    public UnknownFunction[] Free { get; }

    /// <summary>The length of an anchor.</summary>
    public int InputCount => Source.Symbols.Count + Free.Length;

    /// <summary>The symbols that a coefficient may hold.</summary>
    public Scalars Scalars => Findings.Scalars.IsEmpty ? Scalars.None : Scalars.ParametersOf(Source.Symbols);

    /// <summary>The functions of a fast field still hold the small parameter.</summary>
    public bool AreKnown => Source.TimeScales is null || Functions.Length == 0;

    /// <summary>Whether an anchor may have a negative value for the input: only where the model has one.</summary>
    public bool MayBeNegative(int input) =>
        input < Source.Symbols.Count && Source.Symbols[input].Value is { Sign: < 0 };

    /// <summary>The model near an anchor with its linear laws; null unless it is shown to be analytic there.</summary>
    public LocalModel? WithLinearLaws(Rational[] anchor, int[] special) =>
        At(anchor, special, [.. Findings.Laws.Where(law => law.Degree == 1)], []);

    /// <summary>The same with its polynomial laws up to a degree.</summary>
    public LocalModel? WithLawsUpTo(Rational[] anchor, int degree) =>
        At(anchor, [], [.. Findings.Laws.Where(law => law.Degree <= degree)], []);

    /// <summary>The same with so many of the listed laws.</summary>
    public LocalModel? WithFirstLaws(Rational[] anchor, int count)
    {
        if (count < 0 || count > LawCount)
            return null;
        return At(anchor, [], [.. Findings.Laws.Take(count)], [.. OtherLaws.Take(count - Findings.Laws.Count)]);
    }

    private LocalModel? At(Rational[] anchor, int[] special, Law[] laws, OtherLaw[] others)
    {
        if (!AreKnown || !IsAnchor(anchor, special))
            return null;
        Expanded?[] listed = [.. laws.Select(Expand), .. others.Select(Expand)];
        if (listed.Contains(null))
            return null;

        // The listed laws are laws near the anchor if the signs that their identities need hold there.
        var near = new Localisation(Source, Free, anchor, special, rewrites);
        FractionSum[]? signs = near.Of([.. listed.SelectMany(law => law!.Positive).Distinct()]);
        if (signs is null || !signs.All(sign => near.ValueOf(sign).IsPositive))
            return null;
        if (near.Of(Source.Rates) is not { } rates || near.Of([.. listed.Select(law => law!.Value)]) is not { } values)
            return null;

        var model = new LocalModel(near.Field(rates, values), [], []);
        for (int i = 0; i < values.Length; i++)
        {
            bool isLinear = i < laws.Length && laws[i].Degree == 1;
            if (isLinear && values[i].AsPolynomial is { } law && !law.Has(power => power.Symbol >= anchor.Length))
                model.Linear.Add(law);
            else
                model.Others.Add(values[i]);
        }

        // Constants may be related in ways that were not seen when the laws were found to be independent.
        if (!laws.Any(HoldsConstant))
            return model;
        Interval[][] gradients = model.Gradients([.. anchor.Select(Interval.Of)]);
        return IntervalRank.IndependentRows(gradients, gradients.Length) is null ? null : model;
    }

    private bool IsAnchor(Rational[] anchor, int[] special)
    {
        if (anchor.Length != InputCount || !special.All(Source.IsParameter))
            return false;
        bool HasAllowedSign(int input) =>
            anchor[input].IsZero ? special.Contains(input) : anchor[input].Sign > 0 || MayBeNegative(input);
        return Enumerable.Range(0, anchor.Length).All(HasAllowedSign);
    }

    private bool HoldsConstant(Law law) => law.Value.Has(power => power.Symbol >= Source.Symbols.Count);

    private Expanded? Expand(Law law) => Cached(law, () =>
        {
            FractionSum value = HoldsConstant(law) ? Expand(law.Formula) : law.Value;
            return new(value, [.. normal?.SignsNeededBy([law.Value]).Select(Expand) ?? []]);
        });

    private Expanded? Expand(OtherLaw law) => Cached(law, () =>
        {
            IEnumerable<Expression> positive = law.Conditions.Where(c => c.IsPositive).Select(c => c.Formula);
            return new(Expand(law.Formula), [.. positive.Select(Expand)]);
        });

    private FractionSum Expand(Expression formula) =>
        new SymbolExpander(Source.Symbols, Source.AllUnknowns).Evaluate(formula, "");

    private Expanded? Cached(object law, Func<Expanded> expand)
    {
        if (expanded.TryGetValue(law, out Expanded? known))
            return known;
        try
        {
            return expanded[law] = expand();
        }
        catch (ModelException)
        {
            // It is too large, or is defined piece by piece.
            return expanded[law] = null;
        }
    }

    /// <summary>A law in the symbols of the source, and the functions that must be positive for it to hold.</summary>
    private sealed record Expanded(FractionSum Value, FractionSum[] Positive);
}
