using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// The derivatives of the monomials along the real rates, at some states and times, have a rank that leaves room for
/// no more laws than are known (Theorem 8). The samples may lie on different pieces.
/// </summary>
/// <param name="Degree">The highest degree.</param>
/// <param name="Samples">The value of every input at each.</param>
internal sealed record SampleProof(int Degree, Rational[][] Samples) : RateProof
{
    /// <summary>The matrix is dense, and loses its digits beyond so many columns.</summary>
    public const int MostMonomials = 1_500;

    public override string Summary =>
        $"The rates at {Wording.Count(Samples.Length, "sample state")}, in interval arithmetic, give a rank that "
        + $"leaves room for no further law up to degree {Degree}.";

    /// <summary>The columns of the matrix; null if there are too many, or the laws of that degree are not counted.</summary>
    public static MonomialBasis? Monomials(RealRates rates, int degree)
    {
        int n = rates.Source.Dimension;
        if (degree < 1 || degree > rates.Findings.Settled || Integer.Binomial((long)n + degree, degree) > MostMonomials)
            return null;
        return new([.. Enumerable.Range(0, n)], degree);
    }

    /// <summary>The rank that the matrix has if no law is missing.</summary>
    public static int FullRank(RealRates rates, MonomialBasis monomials, int degree) =>
        monomials.Count - (int)rates.Findings.Dimensions[degree - 1].ToDouble();

    /// <summary>
    /// The rows of one sample, of which there are none unless the rates are analytic there. A linear relation among
    /// the rates also holds among their gradients.
    /// </summary>
    public static List<Interval[]> RowsAt(Rational[] sample, RealRates rates, MonomialBasis monomials, int degree)
    {
        if (rates.WithLawsUpTo(sample, degree)?.Field is not { } field)
            return [];
        Interval[] point = [.. sample.Select(Interval.Of)];
        (Interval[] values, Interval[][] gradients) = field.LinearisedIn(field.Rates, point);
        if (!values.All(value => value.IsFinite))
            return [];

        IEnumerable<Monomial> columns = Enumerable.Range(0, monomials.Count).Select(column => monomials[column]);
        List<Interval[]> rows =
        [
            [.. columns.Select(monomial => Derivative(monomial, point, values))],
        ];
        for (int variable = 0; degree == 1 && variable < field.Dimension; variable++)
            rows.Add([.. columns.Select(monomial => gradients[monomial.Powers[0].Symbol][variable])]);
        return rows;
    }

    public override int Check(RealRates rates)
    {
        if (Monomials(rates, Degree) is not { } monomials || Samples.Any(sample => sample.Length != rates.InputCount))
            return 0;

        // A law's coefficients are the same at all samples only if the symbols that they may hold are.
        Range scalars = rates.Scalars.Start..rates.Scalars.End;
        if (Samples.Any(sample => !sample[scalars].SequenceEqual(Samples[0][scalars])))
            return 0;
        List<Interval[]> rows = [.. Samples.SelectMany(sample => RowsAt(sample, rates, monomials, Degree))];
        bool isFull =
            rows.Count > 0 && IntervalRank.IndependentRows(rows, FullRank(rates, monomials, Degree)) is not null;
        return isFull ? Degree : 0;
    }

    // No variable is zero at a sample.
    private static Interval Derivative(Monomial monomial, Interval[] point, Interval[] rates)
    {
        Interval value = 1;
        Interval growth = default;
        foreach ((int variable, int exponent) in monomial.Powers)
        {
            value *= IntervalFunctions.Pow(point[variable], exponent);
            growth += exponent * rates[variable] / point[variable];
        }

        return value * growth;
    }
}
