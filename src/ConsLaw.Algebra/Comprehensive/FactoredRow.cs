namespace ConsLaw.Algebra.Comprehensive;

/// <summary>A polynomial of a <see cref="ParametricRing"/> with factored coefficients, of which none is zero.</summary>
/// <param name="Terms">Greatest first.</param>
/// <param name="Values">Polynomials, the first in irreducible factors.</param>
/// <param name="Debt">
/// Irreducible factors that may vanish. At every point, the row times these lies in the ideal of the generators.
/// </param>
/// <param name="Weight">A measure of the work of reducing by it.</param>
internal sealed record FactoredRow(int[] Terms, Factored[] Values, Monomial Debt, long Weight)
{
    public static FactoredRow Zero { get; } = new([], [], default, 0);

    public bool IsZero => Terms.Length == 0;

    public int Lead => Terms[0];

    /// <summary>Where none of these factors vanishes, the row is in the ideal and keeps its leading term.</summary>
    public Monomial Needs => Debt * Values[0].Powers;
}
