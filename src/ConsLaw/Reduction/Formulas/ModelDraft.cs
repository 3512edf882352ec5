using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// A copy of a model on its way to being a reduced one. It keeps the original's reactions and formulas. An eliminated
/// variable gets an assignment rule, and its initial value moves to a parameter, from which an initial assignment
/// computes each total; so the total follows any initial value that is changed later.
/// </summary>
internal sealed class ModelDraft
{
    private readonly Model original;
    private readonly VectorField field;
    private readonly Dictionary<string, Quantity> starts = [];
    private readonly List<Quantity> eliminated = [];

    /// <param name="original">The model, with the values that were set.</param>
    /// <param name="field">Its full field.</param>
    /// <param name="leaving">The variables that will be eliminated.</param>
    /// <param name="taken">The names that are in use. New ones are added to it.</param>
    public ModelDraft(Model original, VectorField field, IEnumerable<int> leaving, HashSet<string> taken)
    {
        this.original = original;
        this.field = field;
        Copy = original.Copy();
        foreach (int number in leaving)
        {
            Quantity variable = original.Index.Quantities[field.NameOf(number)];
            string name = FreshName.Add(variable.Name + InitialValues.StartSuffix, taken);
            starts[variable.Name] = new(name, variable.Place) { IsConstant = true, Initial = variable.Initial };
        }

        Abbreviations = new(taken);
    }

    public Model Copy { get; }

    public Abbreviations Abbreviations { get; }

    /// <summary>The names that a model uses for anything.</summary>
    public static HashSet<string> NamesIn(Model model) =>
        [.. model.Index.Names, .. model.Functions.Select(f => f.Name), .. model.Events.Select(change => change.Name)];

    public static Reference SizeOf(Symbol species) => new(species.Quantity.Compartment!.Name);

    /// <summary>A symbol of the field in the model's names. An amount may be a concentration times a size.</summary>
    public Expression SymbolAt(int number)
    {
        Symbol symbol = field.Symbols[number];
        return symbol.IsConverted
            ? new Product(new Reference(symbol.Name), SizeOf(symbol))
            : new Reference(symbol.Name);
    }

    /// <summary>Leaves a variable at its initial value, or at what an event last gave it.</summary>
    public void Freeze(int number)
    {
        Quantity variable = Stop(number);
        variable.WasVariable = true;

        // A species without a rule keeps its amount, and not its concentration.
        Symbol symbol = field.Symbols[number];
        if (symbol is { IsConverted: false, Quantity.IsConcentration: true } && Moves(SizeOf(symbol)))
            variable.Rate = new Number(0);
    }

    /// <summary>Leaves a variable to an algebraic rule. Its initial value is then only a guess for a solver.</summary>
    public void LeaveToRule(int number)
    {
        Quantity variable = Stop(number);
        variable.Initial = new Reference(starts[variable.Name].Name);
    }

    /// <summary>Gives a variable by a formula for its symbol.</summary>
    public void Eliminate(int number, Expression value)
    {
        Symbol symbol = field.Symbols[number];
        Quantity variable = Stop(number);
        variable.Assignment = symbol.IsConverted ? Folded.Quotient(value, SizeOf(symbol)) : value;
        variable.Initial = null;
        eliminated.Add(variable);
    }

    /// <summary>The model, with these totals and the abbreviations that are needed.</summary>
    /// <param name="totals">The new quantities.</param>
    /// <param name="algebraicRules">Further formulas that are zero at all times.</param>
    /// <exception cref="ModelException">Its definitions are circular.</exception>
    public Model Finish(IReadOnlyList<Quantity> totals, params IReadOnlyList<Expression> algebraicRules)
    {
        // What an event assigns to an eliminated variable follows from its rule.
        foreach (ModelEvent change in Copy.Events)
            change.Assignments.RemoveAll(assignment => starts.ContainsKey(assignment.Target.Name));

        IEnumerable<Expression?> formulas = totals.Concat(eliminated).SelectMany(FormulasOf).Concat(algebraicRules);
        IEnumerable<Quantity> derived =
            from definition in Abbreviations.UsedBy(formulas.OfType<Expression>())
            where !original.Index.Quantities.ContainsKey(definition.Name)
            select new Quantity(definition.Name, new(original.Source)) { Assignment = definition.Formula };
        Quantity[] quantities = [.. Copy.Quantities, .. starts.Values, .. derived, .. totals];
        foreach (Quantity quantity in quantities.Where(quantity => quantity.Initial is not null))
            quantity.Initial = AtStart(quantity.Initial!);
        Model reduced = Copy.With(
            quantities,
            source: $"{original.Source}, reduced",
            algebraicRules: [.. Copy.AlgebraicRules, .. algebraicRules]
        );
        reduced = ModelCheck.Apply(reduced);
        foreach (Quantity size in quantities.Where(i => i is { Kind: QuantityKind.Compartment, Assignment: not null }))
            RequireNoOwnConcentration(size, reduced);
        return reduced;

        static Expression?[] FormulasOf(Quantity quantity) => [quantity.Initial, quantity.Rate, quantity.Assignment];
    }

    // To SBML a concentration is an amount over a size, so that such a rule is circular.
    private void RequireNoOwnConcentration(Quantity size, Model reduced)
    {
        HashSet<Quantity> used = reduced.Index.QuantitiesIn(new Reference(size.Name));
        if (
            eliminated.Find(used.Contains) is { } given
            && used.FirstOrDefault(i => i.IsConcentration && i.Compartment!.Name == size.Name) is { } species
        )
        {
            string cause = $"a model file cannot give the size {size.Name} by the concentration {species.Name} in it";
            throw new ModelException(default, cause, $"Use --keep {given.Name}");
        }
    }

    private bool Moves(Reference name) => field.Expand?.Invoke(name).Symbols().All(field.IsParameter) == false;

    /// <summary>Takes away a variable's differential equation.</summary>
    private Quantity Stop(int number)
    {
        Quantity variable = Copy.Index.Quantities[field.NameOf(number)];
        variable.IsBoundary = variable.Kind == QuantityKind.Species;
        variable.Rate = null;
        return variable;
    }

    // An initial value must not go through the rule of an eliminated variable, which needs the totals.
    private Expression AtStart(Expression formula)
    {
        Budget.Spend(Effort.Formulas.Part);
        if (formula is not Reference { Name: var name })
            return formula.With(AtStart);
        if (starts.TryGetValue(name, out Quantity? start))
            return new Reference(start.Name);
        if (original.Index.Definition(name) is not { } definition)
            return formula;
        bool usesEliminated = original.Index.QuantitiesIn(definition).Any(used => starts.ContainsKey(used.Name));
        return usesEliminated ? AtStart(definition) : formula;
    }
}
