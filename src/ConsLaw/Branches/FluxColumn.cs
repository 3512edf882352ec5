using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// A monomial in the variables, and its coefficient in each rate. A polynomial field is the sum of such products.
/// </summary>
internal sealed record FluxColumn(Monomial Monomial, PolynomialRow Vector)
{
    /// <summary>The variables in the monomial.</summary>
    public int[] Reactants { get; } = Array.ConvertAll(Monomial.Powers.ToArray(), static power => power.Symbol);

    /// <summary>The other variables that it changes.</summary>
    public int[] Products => field ??= [.. Vector.Indices.Except(Reactants)];

    /// <summary>Whether for all positive parameters it lowers every reactant.</summary>
    public bool Consumes => Array.TrueForAll(Reactants, reactant => HasSign(reactant, -1));

    /// <summary>Whether for all positive parameters it raises every product.</summary>
    public bool Produces => Array.TrueForAll(Products, product => HasSign(product, 1));

    /// <summary>Its coefficient in the rate of a variable.</summary>
    public Polynomial this[int variable] =>
        Array.BinarySearch(Vector.Indices, variable) is >= 0 and int at ? Vector.Values[at] : Polynomial.Zero;

    private bool HasSign(int variable, int sign) =>
        this[variable].LeadingCoefficient.Sign == sign && SignRules.HasOneSign(this[variable]);
}
