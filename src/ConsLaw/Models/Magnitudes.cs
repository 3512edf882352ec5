namespace ConsLaw.Models;

/// <summary>
/// The order in δ of each symbol, as a <see cref="Truncation"/> gives it or the model's values suggest.
/// </summary>
internal sealed class Magnitudes
{
    private const int GreatestOrder = 10_000;

    // Nearer to 1, nearly equal values would have different orders.
    private const double LargestScale = 0.99;
    private const double SmallestScale = 1e-300;

    private readonly int[] orders;
    private readonly double? logScale;

    /// <exception cref="ModelException">A name or the scale is at fault, or a value is missing.</exception>
    public Magnitudes(VectorField field, Truncation truncation)
    {
        orders = new int[field.SymbolCount];
        logScale = truncation.Scale is { } text ? LogOfScale(text) : null;
        Dictionary<string, int> given = new(truncation.Orders);
        if (truncation.Small is { } small && !given.TryAdd(small, 1))
        {
            throw new ModelException(
                new($"--orders {small}"),
                $"'{small}' is the small parameter, whose order is 1",
                "Leave it out of --orders"
            );
        }

        foreach ((string name, int order) in given)
            Give(field.Symbols, name, order, isSmall: name == truncation.Small);
        if (logScale is not null)
            Derive(field, given);
    }

    /// <exception cref="ModelException">The text is no scale.</exception>
    public static double LogOfScale(string text) => Log(ParseScale(text));

    public long Of(Monomial monomial) =>
        monomial.Powers.ToArray().Sum(power => (long)orders[power.Symbol] * power.Exponent);

    /// <summary>Numbers have an order only on a scale.</summary>
    public int Of(Rational number) => logScale is { } unit ? (int)Math.Round(Log(number.Abs) / unit) : 0;

    private static double Log(Rational value) =>
        System.Numerics.BigInteger.Log((System.Numerics.BigInteger)value.Numerator)
        - System.Numerics.BigInteger.Log((System.Numerics.BigInteger)value.Denominator);

    private static Rational ParseScale(string text)
    {
        bool isShort = text.Length <= Limits.Digits;
        if (
            isShort
            && Rational.TryParse(text, out Rational scale)
            && scale.ToDouble() is > SmallestScale and <= LargestScale
        )
            return scale;
        throw new ModelException(
            new($"--scale {text}"),
            "the scale is not a number between 0 and 1",
            "Give one such as 0.1"
        );
    }

    private void Give(SymbolTable symbols, string name, int order, bool isSmall)
    {
        var place = new SourcePlace(isSmall ? $"--small {name}" : $"--orders {name}={order}");
        int symbol = symbols.IndexOf(name);
        if (symbol < (isSmall ? symbols.VariableCount : 0))
        {
            IEnumerable<Symbol> allowed = isSmall ? symbols.Parameters : symbols.Parameters.Concat(symbols.Variables);
            throw new ModelException(
                place,
                $"the model has no {(isSmall ? "parameter" : "parameter or variable")} named '{name}'",
                Spelling.Advice(name, allowed.Select(other => other.Name))
            );
        }

        if (order is < -GreatestOrder or > GreatestOrder)
            throw new ModelException(place, $"the order is beyond the limit of {GreatestOrder}", "Use a smaller one");
        orders[symbol] = order;
    }

    // A parameter that is zero is smaller than everything, but a variable that starts at zero says nothing of its size.
    private void Derive(VectorField field, Dictionary<string, int> given)
    {
        SymbolTable symbols = field.Symbols;
        IEnumerable<int> moving = Enumerable.Range(0, field.Dimension).Where(i => field.Rates[i].Fractions.Count > 0);
        IEnumerable<int> used = field.Rates.SelectMany(rate => rate.Symbols()).Union(moving).Order();
        int[] open = [.. used.Where(symbol => symbol < symbols.Count && !given.ContainsKey(symbols[symbol].Name))];
        bool LacksSize(int symbol) =>
            symbols[symbol].Value is not { } value || (value.IsZero && symbol < field.Dimension);
        string[] missing = [.. open.Where(LacksSize).Select(symbol => symbols[symbol].Name)];
        if (missing.Length > 0)
        {
            string example = string.Join(',', missing.Select(name => $"{name}=0"));
            throw new ModelException(
                new("--scale"),
                "the model cannot be simulated, so no order of magnitude follows for what starts at 0 or has no value: "
                    + string.Join(", ", missing),
                $"Give the typical sizes as powers of the scale, as in --orders {example}"
            );
        }

        foreach (int symbol in open)
            orders[symbol] = symbols[symbol].Value is { IsZero: false } value ? Of(value) : GreatestOrder;
    }
}
