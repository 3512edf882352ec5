namespace ConsLaw.Models;

/// <summary>
/// A part of a rate that is not a rational function, and so stands as a symbol that may take any value.
/// </summary>
/// <param name="Symbol">Its number, after those of the variables and parameters, and of the unknowns within it.</param>
/// <param name="Description">A clause that names it, such as "exp(x) in J1 is not a rational function".</param>
internal sealed record UnknownFunction(int Symbol, string Description)
{
    /// <summary>Whether it would be rational with the model's parameter values put in.</summary>
    public bool YieldsToValues { get; init; }

    /// <summary>Its value with those put in, if that is a rational number.</summary>
    public Rational? Value { get; init; }

    /// <summary>Whether it is rational after all, and only too large to multiply out.</summary>
    public bool IsOversized { get; init; }

    /// <summary>The quantity or reaction, if it is the value of one that has no formula.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is the rate of a reaction that has none.</summary>
    public bool IsMissingRate { get; init; }

    /// <summary>
    /// The operation that gives it from the <see cref="Operands"/>; null if the model leaves it open.
    /// </summary>
    public Expression? Operation { get; init; }

    public IReadOnlyList<FractionSum> Operands { get; init; } = [];

    /// <summary>Whether it is continuous wherever it is defined.</summary>
    public bool IsContinuous { get; init; }
}

/// <summary>
/// Hands out symbols for unknown functions: the same one wherever an operation recurs on the same operands.
/// </summary>
internal sealed class UnknownFunctions(int firstSymbol)
{
    private const int MostReactionsNamed = 5;

    private readonly List<UnknownFunction> all = [];
    private readonly Dictionary<Application, FractionSum> known = [];

    public int SymbolCount => firstSymbol + all.Count;

    /// <summary>Whether some are oversized, and there is no other kind.</summary>
    public bool AreAllOversized => all.Count > 0 && all.TrueForAll(unknown => unknown.IsOversized);

    public UnknownFunction this[int symbol] => all[symbol - firstSymbol];

    /// <summary>The sentences that tell a user about these unknowns.</summary>
    public static IEnumerable<string> Assumptions(IReadOnlyList<UnknownFunction> unknowns)
    {
        string[] missing = [.. unknowns.Where(unknown => unknown.IsMissingRate).Select(unknown => unknown.Name!)];
        if (missing.Length > 1)
        {
            string reactions = Wording.Some(missing, MostReactionsNamed);
            yield return $"The reactions {reactions} have no rate; each is treated as an unknown function.";
        }

        foreach (UnknownFunction unknown in unknowns.Where(unknown => !unknown.IsMissingRate || missing.Length == 1))
        {
            string remedy = unknown.YieldsToValues ? " With --numeric it is exact." : "";
            string scope = unknown is { Operation: not null, IsOversized: false } ? "in counting the laws, " : "";
            yield return $"{unknown.Description}; {scope}it is treated as an unknown function.{remedy}";
        }
    }

    /// <summary>Those that are written in the functions, by ascending symbol.</summary>
    public UnknownFunction[] In(IEnumerable<FractionSum> functions)
    {
        if (all.Count == 0)
            return [];
        IEnumerable<int> symbols = functions.SelectMany(function => function.Symbols());
        return [.. symbols.Where(symbol => symbol >= firstSymbol).Distinct().Order().Select(symbol => this[symbol])];
    }

    /// <summary>An unknown that equals no other.</summary>
    public FractionSum Fresh(Func<int, UnknownFunction> describe)
    {
        all.Add(describe(SymbolCount));
        return new Polynomial(1, Monomial.Of(SymbolCount - 1));
    }

    /// <summary>The unknown that is an operation on these operands.</summary>
    public FractionSum Shared(Expression operation, FractionSum[] operands, Func<int, UnknownFunction> describe)
    {
        var key = new Application(NameOf(operation), operands);
        if (known.TryGetValue(key, out FractionSum? shared))
            return shared;

        bool canJump = operation is Builtin builtin && !Builtins.IsContinuous(builtin.Name);
        bool isContinuous = !canJump && In(operands).All(inner => inner.IsContinuous);
        return known[key] = Fresh(symbol =>
            describe(symbol) with
            {
                Operation = operation,
                Operands = operands,
                IsContinuous = isContinuous,
            }
        );
    }

    private static string NameOf(Expression operation) =>
        operation switch
        {
            Builtin { Operands: [Reference subject, ..] } history when Dependencies.IsHistory(history) =>
                $"{history.Name} {subject.Name}",
            Builtin builtin => builtin.Name,
            Sum => "+",
            Product => "*",
            Negation => "-",
            Reciprocal => "/",
            _ => "^",
        };

    private sealed record Application(string Operation, FractionSum[] Operands)
    {
        public bool Equals(Application? other) =>
            other is not null
            && Operation == other.Operation
            && Operands.Length == other.Operands.Length
            && Operands.Zip(other.Operands).All(pair => pair.First.Fractions.SequenceEqual(pair.Second.Fractions));

        public override int GetHashCode()
        {
            var hash = new HashCode();
            hash.Add(Operation);
            foreach (Fraction fraction in Operands.SelectMany(operand => operand.Fractions))
                hash.Add(fraction);
            return hash.ToHashCode();
        }
    }
}
