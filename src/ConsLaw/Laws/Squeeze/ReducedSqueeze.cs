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
    )
    {
        reduced = field.Eliminate(eliminated);
        this.eliminated = eliminated;
        this.scalars = scalars;
        this.at = at;
    }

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
        IEnumerable<ModularPolynomial> images = linearLaws.Select(law => at.Image(law, scalars.Contains));
        Dictionary<int, ModularPolynomial>? eliminated = CompatibilityClass.Of(modular, images, at);
        return eliminated is null ? null : new(modular, eliminated, scalars, at);
    }

    /// <inheritdoc cref="LieMatrix.Steps"/>
    public double Steps(int degree) => LieMatrix.Steps(reduced, degree);

    /// <inheritdoc cref="LieMatrix.Foresee"/>
    public void Foresee(int degree) => LieMatrix.Foresee(reduced, degree);

    /// <summary>
    /// The number of laws of at most this degree, or null unless the generators are proved to give them all.
    /// </summary>
    public Integer? Dimension(Generators generators, int degree)
    {
        Foresee(degree);
        try
        {
            return Count(generators, degree);
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private Integer? Count(Generators generators, int degree)
    {
        var monomials = new MonomialBasis(reduced.Variables, degree);
        int nullity = new ModularKernel(LieMatrix.Of(reduced, monomials, at)).Nullity;

        // The term of r_0 = 1, less the constant; then those of r_1, …, r_D.
        Integer dimension = MonomialsInTotals(degree) - 1;
        int sumOfRanks = 0;
        IEnumerable<(ModularPolynomial, int)> topParts = generators
            .Nonlinear.Where(law => law.Degree <= degree)
            .Select(TopPart);
        ILookup<int, ModularPolynomial> productsByDegree = Products
            .UpTo(degree, topParts)
            .ToLookup(product => product.Degree, product => product.Value);
        foreach (IGrouping<int, ModularPolynomial> products in productsByDegree)
        {
            int rank = Products.Rank([.. products], at.Field);
            sumOfRanks += rank;
            dimension += MonomialsInTotals(degree - products.Key) * rank;
        }

        return sumOfRanks == nullity ? dimension : null;
    }

    /// <summary>C(s + d, s): the number of monomials of degree at most d in the s totals.</summary>
    private Integer MonomialsInTotals(int degree) => Integer.Binomial((long)eliminated.Count + degree, degree);

    private (ModularPolynomial Value, int Degree) TopPart((Polynomial Value, int Degree) law)
    {
        ModularPolynomial onClass = at.Image(law.Value, scalars.Contains).Substitute(eliminated.GetValueOrDefault);
        return (onClass.Restrict(monomial => monomial.Degree == law.Degree), law.Degree);
    }
}
