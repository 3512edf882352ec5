using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// The symbols of a field just after an event, as formulas in the state before it. As in SBML, a concentration that is
/// assigned becomes an amount at the old size, and a change of size then keeps all amounts.
/// </summary>
internal sealed class StateAfter(ModelEvent change, Workspace workspace, ModelDraft draft)
{
    private readonly Dictionary<string, Expression> assigned = change.Assignments.ToDictionary(
        set => set.Target.Name,
        set => set.Value
    );

    /// <summary>Whether the event can change a symbol, or a function of symbols.</summary>
    public bool Changes(int number)
    {
        VectorField field = workspace.Field;
        if (number >= field.Symbols.Count)
            return field.AllUnknowns[number].Operands.SelectMany(operand => operand.Symbols()).Any(Changes);
        return assigned.ContainsKey(field.NameOf(number)) || NewSize(field.Symbols[number]) is not null;
    }

    public Expression SymbolAt(int number)
    {
        if (!Changes(number))
            return draft.SymbolAt(number);

        Symbol symbol = workspace.Field.Symbols[number];
        Expression value = assigned.GetValueOrDefault(symbol.Name) ?? new Reference(symbol.Name);
        Expression? newSize = NewSize(symbol);
        if (!symbol.IsConverted && newSize is null)
            return value;
        Expression amount = Folded.Product([value, ModelDraft.SizeOf(symbol)]);
        return newSize is null ? amount : Folded.Quotient(amount, newSize);
    }

    // Null unless the symbol is a concentration that the event dilutes.
    private Expression? NewSize(Symbol symbol) =>
        symbol is { IsConverted: false, Quantity.IsConcentration: true }
            ? NewValue(symbol.Quantity.Compartment!.Name)
            : null;

    private Expression? NewValue(string name)
    {
        if (assigned.TryGetValue(name, out Expression? value))
            return value;
        ModelIndex index = workspace.Model.Index;
        return
            index.Definition(name) is { } rule && index.QuantitiesIn(rule).Any(used => assigned.ContainsKey(used.Name))
            ? Folded.Substitute(rule, NewValue)
            : null;
    }
}
