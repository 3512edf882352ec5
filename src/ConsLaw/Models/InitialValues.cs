namespace ConsLaw.Models;

/// <summary>
/// The exact values at time 0: those that the caller set, and otherwise the model's. Null is missing, irrational or
/// undefined.
/// </summary>
internal sealed class InitialValues : FormulaEvaluator<Rational?>
{
    /// <summary>
    /// In a reduced model, an eliminated variable's name with this is the parameter that holds its start.
    /// </summary>
    public const string StartSuffix = "_init";

    // What replaces the model's own initial values. An algebraic rule holds at time 0 too, and overrules them with an
    // unknown one.
    private readonly Dictionary<string, Rational?> overrides;

    public InitialValues(Model model, IReadOnlyDictionary<string, string> settings)
        : this(model.Index, Overrides(model, settings)) { }

    private InitialValues(ModelIndex index, Dictionary<string, Rational?> overrides)
        : base(
            index,
            key => overrides.ContainsKey(key) ? null : index.InitialDefinition(key),
            Effort.Formulas.InitialValue
        ) => this.overrides = overrides;

    public bool IsSet(Quantity quantity) => overrides.GetValueOrDefault(quantity.Name) is not null;

    public Rational? Of(Quantity quantity) =>
        quantity is { Assignment: null, Initial: Number number } && !overrides.ContainsKey(quantity.Name)
            ? number.Value
            : ValueOf(quantity.Name);

    /// <summary>
    /// The amount of a species whose name means its concentration. One that the model gives needs no size.
    /// </summary>
    public Rational? AmountOf(Quantity species) =>
        species.Initial is Product { Operands: [var amount, Reciprocal { Operand: Reference size }] }
        && size.Name == species.Compartment!.Name
        && !overrides.ContainsKey(species.Name)
            ? Evaluate(amount, species.Name)
            : Of(species) * Of(species.Compartment!);

    /// <summary>The value of an operation at time 0, if it is rational.</summary>
    public static Rational? Exactly(Expression node, Rational?[] operands) =>
        (node, operands) switch
        {
            (Sum, _) => operands.Aggregate((Rational?)0, (sum, term) => sum + term),
            (Product, _) => operands.Aggregate((Rational?)1, (product, factor) => product * factor),
            (Negation, _) => -operands[0],
            (Reciprocal, _) => operands[0]?.Inverse,
            (Exponentiation, [{ } value, { IsInteger: true } exponent])
                when exponent.Abs <= Limits.Exponent && exponent.Numerator.TryGetInt32(out int power) =>
                Rational.One.TimesPower(value, power),
            (Exponentiation, [{ } value, { } exponent]) => Builtins.Power(value, exponent),
            (Builtin { Name: "time" }, _) => 0,
            _ => null,
        };

    protected override Rational? Constant(Rational value) => value;

    protected override Rational? AsConstant(Rational? value) => value;

    protected override Rational? Leaf(string name) => overrides.GetValueOrDefault(name);

    protected override Rational? Apply(Expression node, Rational?[] operands) => Exactly(node, operands);

    protected override Rational? TooLarge(Expression formula) => null;

    // Real models often start at a pole of a rule; only a denominator of numbers alone is surely a slip.
    protected override Rational? DividedByZero(Expression node, bool guarded) =>
        !guarded && node.Operands[0] is Number && node.Place.Source is not null
            ? throw DivisionByZero(node.Place)
            : null;

    private static Dictionary<string, Rational?> Overrides(Model model, IReadOnlyDictionary<string, string> settings)
    {
        Dictionary<string, Rational?> overrides = Roles
            .Algebraic(model)
            .ToDictionary(quantity => quantity.Name, Rational? (_) => null);
        foreach ((string name, string text) in settings.OrderBy(setting => setting.Key, NaturalOrder.Instance))
        {
            if (!overrides.TryAdd(name, Parse(model, name, text)))
                throw new ModelException(
                    new($"--set {name}={text}"),
                    $"'{name}' may be determined by an algebraic rule",
                    "Declare it constant, or set other names"
                );
        }

        return overrides;
    }

    private static Rational Parse(Model model, string name, string text)
    {
        var place = new SourcePlace($"--set {name}={text}");
        if (!model.Index.Quantities.TryGetValue(name, out Quantity? quantity))
            throw new ModelException(
                place,
                $"{model.Source} has no parameter or variable named '{name}'",
                Spelling.Advice(name, model.Index.Quantities.Keys)
            );
        if (quantity.Assignment is { } rule)
        {
            string remedy = model.Index.Quantities.ContainsKey(name + StartSuffix)
                ? $"For its initial value, use --set {name}{StartSuffix}={text}"
                : "Set the names in the rule instead";
            throw new ModelException(
                place,
                $"'{name}' is defined by the rule {name} := {FormulaText.Excerpt(rule)}",
                remedy
            );
        }

        return text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value)
            ? value
            : throw new ModelException(
                place,
                $"'{text}' is not a number",
                "Write an integer, a decimal with a point, or a fraction, such as 2, 0.5, 1e-3 or 2/3"
            );
    }
}
