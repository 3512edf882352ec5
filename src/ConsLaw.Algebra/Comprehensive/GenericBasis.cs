using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// A minimal Gröbner basis at those points of some constraints where none of the conditions vanishes.
/// </summary>
/// <param name="Rows">By ascending leading term.</param>
/// <param name="Conditions">Polynomials in the parameters, in normal form and not zero.</param>
internal sealed record GenericBasis(List<PolynomialRow> Rows, IEnumerable<Polynomial> Conditions);
