using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>Recognises formulas that keep their value throughout a simulation. It may miss some.</summary>
internal sealed class FixedFormulas(Model model, Roles roles, InitialValues values)
{
    /// <summary>The exact value, or null if it may change or is not known.</summary>
    public Rational? ValueOf(Expression formula, string owner) =>
        formula.Parts().All(IsFixed) ? values.Evaluate(formula, owner) : null;

    /// <summary>Whether the formula, or one of its factors, is always 0.</summary>
    public bool Vanishes(Expression formula)
    {
        if (formula is Product)
            return formula.Operands.Any(Vanishes);
        double Value(string name) => values.Of(model.Index.Quantities[name])?.ToDouble() ?? double.NaN;
        return formula.Parts().All(IsFixed) && FloatingFormula.Value(formula, Value, time: 0) == 0;
    }

    private bool IsFixed(Expression part) =>
        part switch
        {
            Reference name => model.Index.Quantities.TryGetValue(name.Name, out Quantity? quantity)
                && IsFixed(quantity),
            Builtin builtin => builtin.Name != "time" && Builtins.IsContinuous(builtin.Name),
            _ => part is not FunctionCall,
        };

    private bool IsFixed(Quantity quantity) =>
        roles.Of(quantity) == Role.Parameter && !roles.IsReset(quantity) && !quantity.IsConcentration;
}
