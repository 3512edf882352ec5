using ConsLaw.Models;

namespace ConsLaw.Reduction;

/// <summary>
/// The reduced model as a <see cref="Model"/>, for the writers and the simulator. It keeps the original's reactions and
/// formulas. An eliminated variable gets an assignment rule, and its initial value moves to a parameter, from which
/// an initial assignment computes the total; so the total follows any initial value that is changed later.
/// </summary>
internal sealed class ReducedFile
{
    private readonly Model original;
    private readonly VectorField field;
    private readonly Dictionary<int, string> totalNames;
    private readonly Dictionary<string, Quantity> starts = [];

    private ReducedFile(Model original, VectorField field, Eliminator elimination)
    {
        (this.original, this.field, totalNames) = (
            original,
            field,
            elimination.Totals.ToDictionary(total => total.Symbol, total => total.Name)
        );
        HashSet<string> taken =
        [
            .. original.Index.Quantities.Keys,
            .. original.Index.Reactions.Keys,
            .. totalNames.Values,
        ];
        foreach (
            Quantity variable in elimination.Solutions.Select(solution => field.Symbols[solution.Variable].Quantity)
        )
        {
            string name = Formats.FreshName.Add($"{variable.Name}_init", taken);
            starts[variable.Name] = new(name, variable.Place)
            {
                IsConstant = true,
                Initial = original.Index.Quantities[variable.Name].Initial,
            };
        }
    }

    /// <param name="original">The model, with the values that were set.</param>
    /// <param name="field">Its full field.</param>
    /// <param name="elimination">The solved laws.</param>
    /// <exception cref="ModelException">The rate of a slow variable is not a rational function.</exception>
    public static Model Of(Model original, VectorField field, Eliminator elimination) =>
        new ReducedFile(original, field, elimination).Build(elimination);

    private Model Build(Eliminator elimination)
    {
        Model copy = original.Copy();
        foreach (EliminatedVariable solution in elimination.Solutions)
        {
            Symbol symbol = field.Symbols[solution.Variable];
            Quantity variable = copy.Index.Quantities[symbol.Name];
            Expression value = solution.Value.Denominator.IsConstant
                ? Formula(solution.Value.Numerator)
                : new Product(Formula(solution.Value.Numerator), new Reciprocal(Formula(solution.Value.Denominator)));
            value = solution.Root == 1 ? value : new Exponentiation(value, new Number(new(1, solution.Root)));
            variable.Assignment = symbol.IsConverted
                ? new Product(value, new Reciprocal(new Reference(variable.Compartment!.Name)))
                : value;
            (variable.Rate, variable.Initial, variable.IsBoundary) = (
                null,
                null,
                variable.Kind == QuantityKind.Species
            );
        }

        // The events that are left keep the totals, so what they assign to an eliminated variable follows from its rule.
        foreach (ModelEvent change in copy.Events)
            change.Assignments.RemoveAll(assignment => starts.ContainsKey(assignment.Target.Name));
        Quantity[] quantities = [.. copy.Quantities, .. starts.Values, .. elimination.Totals.Select(ToQuantity)];
        foreach (Quantity quantity in quantities.Where(quantity => quantity.Initial is not null))
            quantity.Initial = AtStart(quantity.Initial!);
        return ModelCheck.Apply(copy.With(quantities, source: $"{original.Source}, reduced"));
    }

    private Quantity ToQuantity(Total total) =>
        new(total.Name, new(original.Source))
        {
            Initial = Formula(total.Law.Value),
            IsConstant = total.Law.IsExact,
            Rate = total.Law.IsExact
                ? null
                : SumOf([
                    .. field
                        .Derivative(total.Law.Value)
                        .Fractions.Select(fraction =>
                            ProductOf([
                                Formula(fraction.Numerator),
                                .. fraction.Denominator.Factors.Select(factor => new Reciprocal(
                                    Power(Formula(factor.Base), factor.Multiplicity)
                                )),
                            ])
                        ),
                ]),
        };

    private static Expression Power(Expression value, int exponent) =>
        exponent == 1 ? value : new Exponentiation(value, new Number(exponent));

    private static Expression SumOf(Expression[] terms) => terms is [var only] ? only : new Sum(terms);

    private static Expression ProductOf(Expression[] factors) => factors is [var only] ? only : new Product(factors);

    private Expression Formula(Polynomial polynomial) =>
        SumOf([
            .. polynomial
                .OrderBy(term => term.Coefficient.Sign < 0)
                .Select(term =>
                {
                    Expression[] factors =
                    [
                        .. term.Coefficient.Abs.IsOne && !term.Monomial.IsOne
                            ? []
                            : new[] { new Number(term.Coefficient.Abs) },
                        .. term
                            .Monomial.Powers.ToArray()
                            .OrderBy(power => power.Exponent < 0)
                            .Select(power =>
                                power.Exponent > 0
                                    ? Power(Formula(power.Symbol), power.Exponent)
                                    : new Reciprocal(Power(Formula(power.Symbol), -power.Exponent))
                            ),
                    ];
                    Expression product = ProductOf(factors);
                    return term.Coefficient.Sign < 0 ? new Negation(product) : product;
                }),
        ]);

    private Expression Formula(int symbol) =>
        totalNames.TryGetValue(symbol, out string? total) ? new Reference(total)
        : symbol >= field.Symbols.Count
            ? throw new ModelException(
                new(original.Source),
                "the rate of a slow variable is not a rational function",
                "Add --numeric if that makes it one, or reduce without truncation"
            )
        : field.Symbols[symbol] is { IsConverted: true } amount
            ? new Product(new Reference(amount.Name), new Reference(amount.Quantity.Compartment!.Name))
        : new Reference(field.Symbols[symbol].Name);

    // An initial value must not go through the rule of an eliminated variable, which needs the totals.
    private Expression AtStart(Expression formula)
    {
        Budget.Spend(100);
        if (formula is not Reference { Name: var name })
            return formula.With(AtStart);
        return starts.TryGetValue(name, out Quantity? start) ? new Reference(start.Name)
            : original.Index.Definition(name) is { } definition
            && original.Index.QuantitiesIn(definition).Any(used => starts.ContainsKey(used.Name))
                ? AtStart(definition)
            : formula;
    }
}
