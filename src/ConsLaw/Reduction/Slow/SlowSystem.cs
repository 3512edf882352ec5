using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// The formulas of a model on a slow manifold, for an answer. The eliminated variables keep their names in a rate,
/// unless putting them in leaves a short quotient, such as the rate law of Michaelis and Menten.
/// </summary>
internal sealed class SlowSystem : IReducedFormulas
{
    // The terms and factors of a quotient that counts as short, however short the rate was before.
    private const int ShortQuotient = 24;

    private readonly VectorField field;
    private readonly Chart chart;
    private readonly HashSet<int> gone;
    private readonly Abbreviations abbreviations;
    private readonly SlowFormulas formulas;

    // The symbols that are rational functions of others.
    private readonly Dictionary<int, FractionSum> rational;

    public SlowSystem(Workspace workspace, SlowModel model)
    {
        field = workspace.Field;
        chart = model.Chart;
        gone = [.. chart.Images.Keys, .. chart.Fast.Select(fast => fast.Variable)];
        abbreviations = new([.. ModelDraft.NamesIn(workspace.Model), .. chart.Pools.Select(pool => pool.Name)]);
        formulas = new(field, chart, model.Solver, SymbolAt, NameOpen, abbreviations);
        List<FastSolution> solutions = model.Solver.Solutions;
        rational = new(model.Solver.Images.Concat(model.Solver.Definitions));
        foreach (QuotientSolution solution in solutions.OfType<QuotientSolution>())
            rational[solution.Variable] = solution.Numerator * solution.Denominator.Inverse();

        Pool[] slowPools = [.. chart.Pools.Where(pool => pool.Motion == Motion.Slow)];
        Equations =
        [
            .. RatesOfKept(workspace.Model),
            .. slowPools.Select(pool => new NamedFormula(pool.Name, RateOf(model.RateOf(pool)))),
        ];
        Totals = [.. chart.Pools.Select(pool => new NamedFormula(pool.Name, formulas.Write(pool.Law)))];
        Rules = [.. solutions.OfType<ImplicitSolution>().Select(solution => formulas.Write(solution.Equation))];
        NamedFormula[] solved =
        [
            .. solutions
                .Where(solution => solution is not ImplicitSolution)
                .Select(solution => new NamedFormula(field.NameOf(solution.Variable), formulas.Write(solution))),
            .. model.Solver.Images.Select(image => new NamedFormula(
                field.NameOf(image.Key),
                formulas.Write(image.Value)
            )),
        ];
        Definitions = abbreviations.UsedBy([
            .. Equations.Concat(solved).Concat(Totals).Select(i => i.Formula),
            .. Rules,
        ]);
        Eliminated = InOrderOfNeed(solved);
        Symbols = IReducedFormulas.Table(
            field.Symbols,
            slowPools.Select(pool => pool.Name),
            chart.Pools.Except(slowPools).Select(pool => pool.Name),
            OpenFunctions.Keys.Concat(Definitions.Select(definition => definition.Name))
        );
    }

    public IReadOnlyList<NamedFormula> Equations { get; }

    /// <summary>Each comes after those that it needs.</summary>
    public IReadOnlyList<NamedFormula> Eliminated { get; }

    public IReadOnlyList<NamedFormula> Totals { get; }

    public IReadOnlyList<NamedFormula> Definitions { get; }

    /// <summary>The fast equations that were not solved. Each is zero.</summary>
    public IReadOnlyList<Expression> Rules { get; }

    public OrderedDictionary<string, string> OpenFunctions { get; } = [];

    public SymbolTable Symbols { get; }

    private Expression SymbolAt(int symbol) =>
        field.Symbols[symbol] is { IsFixed: true, Value: { } value }
            ? new Number(value)
            : new Reference(field.NameOf(symbol));

    private Reference NameOpen(UnknownFunction unknown)
    {
        string name = unknown.Name ?? abbreviations.NewName("u");
        OpenFunctions[name] = unknown.Description;
        return new(name);
    }

    private IEnumerable<NamedFormula> RatesOfKept(Model model)
    {
        int[] kept =
        [
            .. field.Symbols.Variables.Select(i => field.Symbols.IndexOf(i.Name)).Except([.. gone, .. chart.Frozen]),
        ];
        IEnumerable<Expression> rates = WrittenRates.Of(model, field, kept, SymbolAt, abbreviations)
            ?? kept.Select(variable => RateOf(field.Rates[variable]));
        return kept.Zip(rates, (variable, rate) => new NamedFormula(field.NameOf(variable), rate));
    }

    private Expression RateOf(FractionSum rate) =>
        Budget.TryWithin(Effort.TimeScales.Simplify, () => AsShortQuotient(rate))
        ?? formulas.Write(WithoutFastTerms(rate));

    // Each fast equation is zero, so any multiple of it may be taken from a rate.
    private FractionSum WithoutFastTerms(FractionSum rate)
    {
        foreach (FastVariable fast in chart.Fast)
        {
            if (rate.AsPolynomial is not { } terms || fast.Equation.AsPolynomial is not [var first, ..] equation)
                continue;
            Rational multiple =
                terms.FirstOrDefault(term => term.Monomial == first.Monomial).Coefficient / first.Coefficient;
            Polynomial rest = terms - (equation * new Polynomial(multiple));
            if (rest.Count == terms.Count - equation.Count)
                rate = rest;
        }

        return rate;
    }

    private Expression? AsShortQuotient(FractionSum rate)
    {
        FractionSum value = rate;
        try
        {
            while (value.Symbols().Any(rational.ContainsKey))
                value = value.Map(part => part.Compose(rational.ContainsKey, symbol => rational[symbol]));
        }
        catch (DivideByZeroException)
        {
            return null;
        }

        if (value == rate || value.Symbols().Any(gone.Contains))
            return null;
        RationalFunction quotient = value.ToRationalFunction();
        if (quotient.Size > Math.Max(ShortQuotient, rate.Size))
            return null;
        return Folded.Quotient(formulas.Write(quotient.Numerator), formulas.Write(quotient.Denominator));
    }

    private List<NamedFormula> InOrderOfNeed(NamedFormula[] solved)
    {
        Dictionary<string, NamedFormula> pending = solved.Concat(Definitions).ToDictionary(named => named.Name);
        List<NamedFormula> ordered = [];
        foreach (NamedFormula named in solved)
            Place(named.Name);
        return [.. ordered.Intersect(solved)];

        void Place(string name)
        {
            if (!pending.Remove(name, out NamedFormula? named))
                return;
            foreach (Reference needed in named.Formula.Parts().OfType<Reference>())
                Place(needed.Name);
            ordered.Add(named);
        }
    }
}
