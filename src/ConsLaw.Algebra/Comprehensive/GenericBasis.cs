using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// A minimal Gröbner basis at those points of some constraints where none of the conditions vanishes.
/// </summary>
/// <param name="Rows">By ascending leading term.</param>
/// <param name="Conditions">Polynomials in the parameters, in normal form and not zero.</param>
internal sealed record GenericBasis(List<PolynomialRow> Rows, IEnumerable<Polynomial> Conditions)
{
    /// <summary>What the symbols after those of the constraints stand for, in a basis that is not multiplied out.</summary>
    public IReadOnlyList<Polynomial> Sums { get; init; } = [];

    /// <summary>Whether the rows are primitive and in normal form, with their tails reduced.</summary>
    public bool IsReduced { get; init; }

    /// <summary>Whether each condition is known to divide a leading coefficient of the reduced basis.</summary>
    public bool HasFewestConditions { get; init; }
}
