using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Balance;

/// <summary>
/// The masses m ≥ 0 with m·S = 0, and the leaks S·v ≥ 0. By Tucker's theorem each species has a positive mass or is made
/// by a leak, and never both. Both searches run in the left kernel of S, which is small where S is large.
/// </summary>
internal sealed class MassCone
{
    // Up to so many dimensions the simplex method alone is quick, and its masses are smaller numbers.
    private const int MostUnprojected = 64;

    private readonly IReadOnlyList<Vector> columns;
    private readonly int speciesCount;
    private readonly List<Vector> kernel;

    /// <param name="columns">The reactions. A leak prefers the earlier ones.</param>
    /// <param name="speciesCount">The number of rows.</param>
    public MassCone(IReadOnlyList<Vector> columns, int speciesCount)
    {
        (this.columns, this.speciesCount) = (columns, speciesCount);
        kernel = RationalKernel.Of(Transposition.Of(columns, speciesCount));
    }

    /// <summary>Whole masses that are positive for as many species as can be.</summary>
    public Vector Masses() => (kernel.Count > MostUnprojected ? MassesByProjection() : Interior(kernel)).Primitive();

    /// <summary>Masses that are positive for the same species, in time about linear in the kernel's entries.</summary>
    public Vector MassesByProjection()
    {
        // The kernel is in reduced echelon form, so the weight of each of its vectors is a mass, and is not negative.
        Vector[] massOfSpecies = Transposition.Of(kernel, speciesCount);
        var projection = new ConeProjection(massOfSpecies, kernel.Count);
        Vector slacks = Interior(Transposition.Of(projection.Inequalities(), kernel.Count));
        Vector weights = projection.Lift(projection.Kept.Select((_, place) => slacks[place]));
        return Vector.From(massOfSpecies.Select(mass => mass.Dot(weights)).Index());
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

    /// <summary>A non-negative vector of the span that is positive wherever one can be.</summary>
    private static Vector Interior(IReadOnlyList<Vector> span)
    {
        IEnumerable<Vector> rays = Components.Of(span).Select(ConePresolve.Of).SelectMany(Covering);
        return Vector.From(rays.SelectMany(ray => ray.Entries));
    }

    // Non-negative vectors that are positive wherever one of the space is. Most often one linear program gives them all.
    private static List<Vector> Covering(Tableau<Rational> space)
    {
        Vector ones = Vector.From(space.Columns().Select(species => (species, Rational.One)));
        return Simplex<Rational>.Over(-ones, space) is { } surplus
            ? [surplus.Vertex.AddMultiple(1, ones).Primitive()]
            : SpanningRays.Of(space);
    }

    // With all reactions there would be a relation to find for each cycle. They are needed only if the prime is unlucky.
    private Vector Combination(Vector change) =>
        Combination(change, LikelySpanning()) ?? Combination(change, [.. Enumerable.Range(0, columns.Count)])!;

    // Only the first relation in echelon form can hold the change.
    private Vector? Combination(Vector change, int[] reactions)
    {
        Vector[] vectors = [-change, .. reactions.Select(reaction => columns[reaction])];
        if (RationalKernel.Of(vectors) is not [{ Indices: [0, ..] } relation, ..])
            return null;
        return relation.Primitive().Reindex(place => place == 0 ? -1 : reactions[place - 1]);
    }

    /// <summary>The reactions that are independent of the earlier ones modulo a prime.</summary>
    private int[] LikelySpanning()
    {
        // Rare species are eliminated first, which causes little fill-in.
        int[] uses = Array.ConvertAll(Transposition.Of(columns, speciesCount), row => row.Count);
        int[] places = new int[speciesCount];
        foreach ((int place, int species) in Enumerable.Range(0, speciesCount).OrderBy(row => uses[row]).Index())
            places[species] = place;

        PrimeField field = PrimeField.Sequence().First();
        var span = new Echelon<Residue>();
        return [.. Enumerable.Range(0, columns.Count).Where(reaction => span.Add(Image(columns[reaction])))];

        SparseVector<Residue> Image(Vector column) => column.Primitive().Map(field.Image).Reindex(row => places[row]);
    }
}
