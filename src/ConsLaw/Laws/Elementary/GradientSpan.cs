using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// The gradients of the laws so far, at one point modulo a prime. Specialising can only lower a rank, so a gradient
/// outside the span belongs to a functionally independent law.
/// </summary>
internal sealed class GradientSpan(GeneratorRing ring, PrimeField field, Residue[] point)
{
    private readonly Echelon<Residue> span = new();
    private readonly Dictionary<Part, (Residue Value, SparseVector<Residue> Gradient)> known = [];

    public int Rank => span.Rank;

    public void Add(FractionSum law) => span.Add(Evaluate(ring.Gradient(law)));

    public void Add(SparseVector<Residue> gradient) => span.Add(gradient);

    public bool IsNew(SparseVector<Residue> gradient) => !span.Reduce(gradient).IsZero;

    /// <summary>
    /// The gradient of a combination of terms. That of a total in a coefficient is in the span already.
    /// </summary>
    public SparseVector<Residue> Of(
        SparseVector<Residue> combination,
        IReadOnlyList<Part> parts,
        IReadOnlyList<Monomial> terms
    )
    {
        SparseVector<Residue> gradient = SparseVector<Residue>.Zero;
        foreach ((int term, Residue coefficient) in combination.Entries)
        {
            Power[] powers = terms[term].Powers.ToArray();
            Residue value = powers.Aggregate(coefficient, (product, power) =>
                product.TimesPower(At(parts[power.Symbol]).Value, power.Exponent)
            );
            foreach ((int part, int exponent) in powers)
                gradient = gradient.AddMultiple(value * exponent / At(parts[part]).Value, At(parts[part]).Gradient);
        }

        return gradient;
    }

    private (Residue Value, SparseVector<Residue> Gradient) At(Part part)
    {
        if (!known.TryGetValue(part, out (Residue, SparseVector<Residue>) entry))
            known[part] = entry = (part.Value?.Evaluate(field, point) ?? field.One, Evaluate(part.Gradient));
        return entry;
    }

    private SparseVector<Residue> Evaluate(Dictionary<int, FractionSum> gradient) =>
        SparseVector<Residue>.From(gradient.Select(slope => (slope.Key, slope.Value.Evaluate(field, point))));
}
