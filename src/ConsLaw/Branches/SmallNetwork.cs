using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Branches;

/// <summary>Some fluxes in few variables, whose rigidity up to a degree is settled by the matrix of the derivative.</summary>
internal sealed class SmallNetwork(PolynomialField whole, Constraints where, int degree)
{
    // With more monomials than this, a subnetwork is not much easier than the model.
    private const int MostMonomials = 2000;

    /// <summary>
    /// Whether it is shown, at every point, that each law of these fluxes up to the degree is constant along them all.
    /// </summary>
    public bool IsRigid(List<FluxColumn> fluxes)
    {
        int[] variables =
        [
            .. fluxes.SelectMany(static flux => flux.Reactants.Concat(flux.Products)).Distinct().Order(),
        ];
        if (Integer.Binomial((long)variables.Length + degree, degree) > MostMonomials)
            return false;
        SafeElimination span = new SafeElimination(fluxes.Select(static flux => flux.Vector), where).Run();
        if (span.Remaining.Count > 0)
            return false;

        // Products of the linear laws cancel the monomials without a pivot in any law, so the others must have no kernel.
        HashSet<int> pivots = [.. span.Pivots.Select(static pivot => pivot.Column)];
        var basis = new MonomialBasis(variables, degree);
        int width = Enumerable.Range(0, basis.Count).Count(column => HoldsPivot(basis[column]));
        var cover = new Cover(new(where), where.SymbolCount);
        new RankDrop(cover, where.SymbolCount).Search(whole.Only(fluxes).LieRows(basis, HoldsPivot), where, width);
        return cover is { IsEverything: false, Parts: [] };

        bool HoldsPivot(Monomial monomial) => !monomial.Where(power => pivots.Contains(power.Symbol)).IsOne;
    }
}
