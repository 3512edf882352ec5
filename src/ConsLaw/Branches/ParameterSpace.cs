using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// The parameter points of a domain at which a field is defined: those where no denominator is zero for all values of
/// the variables.
/// </summary>
internal sealed class ParameterSpace
{
    public ParameterSpace(VectorField field, ParameterDomain domain, int[]? varied = null)
    {
        Cases = [Constraints.None(field.SymbolCount, domain == ParameterDomain.Positive, varied)];
        Constraints whole = Cases[0];
        foreach (Polynomial factor in IrreducibleDenominators(field))
        {
            List<Polynomial> coefficients = factor
                .Collect(symbol => symbol < field.Dimension)
                .ConvertAll(part => part.Coefficient);
            if (whole.Excludes(coefficients, []))
                continue;
            Excluded.Add(factor);
            Cases = [.. Cases.SelectMany(where => where.WhereNotAllZero(coefficients))];
        }
    }

    /// <summary>The irreducible denominators that can vanish identically in the domain.</summary>
    public List<Polynomial> Excluded { get; } = [];

    /// <summary>
    /// Disjoint cases that cover the other points, the generic one first. There is only one unless an excluded
    /// denominator holds a variable.
    /// </summary>
    public List<Constraints> Cases { get; }

    private static IEnumerable<Polynomial> IrreducibleDenominators(VectorField field)
    {
        var denominators = new List<Polynomial>();
        foreach ((Polynomial numerator, Denominator denominator) in field.Rates.SelectMany(rate => rate.Fractions))
        {
            denominators.AddRange(denominator.Factors.Select(factor => factor.Base));
            denominators.Add(new(1, numerator.MonomialDenominator()));
        }

        IEnumerable<Polynomial> factors = denominators
            .Distinct()
            .SelectMany(Factorisation.Of)
            .Select(part => part.Factor);
        return factors.Distinct().Order(Factorisation.SimplestFirst);
    }
}
