namespace ConsLaw.Models;

/// <summary>Turns a model into its vector field: numbers the symbols, puts in the values asked for, and expands the rates.</summary>
internal sealed class FieldBuilder(Model model, AnalysisOptions options)
{
    public VectorField Build()
    {
        var values = new InitialValues(model, options.Values);
        var symbols = new SymbolTable(
            [.. model.Quantities.Where(quantity => quantity.Rate is not null).Select(quantity => new Symbol(quantity, values.Of(quantity)))],
            [.. model.Quantities.Where(quantity => quantity.Rate is null).Select(Parameter)]);
        var expander = new Expander(reference => symbols.IndexOf(reference.Name) is var number && symbols[number] is { IsFixed: true, Value: { } value }
            ? new Polynomial(value)
            : new Polynomial(1, Monomial.Of(number)));
        return new(symbols, [.. Enumerable.Range(0, symbols.VariableCount).Select(variable => expander.Expand(symbols[variable].Quantity.Rate!))]);

        Symbol Parameter(Quantity quantity) =>
            new(quantity, values.Of(quantity)) { IsFixed = values.IsSet(quantity) || (options.Numeric && values.Of(quantity) is not null) };
    }
}
