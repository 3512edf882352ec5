using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// How many of some formulas are functionally independent: the rank of their gradients at a random state modulo a
/// prime. With a chance of about one in a million it is too small; it is never too large.
/// </summary>
internal static class FormulaRank
{
    /// <param name="formulas">
    /// Formulas in the field's symbols and the time, which have passed a <see cref="FormulaTest"/>.
    /// </param>
    /// <param name="field">The field as it was built from the model.</param>
    public static int Of(IReadOnlyList<Expression> formulas, VectorField field)
    {
        var expander = new SymbolExpander(field.Symbols, field.AllUnknowns);
        FractionSum[] functions = [.. formulas.Select(formula => expander.Evaluate(formula, ""))];
        var still = new DifferentialField(field.WithRates([.. field.Rates.Select(_ => FractionSum.Zero)]), functions);
        return Specialisation
            .FirstLucky(still.Ring.SymbolCount, at =>
            {
                Residue[] point = new Sampler(still, LevelSet.Whole(still.Ring), at).Point(0);
                var span = new GradientSpan(still.Ring, at.Field, point);
                foreach (FractionSum function in functions)
                    span.Add(still.Rewrite(function));
                return span;
            })
            .Rank;
    }
}
