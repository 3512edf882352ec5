using ConsLaw.Models;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>A reaction as a direction in which the variables move, and the rate at which they do.</summary>
internal sealed record ReactionVector(string Name, Form Direction, FractionSum Rate);

/// <summary>The reactions of a model whose directions are constant.</summary>
internal sealed class ReactionVectors
{
    // The variables that something else moves: a rule, or a reaction whose direction varies.
    private readonly HashSet<int> irregular = [];
    private readonly VectorField field;

    public ReactionVectors(Model model, VectorField field)
    {
        this.field = field;
        irregular.UnionWith(
            Enumerable
                .Range(0, field.Dimension)
                .Where(i => field.Expand is null || field.Symbols[i].Quantity.Rate is not null)
        );
        foreach (Reaction reaction in field.Expand is null ? [] : model.Reactions)
            Add(reaction);
    }

    public List<ReactionVector> All { get; } = [];

    /// <summary>The rate of a form as multiples of the reactions' rates; null if it has another part.</summary>
    public List<(string Reaction, RationalFunction Multiple)>? RateOf(Form form)
    {
        if (form.Indices.Any(irregular.Contains))
            return null;
        return
        [
            .. All.Select(reaction => (reaction.Name, form.Dot(reaction.Direction))).Where(term => !term.Item2.IsZero),
        ];
    }

    private void Add(Reaction reaction)
    {
        IEnumerable<Participant> consumed = reaction.Reactants.Select(p =>
            p with
            {
                Stoichiometry = new Negation(p.Stoichiometry),
            }
        );
        (int Variable, FractionSum Change)[] changes =
        [
            .. from participant in consumed.Concat(reaction.Products)
            let variable = field.Symbols.IndexOf(participant.Species.Name)
            where Roles.Reacts(participant.Species) && variable >= 0 && variable < field.Dimension
            select (variable, field.Expand!(ChangeOf(participant, field.Symbols[variable]))),
        ];
        if (!changes.All(entry => entry.Change.Symbols().All(field.IsParameter)))
        {
            irregular.UnionWith(changes.Select(entry => entry.Variable));
            return;
        }

        Form direction = Form.From(changes.Select(entry => (entry.Variable, entry.Change.ToRationalFunction())));
        if (!direction.IsZero)
            All.Add(new(reaction.Name, direction, field.Expand!(new Reference(reaction.Name))));
    }

    private static Product ChangeOf(Participant participant, Symbol variable)
    {
        List<Expression> factors = [participant.Stoichiometry];
        if (participant.Species.ConversionFactor is { } factor)
            factors.Add(new Reference(factor.Name));
        if (variable.Measure == Measure.Concentration)
            factors.Add(new Reciprocal(new Reference(participant.Species.Compartment!.Name)));
        return new(factors);
    }
}
