using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// A summand of a field: a constant vector times ε^order · monomial / denominator. The monomial is in the variables
/// and the real functions.
/// </summary>
internal readonly record struct Flux(
    long Order,
    Monomial Monomial,
    Denominator Denominator,
    SparseVector<Rational> Vector
)
{
    private const long StepsPerTerm = 300;

    /// <summary>The field as a sum of non-zero fluxes, no two alike but for their vectors.</summary>
    /// <param name="field">The field.</param>
    /// <param name="values">The values, in the numerators, of the inputs after the variables.</param>
    /// <param name="orderOf">The order of a product of those symbols.</param>
    public static List<Flux> AllOf(VectorField field, Rational[] values, Func<Monomial, long> orderOf)
    {
        Rational[] point = [.. field.Rates.Select(_ => Rational.One), .. values];
        var vectors = new OrderedDictionary<Shape, List<(int Variable, Rational Value)>>();
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            foreach ((Polynomial numerator, Denominator denominator) in field.Rates[variable].Fractions)
            {
                Budget.Spend(StepsPerTerm * numerator.Count);
                foreach ((Rational coefficient, Monomial monomial) in numerator)
                {
                    (Monomial variables, Monomial parameters) = Split(monomial, field);
                    var shape = new Shape(orderOf(parameters), variables, denominator);
                    if (!vectors.TryGetValue(shape, out List<(int, Rational)>? entries))
                    {
                        entries = [];
                        vectors.Add(shape, entries);
                    }

                    entries.Add((variable, parameters.Evaluate(coefficient, point)));
                }
            }
        }

        var fluxes = new List<Flux>();
        foreach ((Shape shape, List<(int, Rational)> entries) in vectors)
        {
            var vector = SparseVector<Rational>.From(entries);
            if (!vector.IsZero)
                fluxes.Add(new(shape.Order, shape.Monomial, shape.Denominator, vector));
        }

        return fluxes;
    }

    /// <summary>The powers of the variables and the real functions, and those of the other symbols.</summary>
    public static (Monomial Varying, Monomial Parameters) Split(Monomial monomial, VectorField field)
    {
        (Monomial inputs, Monomial functions) = monomial.SplitAt(field.InputCount);
        (Monomial variables, Monomial parameters) = inputs.SplitAt(field.Dimension);
        return (functions.IsOne ? variables : variables * functions, parameters);
    }

    private readonly record struct Shape(long Order, Monomial Monomial, Denominator Denominator);
}
