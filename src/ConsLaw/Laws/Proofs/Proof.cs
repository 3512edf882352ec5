using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Data from which it follows, with no search, that some linear laws generate all polynomial laws, where
/// coefficients may hold every input but the variables. The search and <c>verify</c> use the same check.
/// The theorems are in docs/proofs.md.
/// </summary>
internal abstract record Proof
{
    public const int AllDegrees = int.MaxValue;

    /// <summary>One sentence on the argument.</summary>
    public abstract string Summary { get; }

    /// <summary>
    /// The degree up to which the data prove it, <see cref="AllDegrees"/>, or 0 if they prove nothing.
    /// </summary>
    /// <param name="field">The field.</param>
    /// <param name="laws">Linear laws of the field, known to be conserved and independent.</param>
    public abstract int Check(VectorField field, IReadOnlyList<Polynomial> laws);
}

/// <summary>A proof from the eigenvalues at one equilibrium.</summary>
/// <param name="Equilibrium">Where it is.</param>
internal abstract record EquilibriumProof(Equilibrium Equilibrium) : Proof
{
    /// <summary>Null if the data are unfit, or unless the field is analytic on the ellipsoid.</summary>
    public Enclosure? Enclose(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        if (Equilibrium.Parameters.Length != field.InputCount - field.Dimension)
            return null;
        return Equilibrium.Enclose(field, laws) is { } enclosure && field.IsContinuedTo(enclosure.Box)
            ? enclosure
            : null;
    }
}
