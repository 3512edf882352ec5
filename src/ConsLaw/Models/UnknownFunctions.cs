namespace ConsLaw.Models;

/// <summary>A part of a rate that is not a rational function, and so stands as a symbol that may take any value.</summary>
/// <param name="Symbol">Its number, after those of the variables and parameters.</param>
/// <param name="Description">A clause that names it, such as "exp(x) in J1 is not a rational function".</param>
internal sealed record UnknownFunction(int Symbol, string Description)
{
    /// <summary>Whether it would be rational with the model's parameter values put in.</summary>
    public bool YieldsToValues { get; init; }

    /// <summary>Its value with those put in, if that is a rational number.</summary>
    public Rational? Value { get; init; }

    /// <summary>Whether it is rational after all, and only too large to multiply out.</summary>
    public bool IsOversized { get; init; }

    /// <summary>The reaction, if this is the rate of one that has none.</summary>
    public string? MissingRate { get; init; }
}

/// <summary>Hands out symbols for unknown functions: the same one wherever an operation recurs on the same operands.</summary>
internal sealed class UnknownFunctions(int firstSymbol)
{
    private readonly List<UnknownFunction> all = [];
    private readonly Dictionary<Application, FractionSum> known = [];

    public int SymbolCount => firstSymbol + all.Count;

    /// <summary>Whether some are oversized, and there is no other kind.</summary>
    public bool AreAllOversized => all.Count > 0 && all.TrueForAll(unknown => unknown.IsOversized);

    public UnknownFunction this[int symbol] => all[symbol - firstSymbol];

    /// <summary>The sentences that tell a user about these unknowns.</summary>
    public static IEnumerable<string> Assumptions(IReadOnlyList<UnknownFunction> unknowns)
    {
        const int Named = 5;
        string[] missing = [.. unknowns.Select(unknown => unknown.MissingRate).OfType<string>()];
        if (missing.Length > 1)
            yield return $"The reactions {string.Join(", ", missing.Take(Named))}{(missing.Length > Named ? $" and {missing.Length - Named} more" : "")} have no rate; each is treated as an unknown function.";
        foreach (
            UnknownFunction unknown in unknowns.Where(unknown => unknown.MissingRate is null || missing.Length == 1)
        )
            yield return $"{unknown.Description}; it is treated as an unknown function.{(unknown.YieldsToValues ? " With --numeric it is exact." : "")}";
    }

    /// <summary>An unknown that equals no other.</summary>
    public FractionSum Fresh(Func<int, UnknownFunction> describe)
    {
        all.Add(describe(SymbolCount));
        return new Polynomial(1, Monomial.Of(SymbolCount - 1));
    }

    public FractionSum Shared(string operation, FractionSum[] operands, Func<int, UnknownFunction> describe)
    {
        var key = new Application(operation, operands);
        if (!known.TryGetValue(key, out FractionSum? symbol))
            known[key] = symbol = Fresh(describe);
        return symbol;
    }

    private sealed record Application(string Operation, FractionSum[] Operands)
    {
        public bool Equals(Application? other) =>
            other is not null
            && Operation == other.Operation
            && Operands.Length == other.Operands.Length
            && Operands.Zip(other.Operands).All(pair => pair.First.Fractions.SequenceEqual(pair.Second.Fractions));

        public override int GetHashCode() =>
            Operands
                .SelectMany(operand => operand.Fractions)
                .Aggregate(Operation.GetHashCode(StringComparison.Ordinal), (hash, fraction) =>
                    (hash * 31) + fraction.GetHashCode()
                );
    }
}
