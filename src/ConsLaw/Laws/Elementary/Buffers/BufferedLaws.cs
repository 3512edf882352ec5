using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary.Buffers;

/// <summary>
/// Laws that are linear in the totals of rapidly buffered variables, such as the charge of a heart cell. They are
/// sought and verified with each flux as an unknown function. That keeps the algebra small however long the currents
/// are, and what holds whatever the fluxes are holds for the model's.
/// </summary>
internal static class BufferedLaws
{
    /// <summary>Verified laws, which may depend on each other and on the linear ones.</summary>
    public static List<OtherLaw> Of(Model model, VectorField field)
    {
        try
        {
            return [.. Search(model, field)];
        }
        catch (Exception failure) when (failure is ModelException or DivideByZeroException)
        {
            // A capacity is zero, or a law is too large to verify.
            return [];
        }
    }

    private static IEnumerable<OtherLaw> Search(Model model, VectorField field)
    {
        if (field.Outline is null || model.Quantities.All(quantity => quantity.Rate is null))
            return [];
        var shapes = new FormulaShapes(model);
        Dictionary<int, BufferedRate> buffered = [];
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            if (
                BufferedRate.Of(field.Symbols[variable].Quantity, model.Index, shapes) is { } rate
                && HasDoublePole(rate, variable)
            )
                buffered[variable] = rate;
        }

        if (buffered.Count == 0)
            return [];
        HashSet<string> shown = [.. buffered.Values.SelectMany(rate => rate.Rules)];
        VectorField outline = field.Outline(name => shapes.IsFlux(name) && !shown.Contains(name));
        return from formula in Candidates(outline, buffered)
            let test = new FormulaTest(outline, formula)
            where test.IsConserved
            select OtherFindings.Describe(formula, test, field);

        // The derivative of a rational function has no simple pole.
        bool HasDoublePole(BufferedRate rate, int variable) =>
            BufferedTotal.Poles(field.Expand!(rate.Capacity), variable).Any(pole => pole.Order > 1);
    }

    private static IEnumerable<Expression> Candidates(VectorField outline, Dictionary<int, BufferedRate> buffered)
    {
        Dictionary<int, (FractionSum Capacity, FractionSum Supply)> expanded = buffered.ToDictionary(
            entry => entry.Key,
            entry => (outline.Expand!(entry.Value.Capacity), outline.Expand(entry.Value.Supply))
        );
        IEnumerable<FractionSum> parts = expanded.Values.SelectMany(rate => new[] { rate.Capacity, rate.Supply });
        var field = new DifferentialField(outline, [.. outline.Rates, .. parts]);
        GeneratorRing ring = field.Ring;

        (Expression Total, FractionSum Rate) Pool(int variable) =>
            expanded.TryGetValue(variable, out (FractionSum Capacity, FractionSum Supply) rate)
            && BufferedTotal.Of(field.Rewrite(rate.Capacity), variable, ring) is { } total
                ? (total, field.Rewrite(rate.Supply))
                : (ring.FormulaOf(variable), field.RateOf(variable));
        (Expression Total, FractionSum Rate)[] pools = [.. Enumerable.Range(0, outline.Dimension).Select(Pool)];

        return from relation in new ExactRelations(ring, LevelSet.Whole(ring)).Termwise(pools.Select(pool => pool.Rate))
            let totals = Array.ConvertAll(relation.Indices, variable => pools[variable].Total)
            where totals.Any(total => total is not Reference)
            select Combination(RationalFunction.ClearDenominators(relation.Values), totals, ring);
    }

    // Most coefficients are positive, and those that are come first.
    private static Expression Combination(Polynomial[] coefficients, Expression[] totals, GeneratorRing ring)
    {
        Rational sign = coefficients.Sum(coefficient => coefficient.LeadingCoefficient.Sign) < 0 ? -1 : 1;
        return PolynomialFormulas.PositiveTermsFirst(Folded.Sum(coefficients.Zip(totals, Term)));

        Expression Term(Polynomial coefficient, Expression total)
        {
            (Rational number, Monomial common) = (coefficient.Content(), coefficient.MonomialContent());
            Polynomial rest = coefficient * new Polynomial(number.Inverse, common.Pow(-1));
            return ring.Formulas.Term(number * sign, common, Folded.Product([ring.Formulas.Expanded(rest), total]));
        }
    }
}
