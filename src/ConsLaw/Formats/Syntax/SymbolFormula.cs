using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>
/// Reads formulas in the symbols of a field, as answers write them: a name means its symbol, whatever it means in the
/// model's own formulas.
/// </summary>
internal static class SymbolFormula
{
    /// <summary>A parameter whose value has been put in stands for that value.</summary>
    /// <exception cref="ModelException">The text is not a rational function of the symbols.</exception>
    public static FractionSum Parse(string text, SymbolTable symbols, SourcePlace place)
    {
        var lexer = new Lexer(new SourceText(place.ToString(), text), Dialect.FreeForm);
        Expression formula = new FormulaParser(lexer, (name, at) => Refer(name, at, symbols)).Parse();
        if (!lexer.AtEnd)
            throw lexer.Unexpected("the end of the formula", "Write one formula, with + - * / ^ and brackets");
        return Evaluation(symbols)(formula);
    }

    /// <summary>Multiplies out formulas that have been parsed, and whose names are all symbols.</summary>
    public static Func<Expression, FractionSum> Evaluation(SymbolTable symbols)
    {
        var evaluator = new Evaluator(symbols);
        return formula => evaluator.Evaluate(formula, "");
    }

    private static Reference Refer(string name, SourcePlace place, SymbolTable symbols)
    {
        if (symbols.IndexOf(name) >= 0)
            return new(name);
        IEnumerable<string> names = Enumerable.Range(0, symbols.Count).Select(symbol => symbols[symbol].Name);
        throw new ModelException(
            place,
            $"'{name}' is no variable or parameter of the model",
            Spelling.Advice(name, names)
        );
    }

    private sealed class Evaluator(SymbolTable symbols)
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
                _ => operands[0].Pow(Exponent(operands[1], node.Place)),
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
            Rational? exponent = AsConstant(value);
            bool isSmallInteger = exponent is { IsInteger: true, Size: < ExponentSize };
            if (isSmallInteger && exponent!.Value.Numerator.TryGetInt32(out int power))
                return power;
            throw new ModelException(place, "the exponent is not an integer of at most eight digits", "Write one");
        }
    }
}
