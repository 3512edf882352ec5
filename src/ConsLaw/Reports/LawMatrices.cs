using ConsLaw.Formats;
using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reports;

/// <summary>The linear laws as matrices of numbers.</summary>
internal static class LawMatrices
{
    /// <summary>A row for each linear law, with a column for each variable and one for the total.</summary>
    public static string Laws(IEnumerable<Law> laws, SymbolTable symbols)
    {
        IEnumerable<string> Cells(Law law)
        {
            Dictionary<int, Polynomial> coefficients = CoefficientsIn(law.Value, symbol =>
                symbol < symbols.VariableCount
            );
            string Cell(Symbol variable) =>
                coefficients.TryGetValue(symbols.IndexOf(variable.Name), out Polynomial? entry)
                    ? MatrixCsv.Coefficient(entry, symbols)
                    : "0";
            return symbols.Variables.Select(Cell).Append(law.TotalValue is { } total ? MatrixCsv.Number(total) : "");
        }

        string[] names = [.. symbols.Variables.Select(variable => variable.Name)];
        HashSet<string> taken = [.. names];
        return MatrixCsv.Of(
            FreshName.Add("law", taken),
            names.Append(FreshName.Add("total", taken)),
            laws.Where(law => IsNumeric(law, symbols)).Select((law, index) => ($"{index + 1}", Cells(law)))
        );
    }

    /// <summary>The link matrix: a row for each variable, in the variables that the linear laws leave and in their totals.</summary>
    public static string Link(Elimination elimination, VectorField field)
    {
        SymbolTable symbols = field.Symbols;
        List<Total> totals = elimination.Totals.FindAll(total => total.Law.Kind == LawKind.Linear);

        // The linear laws are solved first, and each solution may hold the variables of later ones.
        var images = new Dictionary<int, SparseVector<RationalFunction>>();
        SparseVector<RationalFunction> ImageOf(int symbol) =>
            images.GetValueOrDefault(symbol) ?? new([symbol], [RationalFunction.One]);
        foreach (EliminatedVariable solution in elimination.Solutions.Take(totals.Count).Reverse())
        {
            var divisor = RationalFunction.Of(solution.Value.Denominator);
            images[solution.Variable] = SparseVector<RationalFunction>.From(
                CoefficientsIn(solution.Value.Numerator, symbol => !field.IsParameter(symbol))
                    .SelectMany(term => (ImageOf(term.Key) * (RationalFunction.Of(term.Value) / divisor)).Entries)
            );
        }

        (string Name, int Symbol)[] variables =
        [
            .. symbols.Variables.Select(variable => (variable.Name, symbols.IndexOf(variable.Name))),
        ];
        (string Name, int Symbol)[] columns =
        [
            .. variables.Where(variable => !images.ContainsKey(variable.Symbol)),
            .. totals.Select(total => (total.Name, total.Symbol)),
        ];
        string Cell(RationalFunction entry) =>
            entry.IsZero
                ? "0"
                : MatrixCsv.Coefficient(entry.Numerator * ((FractionSum)entry.Denominator).Inverse(), symbols);
        IEnumerable<string> Cells(SparseVector<RationalFunction> image) =>
            columns.Select(column => Cell(image[column.Symbol]));
        return MatrixCsv.Of(
            "variable",
            columns.Select(column => column.Name),
            variables.Select(variable => (variable.Name, Cells(ImageOf(variable.Symbol))))
        );
    }

    private static bool IsNumeric(Law law, SymbolTable symbols) =>
        law.Kind == LawKind.Linear && !law.Value.Has(power => power.Symbol >= symbols.Count);

    private static Dictionary<int, Polynomial> CoefficientsIn(Polynomial form, Func<int, bool> isUnknown) =>
        form.Collect(isUnknown).ToDictionary(term => term.Monomial.Powers[0].Symbol, term => term.Coefficient);
}
