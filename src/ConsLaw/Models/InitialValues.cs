namespace ConsLaw.Models;

/// <summary>The exact values at time 0: those that the caller set, and otherwise the model's.</summary>
internal sealed class InitialValues
{
    private readonly Dictionary<string, Quantity> quantities;
    private readonly Dictionary<Quantity, Rational> overrides = [];
    private readonly Dictionary<Quantity, Rational?> known = [];
    private readonly List<Quantity> inProgress = [];

    public InitialValues(Model model, IReadOnlyDictionary<string, string> settings)
    {
        quantities = model.Quantities.ToDictionary(quantity => quantity.Name);
        foreach ((string name, string text) in settings.OrderBy(setting => setting.Key, NaturalOrder.Instance))
        {
            var place = new SourcePlace($"--set {name}={text}");
            if (!quantities.TryGetValue(name, out Quantity? quantity))
                throw new ModelException(place, $"{model.Source} has no parameter or variable named '{name}'", Spelling.Advice(name, quantities.Keys));
            if (text.Length > Limits.Digits || !Rational.TryParse(text, out Rational value))
                throw new ModelException(place, $"'{text}' is not a number", "Write an integer, a decimal with a point, or a fraction, such as 2, 0.5, 1e-3 or 2/3");
            overrides[quantity] = value;
        }
    }

    public bool IsSet(Quantity quantity) => overrides.ContainsKey(quantity);

    public Rational? Of(Quantity quantity)
    {
        if (overrides.TryGetValue(quantity, out Rational set))
            return set;
        if (quantity.Initial is null or Number)
            return (quantity.Initial as Number)?.Value;
        if (known.TryGetValue(quantity, out Rational? value))
            return value;
        if (inProgress.IndexOf(quantity) is >= 0 and int start)
        {
            string circle = string.Join(" → ", inProgress[start..].Append(quantity).Select(member => member.Name));
            throw new ModelException(quantity.Initial.Place, $"the values are defined in a circle: {circle}", "Give one of them a number");
        }

        inProgress.Add(quantity);
        FractionSum result = new Expander(reference => Of(quantities[reference.Name]) is { } number ? new Polynomial(number) : new Polynomial(1, Monomial.Of(0))).Expand(quantity.Initial);
        inProgress.RemoveAt(inProgress.Count - 1);
        return known[quantity] = result.AsPolynomial is { IsConstant: true } constant ? constant.LeadingCoefficient : null;
    }
}
