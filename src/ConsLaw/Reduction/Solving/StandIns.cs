using System.Globalization;
using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// A number for every name at time 0. What the model gives no value gets a generic one, and formulas are evaluated on
/// those: exactly where they are rational, and otherwise rounded. So values that the model ties together stay so.
/// </summary>
internal sealed class StandIns(Model model, SymbolTable symbols, IReadOnlyDictionary<string, string> settings)
    : FormulaEvaluator<Rational>(
        model.Index,
        key => settings.ContainsKey(key) ? null : model.Index.InitialDefinition(key),
        Effort.Formulas.InitialValue
    )
{
    // Generic values lie between 1 and 2, in so many steps that no relation holds among them by chance.
    private const int GenericSteps = 1 << 30;

    private readonly InitialValues given = new(model, settings);

    /// <summary>The value of a symbol, in the measure that laws use.</summary>
    public Rational Of(Symbol symbol) =>
        symbol.IsConverted ? ValueOf(symbol.Name) * ValueOf(symbol.Quantity.Compartment!.Name) : ValueOf(symbol.Name);

    protected override Rational Constant(Rational value) => value;

    protected override Rational? AsConstant(Rational value) => value;

    protected override Rational Leaf(string name) =>
        settings.ContainsKey(name) ? given.Of(model.Index.Quantities[name])!.Value : Generic(name);

    protected override Rational Apply(Expression node, Rational[] operands) =>
        InitialValues.Exactly(node, [.. operands.Select(operand => (Rational?)operand)])
        ?? Rounded(node, operands)
        ?? Generic(Owner);

    protected override Rational TooLarge(Expression formula) => Generic(Owner);

    protected override Rational DividedByZero(Expression node, bool guarded) => Generic(Owner);

    private static Rational? Rounded(Expression node, Rational[] operands)
    {
        double? value = FloatingBuiltins.Of(node)?.Invoke(Array.ConvertAll(operands, operand => operand.ToDouble()));
        string digits = value?.ToString("e15", CultureInfo.InvariantCulture) ?? "";
        return Rational.TryParse(digits, out Rational rounded) ? rounded : null;
    }

    private Rational Generic(string name)
    {
        var random = new SeededRandom(unchecked((ulong)symbols.IndexOf(name)));
        return new(GenericSteps + random.Next(1, GenericSteps), GenericSteps);
    }
}
