using ConsLaw.Models;
using ConsLaw.Reduction;

namespace ConsLaw.Reports;

/// <summary>
/// The formulas of a reduced model in some notation. An eliminated variable is replaced by its formula in brackets and
/// not multiplied out, which keeps the rates as short as the model's own.
/// </summary>
internal sealed class ReducedFormulas
{
    private readonly ReducedModel model;
    private readonly Func<int, string> nameOf;
    private readonly PolynomialText substituted;
    private readonly Dictionary<int, string> solved = [];

    /// <param name="model">The reduced model.</param>
    /// <param name="table">The result of <see cref="Symbols"/>.</param>
    /// <param name="notation">A notation for the symbols of that table.</param>
    public ReducedFormulas(ReducedModel model, SymbolTable table, Notation notation)
    {
        Dictionary<int, string> totals = model.Elimination.Totals.ToDictionary(
            total => total.Symbol,
            total => total.Name
        );
        (this.model, nameOf) = (model, symbol =>
            notation.Name(table.IndexOf(totals.GetValueOrDefault(symbol) ?? model.Full.NameOf(symbol)))
        );
        HashSet<string> bare = [.. totals.Keys.Select(nameOf)];
        Original = new(model.Full.Symbols, notation.With(nameOf));
        substituted = new(
            model.Full.Symbols,
            notation.With(symbol =>
                !solved.TryGetValue(symbol, out string? formula) ? nameOf(symbol)
                : bare.Contains(formula) ? formula
                : $"({formula})"
            )
        );
        foreach (EliminatedVariable solution in Enumerable.Reverse(model.Elimination.Solutions))
        {
            string value = solution.Value.Denominator.IsConstant
                ? Sum(solution.Value.Numerator)
                : notation.Quotient(Factor(solution.Value.Numerator), [Factor(solution.Value.Denominator)]);
            solved[solution.Variable] = solution.Root == 1 ? value : notation.Root(value, solution.Root);
        }

        string Sum(Polynomial polynomial) =>
            notation.Sum([.. substituted.CollectedTerms(polynomial).OrderBy(term => term[0] == '-')]);
        string Factor(Polynomial polynomial) =>
            polynomial is [{ Coefficient.IsOne: true, Monomial.Degree: <= 1 }]
                ? Sum(polynomial)
                : $"({Sum(polynomial)})";
    }

    /// <summary>Writes formulas in the original variables.</summary>
    public PolynomialText Original { get; }

    public IEnumerable<KeyValuePair<string, string>> Equations =>
        Variables
            .Where(variable => !solved.ContainsKey(variable))
            .Select(variable => KeyValuePair.Create(nameOf(variable), substituted.Sum(model.Full.Rates[variable])))
            .Concat(
                model
                    .Elimination.Totals.Where(total => !total.Law.IsExact)
                    .Select(total =>
                        KeyValuePair.Create(
                            nameOf(total.Symbol),
                            substituted.Sum(model.Full.Derivative(total.Law.Value))
                        )
                    )
            );

    public IEnumerable<KeyValuePair<string, string>> Eliminated =>
        Variables.Where(solved.ContainsKey).Select(variable => KeyValuePair.Create(nameOf(variable), solved[variable]));

    public IEnumerable<KeyValuePair<string, string>> Totals =>
        model.Elimination.Totals.Select(total =>
            KeyValuePair.Create(nameOf(total.Symbol), Original.Collected(total.Law.Value))
        );

    /// <summary>What must be non-negative for the eliminated variables to be so.</summary>
    public IEnumerable<string> Bounds =>
        model
            .Elimination.Solutions.Where(solution =>
                solution.Value.Numerator.Concat(solution.Value.Denominator).Any(term => term.Coefficient.Sign < 0)
            )
            .Select(solution => solved[solution.Variable]);

    private IEnumerable<int> Variables =>
        model.Full.Symbols.Variables.Select(variable => model.Full.Symbols.IndexOf(variable.Name));

    public static ReducedFormulas Plain(ReducedModel model)
    {
        SymbolTable table = Symbols(model);
        return new(model, table, new Notation(symbol => table[symbol].Name));
    }

    /// <summary>The model's symbols, with the totals and the unknown functions among them.</summary>
    public static SymbolTable Symbols(ReducedModel model)
    {
        static Symbol Named(string name) => new(new Quantity(name, default), null);
        VectorField field = model.Full;
        ILookup<bool, Symbol> totals = model.Elimination.Totals.ToLookup(
            total => total.Law.IsExact,
            total => Named(total.Name)
        );
        return new(
            [.. field.Symbols.Variables, .. totals[false]],
            [
                .. field.Symbols.Parameters,
                .. totals[true],
                .. field.Unknowns.Select(unknown => Named(field.NameOf(unknown.Symbol))),
            ]
        );
    }
}
