using ConsLaw.Models;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// The formulas of a reduced model, for an answer. An eliminated variable is replaced by its formula in brackets and
/// not multiplied out, which keeps the rates as short as the model's own.
/// </summary>
internal sealed class ReducedSystem : IReducedFormulas
{
    // An eliminated variable with a longer formula keeps its name in the rates.
    private const int MostPartsInPlace = 30;

    private readonly Model model;
    private readonly VectorField field;
    private readonly Elimination elimination;
    private readonly Dictionary<int, string> totalNames;
    private readonly Dictionary<int, Expression> solved = [];
    private readonly Abbreviations abbreviations;
    private readonly LawFormulas laws;

    private ReducedSystem(Model model, VectorField field, Elimination elimination, bool isSelfContained)
    {
        (this.model, this.field, this.elimination) = (model, field, elimination);
        totalNames = elimination.Totals.ToDictionary(total => total.Symbol, total => total.Name);
        abbreviations = new([.. model.Index.Names, .. elimination.Names]);
        Coefficients? coefficients = isSelfContained ? null : new(field, Original, abbreviations);
        laws = new(field, Original, coefficients);
        Totals =
        [
            .. elimination.Totals.Select(total => new NamedFormula(total.Name, laws.Of(total.Law.Value))),
            .. elimination.Others.Select(other => new NamedFormula(other.Total, other.Law.Formula)),
        ];

        foreach (FormulaSolution solution in elimination.Others)
            solved[solution.Variable] = InKeptVariables(solution.Value);
        var solutions = new LawFormulas(field, Substituted, coefficients);
        foreach (EliminatedVariable solution in Enumerable.Reverse(elimination.Solutions))
            solved[solution.Variable] = solutions.Of(solution);
        Eliminated = [.. Variables.Where(solved.ContainsKey).Select(i => new NamedFormula(NameOf(i), solved[i]))];
        Bounds = [.. elimination.Solutions.Where(MayBeNegative).Select(solution => solved[solution.Variable])];
        Divisors = elimination.Divisors.ConvertAll(laws.Of);
        Equations = isSelfContained ? SelfContainedEquations() : ReadableEquations();

        IEnumerable<Expression> formulas = Equations.Concat(Eliminated).Concat(Totals).Select(named => named.Formula);
        Definitions = abbreviations.UsedBy([.. formulas, .. Divisors]);
        Symbols = Table(isSelfContained);
    }

    public IReadOnlyList<NamedFormula> Equations { get; }

    /// <summary>None of these formulas holds another eliminated variable.</summary>
    public IReadOnlyList<NamedFormula> Eliminated { get; }

    public IReadOnlyList<NamedFormula> Totals { get; }

    public IReadOnlyList<NamedFormula> Definitions { get; }

    /// <summary>What must be non-negative for the eliminated variables to be so.</summary>
    public IReadOnlyList<Expression> Bounds { get; }

    /// <inheritdoc cref="Elimination.Divisors"/>
    public IReadOnlyList<Expression> Divisors { get; }

    public OrderedDictionary<string, string> OpenFunctions { get; } = [];

    /// <summary>Whether the equations may hold an eliminated variable by its name.</summary>
    public bool NamesEliminated { get; private set; }

    public SymbolTable Symbols { get; }

    /// <summary>Writes the formulas with no function in them: even a square root is a power.</summary>
    public FormulaPrinter RationalPrinter => new(Symbols, new PowerNotation(symbol => Symbols[symbol].Name));

    private IEnumerable<int> Variables => this.field.Symbols.Variables.Select(i => this.field.Symbols.IndexOf(i.Name));

    /// <summary>The real formulas, with a name for each long part.</summary>
    public static ReducedSystem Readable(Model model, VectorField field, Elimination elimination) =>
        new(model, field, elimination, isSelfContained: false);

    /// <summary>Rational formulas without definitions, in which the unknown functions are symbols.</summary>
    public static ReducedSystem SelfContained(Model model, VectorField field, Elimination elimination) =>
        new(model, field, elimination, isSelfContained: true);

    private static bool MayBeNegative(EliminatedVariable solution) =>
        !solution.IsNegative
        && solution.Value.Numerator.Concat(solution.Value.Denominator).Any(term => term.Coefficient.Sign < 0);

    private string NameOf(int symbol) => totalNames.GetValueOrDefault(symbol) ?? field.NameOf(symbol);

    private Expression Original(int symbol) =>
        symbol < field.Symbols.Count && field.Symbols[symbol] is { IsFixed: true, Value: { } value }
            ? new Number(value)
            : new Reference(NameOf(symbol));

    private Expression InKeptVariables(Expression formula) =>
        Folded.Substitute(formula, name =>
            elimination.Others.Find(other => NameOf(other.Variable) == name) is { } inner
                ? InKeptVariables(inner.Value)
                : null
        );

    private Expression Substituted(int symbol) => solved.GetValueOrDefault(symbol) ?? Original(symbol);

    private Expression SubstitutedIfShort(int symbol)
    {
        if (!Substituted(symbol).IsLongerThan(MostPartsInPlace))
            return Substituted(symbol);
        NamesEliminated = true;
        return Original(symbol);
    }

    private List<NamedFormula> SelfContainedEquations()
    {
        foreach (UnknownFunction unknown in field.Unknowns)
            OpenFunctions[field.NameOf(unknown.Symbol)] = unknown.Description;
        var formulas = new PolynomialFormulas(field.Dimension, Substituted);
        return WithSlowVariables(Kept().Select(variable => formulas.Sum(field.Rates[variable])), formulas.Sum);
    }

    private List<NamedFormula> ReadableEquations()
    {
        var expanded = new ExpandedRates(field, SubstitutedIfShort, NameOpen, abbreviations);
        IEnumerable<Expression> rates = WrittenRates.Of(model, field, Kept(), SubstitutedIfShort, abbreviations)
            ?? Kept().Select(variable => expanded.Of(field.Rates[variable]));
        return WithSlowVariables(rates, expanded.Of);
    }

    private int[] Kept() => [.. Variables.Where(variable => !solved.ContainsKey(variable))];

    // A slow rate is always multiplied out, since that is how the fast terms cancel.
    private List<NamedFormula> WithSlowVariables(IEnumerable<Expression> rates, Func<FractionSum, Expression> write) =>
        [
            .. Kept().Zip(rates, (variable, rate) => new NamedFormula(NameOf(variable), rate)),
            .. from total in elimination.Totals
            where !total.Law.IsExact
            select new NamedFormula(total.Name, write(field.Derivative(total.Law.Value))),
        ];

    private Reference NameOpen(UnknownFunction unknown)
    {
        string name = unknown.Name ?? abbreviations.NewName("u");
        OpenFunctions[name] = unknown.Description;
        return new(name);
    }

    private SymbolTable Table(bool isSelfContained)
    {
        ILookup<bool, string> totals = elimination.Totals.ToLookup(total => total.Law.IsExact, total => total.Name);
        IEnumerable<string> constant = totals[true].Concat(elimination.Others.Select(other => other.Total));
        IEnumerable<string> defined = OpenFunctions.Keys.Concat(Definitions.Select(i => i.Name));
        return isSelfContained
            ? IReducedFormulas.Table(field.Symbols, totals[false], constant.Concat(defined), [])
            : IReducedFormulas.Table(field.Symbols, totals[false], constant, defined);
    }

    private sealed class PowerNotation(Func<int, string> nameOf) : Notation(nameOf)
    {
        public override string Root(string formula, int degree) => Power($"({formula})", $"(1/{degree})");
    }
}
