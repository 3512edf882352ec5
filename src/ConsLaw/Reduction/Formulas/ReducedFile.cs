using ConsLaw.Formats;
using ConsLaw.Models;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// The reduced model as a <see cref="Model"/>, for the writers and the simulator. It keeps the original's reactions and
/// formulas. An eliminated variable gets an assignment rule, and its initial value moves to a parameter, from which
/// an initial assignment computes the total; so the total follows any initial value that is changed later.
/// </summary>
internal sealed class ReducedFile
{
    private readonly Model original;
    private readonly VectorField field;
    private readonly Elimination elimination;
    private readonly Dictionary<int, string> totalNames;
    private readonly Dictionary<string, Quantity> starts = [];
    private readonly Abbreviations abbreviations;
    private readonly LawFormulas laws;
    private readonly ExpandedRates slowRates;

    private ReducedFile(Model original, VectorField field, Elimination elimination)
    {
        (this.original, this.field, this.elimination) = (original, field, elimination);
        totalNames = elimination.Totals.ToDictionary(total => total.Symbol, total => total.Name);
        IEnumerable<string> functions = original.Functions.Select(function => function.Name);
        IEnumerable<string> events = original.Events.Select(change => change.Name);
        HashSet<string> taken = [.. original.Index.Names, .. functions, .. events, .. elimination.Names];
        foreach (int number in elimination.Eliminated)
        {
            Quantity variable = original.Index.Quantities[field.NameOf(number)];
            string name = FreshName.Add(variable.Name + InitialValues.StartSuffix, taken);
            starts[variable.Name] = new(name, variable.Place) { IsConstant = true, Initial = variable.Initial };
        }

        abbreviations = new(taken);
        laws = new(field, SymbolAt, new(field, SymbolAt, abbreviations));
        slowRates = new(field, SymbolAt, NameOpen, abbreviations);
    }

    /// <param name="original">The model, with the values that were set.</param>
    /// <param name="field">Its full field.</param>
    /// <param name="elimination">The solved laws.</param>
    /// <exception cref="ModelException">A slow variable's rate has no formula, or a size needs itself.</exception>
    public static Model Of(Model original, VectorField field, Elimination elimination) =>
        new ReducedFile(original, field, elimination).Build();

    private Model Build()
    {
        Model copy = original.Copy();
        Quantity[] totals = [.. elimination.Totals.Select(ToQuantity), .. elimination.Others.Select(ToQuantity)];
        elimination.Solutions.ForEach(RequireNoOwnContents);
        Quantity[] eliminated =
        [
            .. elimination.Solutions.Select(solution => Eliminate(solution.Variable, laws.Of(solution), copy)),
            .. elimination.Others.Select(solution => Eliminate(solution.Variable, InModelNames(solution.Value), copy)),
        ];

        // The events that are left keep the totals, so what they assign to an eliminated variable follows from its
        // rule.
        foreach (ModelEvent change in copy.Events)
            change.Assignments.RemoveAll(assignment => starts.ContainsKey(assignment.Target.Name));

        IEnumerable<Expression?> formulas = totals.Concat(eliminated).SelectMany(FormulasOf);
        IEnumerable<Quantity> derived =
            from definition in abbreviations.UsedBy(formulas.OfType<Expression>())
            where !original.Index.Quantities.ContainsKey(definition.Name)
            select new Quantity(definition.Name, new(original.Source)) { Assignment = definition.Formula };
        Quantity[] quantities = [.. copy.Quantities, .. starts.Values, .. derived, .. totals];
        foreach (Quantity quantity in quantities.Where(quantity => quantity.Initial is not null))
            quantity.Initial = AtStart(quantity.Initial!);
        return ModelCheck.Apply(copy.With(quantities, source: $"{original.Source}, reduced"));

        static Expression?[] FormulasOf(Quantity quantity) => [quantity.Initial, quantity.Rate, quantity.Assignment];
    }

    private Quantity Eliminate(int number, Expression value, Model copy)
    {
        Symbol symbol = field.Symbols[number];
        Quantity variable = copy.Index.Quantities[symbol.Name];
        variable.Assignment = symbol.IsConverted ? Folded.Quotient(value, SizeOf(symbol)) : value;
        variable.IsBoundary = variable.Kind == QuantityKind.Species;
        variable.Rate = null;
        variable.Initial = null;
        return variable;
    }

    // A model file writes an amount as the concentration times the size, so the size's rule would need itself.
    private void RequireNoOwnContents(EliminatedVariable solution)
    {
        string size = field.NameOf(solution.Variable);
        IEnumerable<Symbol> contents =
            from number in solution.Value.Numerator.Symbols().Concat(solution.Value.Denominator.Symbols())
            where number < field.Symbols.Count && field.Symbols[number].IsConverted
            where original.Index.QuantitiesIn(SizeOf(field.Symbols[number])).Any(input => input.Name == size)
            select field.Symbols[number];
        if (contents.FirstOrDefault() is not { Name: var species })
            return;
        throw new ModelException(
            new(original.Source),
            $"a model file cannot give {size} by the amount of {species}, whose concentration depends on {size}",
            $"Use --keep {size}, or declare {species} as an amount (substanceOnly)"
        );
    }

    private Quantity ToQuantity(Total total) =>
        new(total.Name, new(original.Source))
        {
            Initial = laws.Of(total.Law.Value),
            IsConstant = total.Law.IsExact,
            Rate = total.Law.IsExact ? null : slowRates.Of(field.Derivative(total.Law.Value)),
        };

    private Quantity ToQuantity(FormulaSolution solution) =>
        new(solution.Total, new(original.Source)) { Initial = InModelNames(solution.Law.Formula), IsConstant = true };

    private Expression InModelNames(Expression formula) =>
        Folded.Substitute(formula, name =>
            field.Symbols.IndexOf(name) is >= 0 and int symbol ? SymbolAt(symbol) : null
        );

    private static Reference SizeOf(Symbol species) => new(species.Quantity.Compartment!.Name);

    private Expression SymbolAt(int number)
    {
        if (totalNames.TryGetValue(number, out string? total))
            return new Reference(total);
        Symbol symbol = field.Symbols[number];
        return symbol.IsConverted
            ? new Product(new Reference(symbol.Name), SizeOf(symbol))
            : new Reference(symbol.Name);
    }

    private Reference NameOpen(UnknownFunction unknown) =>
        unknown.Name is { } name
            ? new(name)
            : throw new ModelException(
                new(original.Source),
                $"the rate of a slow variable has no formula: {unknown.Description}",
                "Reduce without truncation"
            );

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
