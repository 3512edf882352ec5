using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// An open part of a case on which every equation is solved, so that rational functions of the free parameters give its
/// points.
/// </summary>
internal static class Chart
{
    /// <summary>Null if none is found, as for k² = 2.</summary>
    public static Constraints? Of(Constraints where)
    {
        if (where.Unsolved.Count == 0)
            return where;
        return where.SlopeToSolve() is { } slope ? Of(where.And([], [slope])!) : null;
    }
}
