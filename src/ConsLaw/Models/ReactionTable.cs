namespace ConsLaw.Models;

/// <summary>The stoichiometric matrix of some of a model's reactions, as the model wrote them and whatever their rates.</summary>
internal sealed class ReactionTable
{
    private const int MostNamed = 5;

    /// <param name="model">The model.</param>
    /// <param name="settings">Values that replace the model's.</param>
    /// <param name="reactions">The columns.</param>
    /// <param name="remedy">What to advise where a coefficient has no exact value.</param>
    /// <exception cref="ModelException">One has none, or a setting is at fault.</exception>
    public ReactionTable(
        Model model,
        IReadOnlyDictionary<string, string> settings,
        IReadOnlyList<Reaction> reactions,
        string remedy
    )
    {
        var values = new InitialValues(model, settings);
        HashSet<Quantity> reacting = [.. reactions.SelectMany(SidesOf).Select(side => side.Participant.Species)];
        Species = [.. model.Quantities.Where(quantity => reacting.Contains(quantity) && Roles.Reacts(quantity))];
        Dictionary<Quantity, int> rows = Species.Index().ToDictionary(row => row.Item, row => row.Index);
        Reactions = reactions;
        Columns = [.. reactions.Select(ColumnOf)];
        string[] computed =
        [
            .. from reaction in reactions
            where SidesOf(reaction).Any(side => side.Participant.Stoichiometry is not Number)
            select reaction.Id,
        ];
        Assumptions =
            computed.Length == 0
                ? []
                :
                [
                    $"Coefficients that are formulas have their values at time 0, in {Wording.Some(computed, MostNamed)}.",
                ];

        SparseVector<Rational> ColumnOf(Reaction reaction) =>
            SparseVector<Rational>.From(
                from side in SidesOf(reaction)
                where rows.ContainsKey(side.Participant.Species)
                let count = values.Evaluate(side.Participant.Stoichiometry, reaction.Name)
                    ?? throw new ModelException(
                        reaction.Place,
                        $"a coefficient of the reaction {reaction.Id} has no exact value",
                        remedy
                    )
                select (rows[side.Participant.Species], count * side.Sign)
            );
    }

    /// <summary>The rows: the species of these reactions that reactions change, in the model's order.</summary>
    public IReadOnlyList<Quantity> Species { get; }

    public IReadOnlyList<Reaction> Reactions { get; }

    /// <summary>What each reaction makes of each species, less what it consumes.</summary>
    public IReadOnlyList<SparseVector<Rational>> Columns { get; }

    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>A net change as a reaction, such as <c>A + 2 B -> C</c>.</summary>
    public string Describe(SparseVector<Rational> change)
    {
        string Side(int sign)
        {
            IEnumerable<string> terms =
                from entry in change.Entries
                where entry.Value.Sign == sign
                select entry.Value.Abs.IsOne
                    ? Species[entry.Index].Id
                    : $"{FormulaText.Decimal(entry.Value.Abs)} {Species[entry.Index].Id}";
            return string.Join(" + ", terms.DefaultIfEmpty("nothing"));
        }

        return Printable.OneLine($"{Side(-1)} -> {Side(1)}");
    }

    private static IEnumerable<(Participant Participant, int Sign)> SidesOf(Reaction reaction) =>
        reaction.Reactants.Select(reactant => (reactant, -1)).Concat(reaction.Products.Select(product => (product, 1)));
}
