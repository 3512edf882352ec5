using ConsLaw.Models;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reduction.Formulas;

/// <summary>The model that laws leave, as a <see cref="Model"/> for the writers and the simulator.</summary>
internal sealed class ReducedFile
{
    private readonly Model original;
    private readonly VectorField field;
    private readonly Elimination elimination;
    private readonly Dictionary<int, string> totalNames;
    private readonly ModelDraft draft;
    private readonly LawFormulas laws;
    private readonly ExpandedRates slowRates;

    private ReducedFile(Model original, VectorField field, Elimination elimination)
    {
        (this.original, this.field, this.elimination) = (original, field, elimination);
        totalNames = elimination.Totals.ToDictionary(total => total.Symbol, total => total.Name);
        draft = new(original, field, elimination.Eliminated, [.. ModelDraft.NamesIn(original), .. elimination.Names]);
        laws = new(field, SymbolAt, new(field, SymbolAt, draft.Abbreviations));
        slowRates = new(field, SymbolAt, NameOpen, draft.Abbreviations);
    }

    /// <param name="original">The model, with the values that were set.</param>
    /// <param name="field">Its full field.</param>
    /// <param name="elimination">The solved laws.</param>
    /// <exception cref="ModelException">A slow variable's rate has no formula, or a size needs itself.</exception>
    public static Model Of(Model original, VectorField field, Elimination elimination) =>
        new ReducedFile(original, field, elimination).Build();

    private Model Build()
    {
        Quantity[] totals = [.. elimination.Totals.Select(ToQuantity), .. elimination.Others.Select(ToQuantity)];
        elimination.Solutions.ForEach(RequireNoOwnContents);
        foreach (EliminatedVariable solution in elimination.Solutions)
            draft.Eliminate(solution.Variable, laws.Of(solution));
        foreach (FormulaSolution solution in elimination.Others)
            draft.Eliminate(solution.Variable, InModelNames(solution.Value));
        return draft.Finish(totals);
    }

    // A model file writes an amount as the concentration times the size, so the size's rule would need itself.
    private void RequireNoOwnContents(EliminatedVariable solution)
    {
        string size = field.NameOf(solution.Variable);
        IEnumerable<Symbol> contents =
            from number in solution.Value.Numerator.Symbols().Concat(solution.Value.Denominator.Symbols())
            where number < field.Symbols.Count && field.Symbols[number].IsConverted
            where original.Index.QuantitiesIn(ModelDraft.SizeOf(field.Symbols[number])).Any(input => input.Name == size)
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

    private Expression SymbolAt(int number) =>
        totalNames.TryGetValue(number, out string? total) ? new Reference(total) : draft.SymbolAt(number);

    private Reference NameOpen(UnknownFunction unknown) =>
        unknown.Name is { } name
            ? new(name)
            : throw new ModelException(
                new(original.Source),
                $"the rate of a slow variable has no formula: {unknown.Description}",
                "Reduce without truncation"
            );
}
