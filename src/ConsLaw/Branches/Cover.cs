using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// Subvarieties, none within another, that hold the points of a variety at which its laws do not suffice.
/// </summary>
internal sealed class Cover(Variety whole, int symbolCount)
{
    private readonly Constraints where = whole.Where.RememberingFactors();

    public List<Variety> Parts { get; } = [];

    /// <summary>Whether some case needed all of the variety, which happens only if that is reducible.</summary>
    public bool IsEverything { get; private set; }

    public bool Holds(Constraints part) => IsEverything || Parts.Exists(known => known.Holds(part));

    public void Add(Constraints part)
    {
        if (Holds(part) || whole.Closure(part, symbolCount) is not { } closure)
            return;
        IsEverything = closure.Equals(whole) || closure.Holds(whole);
        if (IsEverything)
            return;
        Parts.RemoveAll(closure.Holds);
        Parts.Add(closure);
    }

    /// <summary>
    /// The variety without the parts that one equation cuts out, whose factors are then safe pivots; null if nothing is
    /// left.
    /// </summary>
    public Constraints? Rest()
    {
        if (IsEverything)
            return null;
        IEnumerable<Polynomial> hypersurfaces = Parts
            .Select(FurtherEquations)
            .Where(static equations => equations.Count == 1)
            .Select(static equations => equations[0]);
        return where.And([], hypersurfaces);
    }

    /// <summary>The equations of a part that do not hold on the whole variety.</summary>
    private List<Polynomial> FurtherEquations(Variety part) =>
        [
            .. part
                .Ideal.Select(whole.Where.Reduce)
                .Where(static equation => !equation.IsZero)
                .Select(static equation => equation.PrimitivePart())
                .Distinct(),
        ];
}
