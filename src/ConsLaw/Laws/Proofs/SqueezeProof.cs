using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>Modulo a prime, a rational field has no law on one level set of its linear ones (Theorem 1).</summary>
/// <param name="Degree">The highest degree.</param>
/// <param name="Prime">The prime, which also fixes the point.</param>
internal sealed record SqueezeProof(int Degree, uint Prime) : Proof
{
    public override string Summary =>
        $"A rank modulo a prime shows that there is no further law up to degree {Degree}.";

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        if (field.RealFunctions.Count > 0 || Degree is < 1 or > FindOptions.MaxDegree)
            return 0;
        if (Specialisation.At(Prime, field.SymbolCount) is not { } at)
            return 0;
        try
        {
            var squeeze = ReducedSqueeze.At(at, field, new(field.Dimension, field.SymbolCount), laws);
            return squeeze?.Dimension(new(field.Dimension), Degree) is null ? 0 : Degree;
        }
        catch (DivideByZeroException)
        {
            // The point is a pole, so the theorem says nothing.
            return 0;
        }
    }
}
