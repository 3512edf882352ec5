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
    public static FractionSum Parse(string text, SymbolTable symbols, SourcePlace place) =>
        Evaluation(symbols)(Read(text, symbols, place));

    /// <summary>A formula that may also hold functions, <c>time</c> and <c>pi</c>.</summary>
    /// <exception cref="ModelException">The text is not one.</exception>
    public static Expression Read(string text, SymbolTable symbols, SourcePlace place)
    {
        var lexer = new Lexer(new SourceText(place.ToString(), text), Dialect.FreeForm);
        Expression formula = new FormulaParser(lexer, (name, at) => Refer(name, at, symbols))
        {
            Call = InfixFunctions.Known,
        }.Parse();
        if (!lexer.AtEnd)
            throw lexer.Unexpected("the end of the formula", "Write one formula, with + - * / ^ and brackets");
        return formula;
    }

    /// <summary>Multiplies out rational formulas that have been parsed, and whose names are all symbols.</summary>
    public static Func<Expression, FractionSum> Evaluation(SymbolTable symbols)
    {
        var expander = new SymbolExpander(symbols);
        return formula => expander.Evaluate(formula, "");
    }

    private static Expression Refer(string name, SourcePlace place, SymbolTable symbols)
    {
        if (symbols.IndexOf(name) >= 0)
            return new Reference(name);
        if (name == symbols.NameOfTime || name == "pi")
            return new Builtin(name == "pi" ? name : "time") { Place = place };
        IEnumerable<string> names = Enumerable.Range(0, symbols.Count).Select(symbol => symbols[symbol].Name);
        throw new ModelException(
            place,
            $"'{name}' is no variable or parameter of the model",
            Spelling.Advice(name, names)
        );
    }
}
