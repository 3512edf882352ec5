namespace ConsLaw.Models;

/// <summary>The order in δ of each symbol, as a <see cref="Truncation"/> gives it or the model's values suggest.</summary>
internal sealed class Magnitudes
{
    private const int GreatestOrder = 10_000;

    private readonly int[] orders;
    private readonly double? logScale;

    /// <exception cref="ModelException">A name or the scale is at fault, or a value is missing.</exception>
    public Magnitudes(VectorField field, Truncation truncation)
    {
        SymbolTable symbols = field.Symbols;
        orders = new int[field.SymbolCount];
        if (truncation.Scale is { } text)
        {
            logScale =
                text.Length <= Limits.Digits
                && Rational.TryParse(text, out Rational scale)
                && scale.ToDouble() is > 1e-300 and <= 0.99
                    ? Log(scale)
                    : throw new ModelException(
                        new($"--scale {text}"),
                        "the scale is not a number between 0 and 1",
                        "Give one such as 0.1"
                    );
        }

        Dictionary<string, int> given = new(truncation.Orders);
        if (truncation.Small is { } small && !given.TryAdd(small, 1))
            throw new ModelException(
                new($"--orders {small}"),
                $"'{small}' is the small parameter, whose order is 1",
                "Leave it out of --orders"
            );
        foreach ((string name, int order) in given)
        {
            var place = new SourcePlace(name == truncation.Small ? $"--small {name}" : $"--orders {name}={order}");
            if (symbols.IndexOf(name) is var symbol && symbol < (name == truncation.Small ? field.Dimension : 0))
            {
                throw new ModelException(
                    place,
                    $"the model has no parameter {(name == truncation.Small ? "" : "or variable ")}named '{name}'",
                    Spelling.Advice(
                        name,
                        symbols
                            .Parameters.Concat(name == truncation.Small ? [] : symbols.Variables)
                            .Select(other => other.Name)
                    )
                );
            }

            orders[symbol] = order is >= -GreatestOrder and <= GreatestOrder
                ? order
                : throw new ModelException(
                    place,
                    $"the order is beyond the limit of {GreatestOrder}",
                    "Use a smaller one"
                );
        }

        if (logScale is not null)
            Derive(field, given);
    }

    public long Of(Monomial monomial) =>
        monomial.Powers.ToArray().Sum(power => (long)orders[power.Symbol] * power.Exponent);

    /// <summary>Numbers have an order only on a scale.</summary>
    public int Of(Rational number) => logScale is { } unit ? (int)Math.Round(Log(number.Abs) / unit) : 0;

    private static double Log(Rational value) =>
        System.Numerics.BigInteger.Log((System.Numerics.BigInteger)value.Numerator)
        - System.Numerics.BigInteger.Log((System.Numerics.BigInteger)value.Denominator);

    // A parameter that is zero is smaller than everything, but a variable that starts at zero says nothing of its size.
    private void Derive(VectorField field, Dictionary<string, int> given)
    {
        SymbolTable symbols = field.Symbols;
        int[] open =
        [
            .. field
                .Rates.SelectMany(rate => rate.Symbols())
                .Concat(
                    Enumerable.Range(0, field.Dimension).Where(variable => field.Rates[variable].Fractions.Count > 0)
                )
                .Distinct()
                .Order()
                .Where(symbol => symbol < symbols.Count && !given.ContainsKey(symbols[symbol].Name)),
        ];
        string[] missing =
        [
            .. open.Where(symbol =>
                    symbols[symbol].Value is not { } value || (value.IsZero && symbol < field.Dimension)
                )
                .Select(symbol => symbols[symbol].Name),
        ];
        if (missing.Length > 0)
        {
            throw new ModelException(
                new("--scale"),
                $"no order of magnitude follows for what starts at 0 or has no value: {string.Join(", ", missing)}",
                $"Give the typical sizes as powers of the scale, as in --orders {string.Join(',', missing.Select(name => $"{name}=0"))}"
            );
        }

        foreach (int symbol in open)
            orders[symbol] = symbols[symbol].Value is { IsZero: false } value ? Of(value) : GreatestOrder;
    }
}
