using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>Reads formulas in the symbols of a field, as answers write them: a name means its symbol, whatever it means in the model's own formulas.</summary>
internal static class SymbolFormula
{
    /// <summary>A parameter whose value has been put in stands for that value.</summary>
    /// <exception cref="ModelException">The text is not a rational function of the symbols.</exception>
    public static FractionSum Parse(string text, SymbolTable symbols, SourcePlace place)
    {
        var lexer = new Lexer(new SourceText(place.ToString(), text), Dialect.FreeForm);
        Expression formula = new FormulaParser(lexer, (name, at) =>
            symbols.IndexOf(name) >= 0
                ? new Reference(name)
                : throw new ModelException(
                    at,
                    $"'{name}' is no variable or parameter of the model",
                    Spelling.Advice(name, Enumerable.Range(0, symbols.Count).Select(symbol => symbols[symbol].Name))
                )
        ).Parse();
        return lexer.Current.Kind == TokenKind.End
            ? new Evaluator(symbols).Evaluate(formula, "")
            : throw lexer.Unexpected("the end of the formula", "Write one formula, with + - * / ^ and brackets");
    }

    /// <summary>Multiplies out formulas that have been parsed, and whose names are all symbols.</summary>
    public static Func<Expression, FractionSum> Evaluation(SymbolTable symbols)
    {
        var evaluator = new Evaluator(symbols);
        return formula => evaluator.Evaluate(formula, "");
    }

    private sealed class Evaluator(SymbolTable symbols)
        : FormulaEvaluator<FractionSum>(new Model("", "", []).Index, static _ => null, steps: 500_000_000)
    {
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
                _ => AsConstant(operands[1]) is { IsInteger: true, Size: < 30 } exponent
                && exponent.Numerator.TryGetInt32(out int power)
                    ? operands[0].Pow(power)
                    : throw new ModelException(
                        node.Place,
                        "the exponent is not an integer of at most eight digits",
                        "Write one"
                    ),
            };

        protected override FractionSum TooLarge(Expression formula) =>
            throw new ModelException(
                formula.Place,
                "this formula has too many terms once it is multiplied out",
                "Lower its powers"
            );

        protected override FractionSum DividedByZero(Expression node, bool guarded) => throw DivisionByZero(node.Place);
    }
}
