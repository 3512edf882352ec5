using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The equation of a species that fast reactions change: Σ c·(its species' amount)' = rate.</summary>
/// <param name="Pool">The species and their factors c. It is empty for a constraint.</param>
/// <param name="Rate">The right side.</param>
internal sealed record Balance((Quantity Species, Rational Factor)[] Pool, Expression Rate);

/// <summary>
/// The limit in which the fast reactions are infinitely fast. The species whose rows span their stoichiometric matrix
/// get the constraint that the fast reactions leave them at rest. Each other one belongs to a pool that these reactions
/// keep, and only the slow ones change.
/// </summary>
internal static class FastBalances
{
    /// <exception cref="ModelException">A fast reaction's stoichiometry can change, or has no value.</exception>
    public static Dictionary<Quantity, Balance> Of(Model model, RateEquations equations, FixedFormulas values)
    {
        Dictionary<Quantity, Balance> balances = [];
        List<(int Pivot, Row Row)> basis = [];
        foreach ((Quantity species, Row row) in Rows(model, values))
        {
            foreach ((int pivot, Row earlier) in basis)
            {
                if (row.Counts.TryGetValue(pivot, out Rational count))
                    row.Add(-count / earlier.Counts[pivot], earlier);
            }

            if (row.Counts.Count == 0)
            {
                balances[species] = PoolOf(row, equations);
                continue;
            }

            basis.Add((row.Counts.Keys.Min(), row));
            balances[species] = new([], equations.ChangeOf(species, reaction => reaction.IsFast));
        }

        return balances;
    }

    private static Balance PoolOf(Row row, RateEquations equations)
    {
        (Quantity Species, Rational Factor)[] pool = [.. row.Species.Select(member => (member.Key, member.Value))];
        IEnumerable<Expression> terms =
            from member in pool
            select new Product(
                new Number(member.Factor),
                equations.ChangeOf(member.Species, reaction => !reaction.IsFast)
            );
        return new(pool, new Sum([.. terms]));
    }

    private static OrderedDictionary<Quantity, Row> Rows(Model model, FixedFormulas values)
    {
        OrderedDictionary<Quantity, Row> rows = [];

        // A reaction that is switched off would leave its constraint empty.
        IEnumerable<Reaction> fast = model.Reactions.Where(reaction =>
            reaction.IsFast && !values.Vanishes(reaction.Rate!)
        );
        foreach ((int number, Reaction reaction) in fast.Index())
        {
            Enter(reaction.Reactants, sign: -1);
            Enter(reaction.Products, sign: 1);

            void Enter(IEnumerable<Participant> side, int sign)
            {
                foreach ((Quantity species, Expression count) in side.Where(part => Roles.Reacts(part.Species)))
                {
                    if (values.ValueOf(count, reaction.Name) is not { } value)
                        throw Tape.Refusal(
                            reaction.Place,
                            $"the fast reaction {reaction.Name}, whose stoichiometry is no fixed number,"
                        );
                    rows.TryAdd(species, new(species));
                    Row.Increase(rows[species].Counts, number, sign * value);
                }
            }
        }

        return rows;
    }

    // A combination of species, and what each fast reaction adds to it.
    private sealed class Row(Quantity species)
    {
        public Dictionary<Quantity, Rational> Species { get; } = new() { [species] = 1 };

        public Dictionary<int, Rational> Counts { get; } = [];

        public static void Increase<T>(Dictionary<T, Rational> vector, T key, Rational amount)
            where T : notnull
        {
            Budget.Spend(Effort.Formulas.Part);
            vector[key] = vector.TryGetValue(key, out Rational before) ? before + amount : amount;
            if (vector[key].IsZero)
                vector.Remove(key);
        }

        public void Add(Rational factor, Row other)
        {
            foreach ((Quantity member, Rational share) in other.Species)
                Increase(Species, member, factor * share);
            foreach ((int reaction, Rational count) in other.Counts)
                Increase(Counts, reaction, factor * count);
        }
    }
}
