using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// Shows from the signs and the graph of a network of at most second order that, at every positive parameter point, its
/// linear laws generate all polynomial laws. A law of the whole is one of the <see cref="BindingNetwork"/> and of the
/// <see cref="FirstOrderPart"/> separately. If both are rigid, it is constant along every flux.
/// </summary>
internal static class Rigidity
{
    /// <summary>Up to a degree, for a field in which the equations of the case are applied.</summary>
    public static bool IsShown(PolynomialField field, Constraints where, int degree)
    {
        if (!where.IsPositive)
            return false;
        List<FluxColumn> fluxes = field.Fluxes();
        var direct = new SmallNetwork(field, where, degree);
        if (IsRigid(fluxes, field.Variables, direct))
            return true;

        // One value of the constant variables bounds the laws for all, if it brings no further linear law.
        List<FluxColumn> atOne = field.WithConstantsAtOne().Fluxes();
        return !atOne.Select(MonomialOf).SequenceEqual(fluxes.Select(MonomialOf))
            && IsRigid(atOne, field.Variables, direct)
            && HaveSameRank(atOne, fluxes, where);

        static Monomial MonomialOf(FluxColumn flux) => flux.Monomial;
    }

    private static bool IsRigid(List<FluxColumn> fluxes, int variables, SmallNetwork direct)
    {
        if (fluxes.Exists(static flux => flux.Monomial.Degree > 2))
            return false;
        List<FluxColumn> bindings = fluxes.FindAll(static flux => flux.Monomial.Degree == 2);
        List<FluxColumn> others = fluxes.FindAll(static flux => flux.Monomial.Degree < 2);
        return FirstOrderPart.IsRigid(others, variables)
            && HoldsWithinEffort(() => BindingNetwork.IsRigid(bindings, variables, direct));
    }

    /// <summary>Whether both lists of vectors are shown to have one rank at every point.</summary>
    private static bool HaveSameRank(List<FluxColumn> some, List<FluxColumn> others, Constraints where)
    {
        return HoldsWithinEffort(() => ConstantRank(some) is int rank && ConstantRank(others) == rank);

        int? ConstantRank(List<FluxColumn> fluxes)
        {
            var elimination = new SafeElimination(fluxes.Select(static flux => flux.Vector), where);
            return elimination.Run().Remaining.Count == 0 ? elimination.Pivots.Count : null;
        }
    }

    private static bool HoldsWithinEffort(Func<bool> test)
    {
        bool holds = false;
        Budget.TryWithin(Effort.Cases.Rigidity, () => holds = test());
        return holds;
    }
}
