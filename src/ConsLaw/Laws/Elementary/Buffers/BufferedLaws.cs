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
    // A flux that is a polynomial of so few terms keeps its formula.
    private const int MostTermsShown = 20;

    /// <summary>Verified laws, which may depend on each other and on the linear ones.</summary>
    public static List<OtherLaw> Of(Model model, VectorField field) =>
        Attempt<List<OtherLaw>>(() =>
            OutlineOf(model, field) is var (outline, buffered)
                ?
                [
                    .. from formula in Candidates(outline, buffered)
                    let test = new FormulaTest(outline, formula)
                    where test.IsConserved
                    select OtherFindings.Describe(formula, test, field),
                ]
                : null
        ) ?? [];

    /// <summary>
    /// A test that a formula has passed for any fluxes; null if the model has no buffer, or the formula needs more.
    /// With the fluxes multiplied out, the test of a heart cell's charge is out of reach.
    /// </summary>
    public static FormulaTest? Confirm(Model model, VectorField field, Expression formula) =>
        Budget.TryWithin(Effort.OtherLaws.Buffered, () =>
            Attempt(() => OutlineOf(model, field) is var (outline, _) ? new FormulaTest(outline, formula) : null)
        )
            is { IsConserved: true } test
            ? test
            : null;

    // Null if a capacity is zero, or a law is too large to verify.
    private static T? Attempt<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is ModelException or DivideByZeroException)
        {
            return null;
        }
    }

    // The field with unknown fluxes, and the buffered variables; null if there are none.
    private static (VectorField, Dictionary<int, BufferedRate>)? OutlineOf(Model model, VectorField field)
    {
        if (field.Outline is null || model.Quantities.All(quantity => quantity.Rate is null))
            return null;
        var shapes = new FormulaShapes(model);
        Dictionary<int, BufferedRate> buffered = [];
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            BufferedRate? rate = BufferedRate.Of(field.Symbols[variable].Quantity, model.Index, shapes);
            if (rate is not null && HasDoublePole(rate, variable))
                buffered[variable] = rate;
        }

        if (buffered.Count == 0)
            return null;
        HashSet<string> shown = [.. buffered.Values.SelectMany(rate => rate.Rules)];
        return (field.Outline(name => shapes.IsFlux(name) && !shown.Contains(name) && !IsShort(name)), buffered);

        // Such as a current that a value switches off, or mass action, which is often written out again elsewhere.
        bool IsShort(string flux) => field.Expand!(new Reference(flux)).AsPolynomial is { Count: <= MostTermsShown };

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
