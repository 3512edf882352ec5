namespace ConsLaw.Models;

/// <summary>The exact values at time 0: those that the caller set, and otherwise the model's. Null is missing, irrational or undefined.</summary>
internal sealed class InitialValues : FormulaEvaluator<Rational?>
{
    private readonly Dictionary<string, Rational> overrides;

    public InitialValues(Model model, IReadOnlyDictionary<string, string> settings)
        : this(model.Index, settings.OrderBy(setting => setting.Key, NaturalOrder.Instance).ToDictionary(setting => setting.Key, setting => Parse(model, setting.Key, setting.Value)))
    {
    }

    private InitialValues(ModelIndex index, Dictionary<string, Rational> overrides)
        : base(index, key => overrides.ContainsKey(key) ? null : index.InitialDefinition(key), steps: 10_000_000) => this.overrides = overrides;

    public bool IsSet(Quantity quantity) => overrides.ContainsKey(quantity.Name);

    public Rational? Of(Quantity quantity) => quantity is { Assignment: null, Initial: Number number } && !IsSet(quantity) ? number.Value : ValueOf(quantity.Name);

    protected override Rational? Constant(Rational value) => value;

    protected override Rational? AsConstant(Rational? value) => value;

    protected override Rational? Leaf(string name) => overrides.TryGetValue(name, out Rational value) ? value : null;

    protected override Rational? Apply(Expression node, Rational?[] operands) => (node, operands) switch
    {
        (Sum, _) => operands.Aggregate((Rational?)0, (sum, term) => sum + term),
        (Product, _) => operands.Aggregate((Rational?)1, (product, factor) => product * factor),
        (Negation, _) => -operands[0],
        (Reciprocal, _) => operands[0]?.Inverse,
        (Exponentiation, [{ } value, { IsInteger: true } exponent]) when exponent.Abs <= Limits.Exponent && exponent.Numerator.TryGetInt32(out int power) => Rational.One.TimesPower(value, power),
        (Exponentiation, [{ } value, { } exponent]) => Builtins.Power(value, exponent),
        (Builtin { Name: "time" }, _) => 0,
        _ => null,
    };

    protected override Rational? TooLarge(Expression formula) => null;

    // Real models often start at a pole of a rule; only a denominator of numbers alone is surely a slip.
    protected override Rational? DividedByZero(Expression node, bool guarded) => !guarded && node.Operands[0] is Number && node.Place.Source is not null ? throw DivisionByZero(node.Place) : null;

    private static Rational Parse(Model model, string name, string text)
    {
        var place = new SourcePlace($"--set {name}={text}");
        if (!model.Index.Quantities.TryGetValue(name, out Quantity? quantity))
            throw new ModelException(place, $"{model.Source} has no parameter or variable named '{name}'", Spelling.Advice(name, model.Index.Quantities.Keys));
        if (quantity.Assignment is { } rule)
            throw new ModelException(place, $"'{name}' is defined by the rule {name} := {FormulaText.Excerpt(rule)}", "Set the names in the rule instead");
        return text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value) ? value
            : throw new ModelException(place, $"'{text}' is not a number", "Write an integer, a decimal with a point, or a fraction, such as 2, 0.5, 1e-3 or 2/3");
    }
}
