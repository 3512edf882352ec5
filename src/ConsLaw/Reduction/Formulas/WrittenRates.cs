using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// The rates as the model wrote them, for a model that swells when they are multiplied out. Calls are written out,
/// and rules and reactions keep their names.
/// </summary>
internal sealed class WrittenRates : FormulaEvaluator<Expression>
{
    // Calls within calls can double a formula at each level.
    private const int MostParts = 100_000;

    // Rates are swollen if, multiplied out, they have more names and terms than this, and than the written ones have
    // parts.
    private const int ShortRates = 300;

    private readonly SymbolTable symbols;
    private readonly Func<int, Expression> symbolAt;
    private readonly Abbreviations abbreviations;

    // Whether a formula was met that does not say what it is in the field's symbols.
    private bool isOpen;

    private WrittenRates(Model model, SymbolTable symbols, Func<int, Expression> symbolAt, Abbreviations abbreviations)
        : base(model.Index, model.Index.Definition, Effort.Reduce.WriteRate) =>
        (this.symbols, this.symbolAt, this.abbreviations) = (symbols, symbolAt, abbreviations);

    /// <summary>
    /// The rates of these variables, or null if the expanded ones are as good, or these cannot be had.
    /// </summary>
    public static List<Expression>? Of(
        Model model,
        VectorField field,
        IReadOnlyList<int> variables,
        Func<int, Expression> symbolAt,
        Abbreviations abbreviations
    )
    {
        long expanded = ExpandedLength(field, variables);
        if (expanded <= ShortRates || model.Reactions.Any(reaction => reaction.IsFast))
            return null;

        var writer = new WrittenRates(model, field.Symbols, symbolAt, abbreviations);
        var equations = new RateEquations(model);
        List<Expression> rates =
        [
            .. from variable in variables
            let quantity = field.Symbols[variable].Quantity
            select writer.Bounded(writer.Evaluate(equations.Of(quantity), quantity.Name)),
        ];
        if (writer.isOpen)
            return null;

        IEnumerable<Expression> definitions = abbreviations.UsedBy(rates).Select(named => named.Formula);
        return rates.Concat(definitions).Sum(formula => formula.Size()) < expanded ? rates : null;
    }

    protected override Expression Constant(Rational value) => new Number(value);

    protected override Rational? AsConstant(Expression value) => (value as Number)?.Value;

    protected override Expression Leaf(string name)
    {
        int symbol = symbols.IndexOf(name);
        if (symbol < 0)
            return Open();
        return symbols[symbol].IsConverted
            ? Folded.Quotient(symbolAt(symbol), ValueOf(symbols[symbol].Quantity.Compartment!.Name))
            : symbolAt(symbol);
    }

    protected override Expression Apply(Expression node, Expression[] operands) =>
        node is Unspecified || Dependencies.IsHistory(node) ? Open() : Folded.Operation(node, operands);

    protected override Expression Named(string key, Expression value) =>
        value is Number or Reference || isOpen ? value : abbreviations.Define(key, Bounded(value));

    protected override Expression TooLarge(Expression formula) => Open();

    protected override Expression DividedByZero(Expression node, bool guarded) => Open();

    private static long ExpandedLength(VectorField field, IReadOnlyList<int> variables)
    {
        FractionSum[] rates = [.. variables.Select(variable => field.Rates[variable])];
        UnknownFunction[] unknowns = [.. field.UnknownsWithin(rates)];
        if (unknowns.Any(unknown => unknown.IsOversized))
            return long.MaxValue;

        IEnumerable<Polynomial> polynomials =
            from function in rates.Concat(unknowns.SelectMany(unknown => unknown.Operands))
            from fraction in function.Fractions
            from polynomial in fraction.Denominator.Factors.Select(factor => factor.Base).Append(fraction.Numerator)
            select polynomial;
        return polynomials.Sum(polynomial => (long)polynomial.Count + polynomial.AllPowers.Length);
    }

    private Expression Bounded(Expression formula) => formula.IsLongerThan(MostParts) ? Open() : formula;

    private Builtin Open()
    {
        isOpen = true;
        return new("notanumber");
    }
}
