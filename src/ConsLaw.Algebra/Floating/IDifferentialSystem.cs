namespace ConsLaw.Algebra.Floating;

/// <summary>
/// The equations M·y' = f(t, y), with a constant mass matrix M. A row of M without entries is a constraint 0 = f_i, and
/// the constraints must determine what the other rows leave open (index 1).
/// </summary>
internal interface IDifferentialSystem
{
    SparseMatrix Mass { get; }

    /// <summary>∂f/∂y where it was last linearised. Its pattern includes the diagonal and that of M.</summary>
    SparseMatrix Jacobian { get; }

    /// <summary>Writes f, which is not finite where it is undefined.</summary>
    void Evaluate(double time, ReadOnlySpan<double> state, Span<double> rates);

    /// <summary>Brings the <see cref="Jacobian"/> to this point.</summary>
    void Linearise(double time, ReadOnlySpan<double> state);
}
