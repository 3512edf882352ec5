using ConsLaw.Models;

namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// Counts the laws on a compatibility class, where the s linear laws have eliminated s variables.
/// In coordinates (y, T), with T the linear laws, let r_e be the dimension spanned by the parts of degree e
/// in y of the products of degree e of the nonlinear generators. If r_1 + … + r_D is the number of laws of
/// the reduced system, then the top part in y of any law is a combination of those, with polynomials in T
/// as coefficients; by induction on it the generators give every law, and there are Σ r_e·C(s+D−e, s) − 1,
/// with r_0 = 1.
/// </summary>
internal sealed class ReducedSqueeze
{
    private readonly Specialisation at;
    private readonly Scalars scalars;
    private readonly Dictionary<int, ModularPolynomial> eliminated;
    private readonly ModularField reduced;

    private ReducedSqueeze(
        ModularField field,
        Dictionary<int, ModularPolynomial> eliminated,
        Scalars scalars,
        Specialisation at
    ) => (reduced, this.eliminated, this.scalars, this.at) = (field.Eliminate(eliminated), eliminated, scalars, at);

    public uint Prime => at.Field.Prime;

    public static ReducedSqueeze Of(VectorField field, Scalars scalars, IReadOnlyList<Polynomial> linearLaws) =>
        Specialisation.FirstLucky(field.SymbolCount, at => At(at, field, scalars, linearLaws));

    /// <summary>Null if the specialisation makes the linear laws dependent.</summary>
    /// <exception cref="DivideByZeroException">It makes a denominator vanish.</exception>
    public static ReducedSqueeze? At(
        Specialisation at,
        VectorField field,
        Scalars scalars,
        IReadOnlyList<Polynomial> linearLaws
    )
    {
        var modular = ModularField.Of(field, scalars, at);
        return
            CompatibilityClass.Of(modular, linearLaws.Select(law => at.Image(law, scalars.Contains)), at)
                is { } eliminated
            ? new(modular, eliminated, scalars, at)
            : null;
    }

    /// <inheritdoc cref="LieMatrix.Steps"/>
    public double Steps(int degree) => LieMatrix.Steps(reduced, degree);

    /// <inheritdoc cref="LieMatrix.Foresee"/>
    public void Foresee(int degree) => LieMatrix.Foresee(reduced, degree);

    /// <summary>The number of laws of at most this degree, or null unless the generators are proved to give them all.</summary>
    public Integer? Dimension(Generators generators, int degree)
    {
        Foresee(degree);
        try
        {
            int nullity = new ModularKernel(
                LieMatrix.Of(reduced, new MonomialBasis(reduced.Variables, degree), at)
            ).Nullity;
            int totals = eliminated.Count;
            Integer dimension = Integer.Binomial((long)totals + degree, degree) - 1;
            foreach (
                IGrouping<int, ModularPolynomial> parts in Products
                    .UpTo(degree, generators.Nonlinear.Where(law => law.Degree <= degree).Select(TopPart))
                    .GroupBy(product => product.Degree, product => product.Value)
            )
            {
                int rank = Products.Rank([.. parts], at.Field);
                nullity -= rank;
                dimension += Integer.Binomial((long)totals + degree - parts.Key, degree - parts.Key) * rank;
            }

            return nullity == 0 ? dimension : null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private (ModularPolynomial Value, int Degree) TopPart((Polynomial Value, int Degree) law) =>
        (
            at.Image(law.Value, scalars.Contains)
                .Substitute(eliminated.GetValueOrDefault)
                .Restrict(monomial => monomial.Degree == law.Degree),
            law.Degree
        );
}
