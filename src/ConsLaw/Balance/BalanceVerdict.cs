using ConsLaw.Models;
using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Balance;

/// <summary>A minimal leak of one species; it is zero if that is conserved.</summary>
/// <param name="Species">Its row.</param>
/// <param name="Leak">The multiple of each reaction.</param>
/// <param name="IsAsked">Whether the user named it, and it is not just an example.</param>
internal sealed record Explanation(int Species, Vector Leak, bool IsAsked);

/// <summary>The masses and the leak of a model's inner reactions. Each is checked exactly, and together they are a proof.</summary>
internal sealed class BalanceVerdict
{
    /// <exception cref="ModelException">The model has no reaction, or the options are at fault.</exception>
    public BalanceVerdict(Model model, BalanceOptions options, IProgress<string>? progress)
    {
        if (model.Reactions.Count == 0)
            throw new ModelException(
                new(model.Source),
                "the model has no reaction",
                "Use find for the laws of equations"
            );
        Model = model;
        HashSet<Reaction> named = [.. options.Ignore.Select(name => ReactionNamed(model, name))];
        Ignored = [.. model.Reactions.Where(reaction => IsOpen(reaction) || named.Contains(reaction))];
        Table = new(
            model,
            options.Values,
            [.. model.Reactions.Except(Ignored)],
            "Give it one with --set, or --ignore the reaction"
        );
        int? asked = options.Explain is { } species ? RowOf(species) : null;

        progress?.Report("looking for masses");
        var cone = new MassCone(Table.Columns, Table.Species.Count);
        Masses = cone.Masses();
        Unconserved = [.. Enumerable.Range(0, Table.Species.Count).Except(Masses.Indices)];
        progress?.Report("looking for a leak");
        Leak = Unconserved.Length == 0 ? Vector.Zero : cone.Leak(Unconserved, Unconserved) ?? Vector.Zero;
        Check();

        progress?.Report("looking for a minimal leak");
        if (asked is { } row)
            Explained = Explain(row, isAsked: true);
        else if (Unconserved is [var first, ..])
            Explained = Budget.TryWithin(Effort.Balance.Example, () => Explain(first, isAsked: false));
    }

    public Model Model { get; }

    public Reaction[] Ignored { get; }

    /// <summary>The other reactions.</summary>
    public ReactionTable Table { get; }

    public Vector Masses { get; }

    public int[] Unconserved { get; }

    public Vector Leak { get; }

    /// <summary>Of the species that was asked for, or else of the first without a mass if that is quick.</summary>
    public Explanation? Explained { get; }

    /// <summary>What multiples of the reactions make, in all.</summary>
    public Vector NetOf(Vector multiples) =>
        Vector.From(multiples.Entries.SelectMany(entry => (Table.Columns[entry.Index] * entry.Value).Entries));

    private static bool IsOpen(Reaction reaction)
    {
        bool Mentions(string word) =>
            $"{reaction.Id} {reaction.DisplayName}".Contains(word, StringComparison.OrdinalIgnoreCase);
        return reaction is { Reactants.Count: 0 } or { Products.Count: 0 } or { IsGrowth: true }
            || !reaction.Reactants.Concat(reaction.Products).All(participant => Roles.Reacts(participant.Species))
            || Mentions("biomass")
            || Mentions("growth");
    }

    private static Reaction ReactionNamed(Model model, string name) =>
        model.Reactions.FirstOrDefault(reaction => reaction.Id == name)
        ?? model.Reactions.FirstOrDefault(reaction => reaction.Name == name)
        ?? throw new ModelException(
            new($"--ignore {name}"),
            $"the model has no reaction named '{name}'",
            Spelling.Advice(name, model.Reactions.Select(reaction => reaction.Id))
        );

    private int RowOf(string name)
    {
        List<Quantity> species = [.. Table.Species];
        int row = species.FindIndex(other => other.Id == name);
        if (row < 0)
            row = species.FindIndex(other => other.Name == name);
        if (row >= 0)
            return row;
        string advice =
            species.Count == 0
                ? "All reactions are left out"
                : Spelling.Advice(name, species.Select(other => other.Id));
        throw new ModelException(new($"--explain {name}"), $"no inner reaction has a species named '{name}'", advice);
    }

    private Explanation Explain(int species, bool isAsked)
    {
        if (!Masses[species].IsZero)
            return new(species, Vector.Zero, isAsked);
        Vector leak = new MinimalLeak(Table.Columns, Table.Species.Count, species).Find();
        Vector made = NetOf(leak);
        return made.IsNonNegative() && !made[species].IsZero
            ? new(species, leak, isAsked)
            : throw new InvalidOperationException("A minimal leak fails its exact check.");
    }

    private void Check()
    {
        Vector made = NetOf(Leak);
        bool balances = Masses.IsNonNegative() && Table.Columns.All(column => column.Dot(Masses).IsZero);
        if (!balances || !made.IsNonNegative() || !made.Indices.SequenceEqual(Unconserved))
            throw new InvalidOperationException("The masses or the leak fail their exact check.");
    }
}
