using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Balance;

/// <summary>
/// The masses m ≥ 0 with m·S = 0, and the leaks S·v ≥ 0. By Tucker's theorem each species has a positive mass or is made
/// by a leak, and never both. Both searches run in the left kernel of S, which is small where S is large.
/// </summary>
internal sealed class MassCone
{
    private readonly IReadOnlyList<Vector> columns;
    private readonly List<Vector> kernel;

    /// <param name="columns">The reactions. A leak prefers the earlier ones.</param>
    /// <param name="speciesCount">The number of rows.</param>
    public MassCone(IReadOnlyList<Vector> columns, int speciesCount)
    {
        this.columns = columns;
        kernel = RationalKernel.Of(Transposition.Of(columns, speciesCount));
    }

    /// <summary>Whole masses that are positive for as many species as can be.</summary>
    public Vector Masses()
    {
        IEnumerable<Vector> rays = Components.Of(kernel).Select(ConePresolve.Of).SelectMany(Covering);
        Vector sum = Vector.From(rays.SelectMany(ray => ray.Entries));
        return sum.IsZero ? sum : sum.Primitive();
    }

    /// <summary>Whole multiples of the reactions that consume nothing; null if there are none.</summary>
    /// <param name="made">The species of which they must make some.</param>
    /// <param name="allowed">Those of which they may, these included.</param>
    public Vector? Leak(IReadOnlyCollection<int> made, IReadOnlyList<int> allowed)
    {
        // A change is a combination of the reactions if and only if it is orthogonal to the kernel.
        Vector least = Vector.From(made.Select(species => (species, Rational.One)));
        Dictionary<int, int> places = allowed.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Vector OnAllowed(Vector law) =>
            Vector.From(
                law.Entries.Where(entry => places.ContainsKey(entry.Index))
                    .Select(entry => (places[entry.Index], entry.Value))
            );
        if (kernel.TrueForAll(law => law.Dot(least).IsZero))
            return Combination(least);
        if (
            Simplex<Rational>.Solving(kernel.Select(law => (OnAllowed(law), -law.Dot(least))), allowed.Count)
            is not { } surplus
        )
            return null;
        return Combination(
            Vector.From([
                .. least.Entries,
                .. surplus.Vertex.Entries.Select(entry => (allowed[entry.Index], entry.Value)),
            ])
        );
    }

    // Non-negative vectors that are positive wherever one of the space is. Most often one linear program gives them all.
    private static List<Vector> Covering(Tableau<Rational> space)
    {
        Vector ones = Vector.From(space.Columns().Select(species => (species, Rational.One)));
        return Simplex<Rational>.Over(-ones, space) is { } surplus
            ? [surplus.Vertex.AddMultiple(1, ones).Primitive()]
            : SpanningRays.Of(space);
    }

    // The first relation in echelon form is the only one with the change, and has no reaction that depends on later
    // ones; so the reactions go in backwards.
    private Vector Combination(Vector change)
    {
        int count = columns.Count;
        Vector relation = RationalKernel.Of([-change, .. columns.Reverse()])[0].Primitive();
        return Vector.From(relation.Entries.Skip(1).Select(entry => (count - entry.Index, entry.Value)));
    }
}
