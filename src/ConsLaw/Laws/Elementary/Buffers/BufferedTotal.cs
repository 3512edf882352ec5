using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary.Buffers;

/// <summary>The rational antiderivative of a capacity, such as x + B·x/(x + K) for 1 + B·K/(x + K)².</summary>
internal static class BufferedTotal
{
    /// <summary>Null if there is none that grows at most like x, and has no pole at 0.</summary>
    public static Expression? Of(FractionSum capacity, int variable, GeneratorRing ring)
    {
        if (capacity.Symbols().Any(symbol => symbol != variable && !ring.IsConstant(symbol)))
            return null;
        (Expression Formula, FractionSum Value)[] terms = [.. Terms(capacity, variable, ring)];
        FractionSum[] slopes = [.. terms.Select(term => term.Value.Derivative(variable)), -capacity];
        SparseVector<RationalFunction>[] relations =
        [
            .. new ExactRelations(ring, LevelSet.Whole(ring))
                .Among(slopes)
                .SelectMany(basis => basis)
                .Where(relation => relation.Indices[^1] == terms.Length)
                .Take(1),
        ];
        if (relations is not [{ Indices: var used, Values: var coefficients }])
            return null;

        return Folded.Sum(
            from position in Enumerable.Range(0, used.Length - 1)
            let coefficient = coefficients[position] / coefficients[^1]
            let below = Folded.Reciprocal(ring.Formulas.Collected(coefficient.Denominator))
            select Folded.Product([
                ring.Formulas.Collected(coefficient.Numerator),
                terms[used[position]].Formula,
                below,
            ])
        );
    }

    /// <summary>The factors of the denominators that hold the variable, each with the highest order that it has.</summary>
    public static IEnumerable<(Polynomial Pole, int Order)> Poles(FractionSum capacity, int variable) =>
        from fraction in capacity.Fractions
        from pole in fraction.Denominator.Factors
        from factor in Factorisation.Of(pole.Base)
        where factor.Factor.DegreeIn(variable) > 0
        group factor.Multiplicity * pole.Multiplicity by factor.Factor into orders
        select (orders.Key, orders.Max());

    // Each vanishes at 0, as a bound amount does. With the constants, they span the partial fractions of lower order.
    private static IEnumerable<(Expression, FractionSum)> Terms(FractionSum capacity, int variable, GeneratorRing ring)
    {
        Expression name = ring.FormulaOf(variable);
        return Poles(capacity, variable).SelectMany(Fractions).Prepend((name, GeneratorRing.Of(variable)));

        IEnumerable<(Expression, FractionSum)> Fractions((Polynomial Base, int Order) pole) =>
            from order in Enumerable.Range(1, pole.Order - 1)
            from power in Enumerable.Range(1, pole.Base.DegreeIn(variable))
            let below = Folded.Power(ring.Formulas.PositiveTermsFirst(pole.Base), -order)
            select (
                Folded.Product([Folded.Power(name, power), below]),
                ((FractionSum)pole.Base).Pow(-order) * GeneratorRing.Of(variable, power)
            );
    }
}
