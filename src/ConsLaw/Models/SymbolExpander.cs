namespace ConsLaw.Models;

/// <summary>
/// Multiplies out formulas whose names are all symbols, as answers write them. A parameter whose value has been put in
/// stands for that value.
/// </summary>
/// <param name="symbols">The symbols.</param>
/// <param name="unknowns">Takes the elementary functions. Without it, the formula must be rational.</param>
internal sealed class SymbolExpander(SymbolTable symbols, UnknownFunctions? unknowns = null)
    : FormulaEvaluator<FractionSum>(new Model("", "", []).Index, static _ => null, Effort.Reading.Formula)
{
    // A size in bits that every exponent of eight digits stays below.
    private const int ExponentSize = 30;

    protected override FractionSum Constant(Rational value) => new Polynomial(value);

    protected override Rational? AsConstant(FractionSum value) =>
        value.AsPolynomial is { IsConstant: true } constant ? constant.LeadingCoefficient : null;

    protected override FractionSum Leaf(string name) =>
        symbols[symbols.IndexOf(name)] is { IsFixed: true, Value: { } value }
            ? new Polynomial(value)
            : new Polynomial(1, Monomial.Of(symbols.IndexOf(name)));

    protected override FractionSum Apply(Expression node, FractionSum[] operands) =>
        node switch
        {
            Sum => FractionSum.Sum(operands),
            Product => FractionSum.Product(operands),
            Negation => -operands[0],
            Reciprocal => operands[0].Inverse(),
            Exponentiation when unknowns is null || AsConstant(operands[1]) is { IsInteger: true } => operands[0]
                .Pow(Exponent(operands[1], node.Place)),
            Exponentiation or Builtin when unknowns is not null && Builtins.IsElementary(node) => unknowns.Shared(
                node,
                operands,
                symbol => new(symbol, FormulaText.Excerpt(node))
            ),
            _ => throw new ModelException(
                node.Place,
                $"{FormulaText.Excerpt(node)} is not {(unknowns is null ? "a rational" : "an elementary")} function",
                unknowns is null ? "Use + - * / and whole powers" : $"Use + - * / ^ and {Builtins.ElementaryNames}"
            ),
        };

    protected override FractionSum TooLarge(Expression formula) =>
        throw new ModelException(
            formula.Place,
            "this formula has too many terms once it is multiplied out",
            "Lower its powers"
        );

    protected override FractionSum DividedByZero(Expression node, bool guarded) => throw DivisionByZero(node.Place);

    private int Exponent(FractionSum value, SourcePlace place)
    {
        if (
            AsConstant(value) is { IsInteger: true, Size: < ExponentSize } exponent
            && exponent.Numerator.TryGetInt32(out int power)
        )
            return power;
        throw new ModelException(place, "the exponent is not an integer of at most eight digits", "Write one");
    }
}
