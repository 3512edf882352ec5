using ConsLaw.Laws;

namespace ConsLaw.Syzygies;

/// <summary>
/// Vectors over Q[k, x], seen as vectors over Q(k)[x]. The variables x are the symbols below a given number.
/// </summary>
internal static class PolynomialVectors
{
    public static int DegreeBelow(this Polynomial[] vector, int variables) =>
        vector.Select(entry => entry.DegreeBelow(variables)).Append(0).Max();

    /// <summary>Lowest degree first, and then shortest.</summary>
    public static IEnumerable<Polynomial[]> SimplestFirst(this IEnumerable<Polynomial[]> vectors, int variables) =>
        vectors.OrderBy(vector => (vector.DegreeBelow(variables), vector.Sum(entry => entry.Count)));

    public static Polynomial<RationalFunction> OverParameters(this Polynomial polynomial, int variables) =>
        Polynomial<RationalFunction>.FromTerms(
            polynomial
                .Collect(symbol => symbol < variables)
                .Select(part => new Term<RationalFunction>(RationalFunction.Of(part.Coefficient), part.Monomial))
        );

    public static Polynomial<RationalFunction>[] OverParameters(this IEnumerable<Polynomial> vector, int variables) =>
        [.. vector.Select(entry => entry.IsZero ? Polynomial<RationalFunction>.Zero : entry.OverParameters(variables))];

    public static ModularPolynomial[] Image(this Polynomial[] vector, Specialisation at, Scalars scalars) =>
        Array.ConvertAll(vector, entry => entry.IsZero ? ModularPolynomial.Zero : at.Image(entry, scalars.Contains));

    /// <summary>
    /// The multiple of a non-zero vector whose coefficients are coprime polynomials over the integers, the first one
    /// positive.
    /// </summary>
    public static Polynomial[] Cleared(this Polynomial<RationalFunction>[] vector)
    {
        Polynomial[] coefficients = RationalFunction.ClearDenominators([
            .. vector.Where(entry => !entry.IsZero).SelectMany(entry => entry.Select(term => term.Coefficient)),
        ]);
        int sign = coefficients[0].LeadingCoefficient.Sign;
        var cleared = new Polynomial[vector.Length];
        Array.Fill(cleared, Polynomial.Zero);
        int next = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            if (vector[i].IsZero)
                continue;
            var sum = new PolynomialBuilder<Rational>();
            foreach (Term<RationalFunction> term in vector[i])
            {
                sum.AddMultiple(sign, term.Monomial, coefficients[next]);
                next++;
            }

            cleared[i] = sum.ToPolynomial();
        }

        return cleared;
    }
}
