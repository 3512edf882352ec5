using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Where the further equilibria of a <see cref="SlowFlowProof"/> lie: among the complex numbers for a rational field,
/// and among the reals for one with real functions.
/// </summary>
/// <param name="fast">The fast field.</param>
internal sealed class CompanionSpace(VectorField fast)
{
    private readonly bool isReal = fast.RealFunctions.Count > 0;

    public VectorField Field => field ??= isReal ? fast : new(fast.Symbols, Functions(fast.Rates));

    /// <summary>The real parts of the functions, and then any imaginary parts.</summary>
    public FractionSum[] Functions(IEnumerable<FractionSum> functions) =>
        isReal ? [.. functions] : Complexification.Of(functions, fast.Dimension);

    public Polynomial[] Laws(IEnumerable<Polynomial> laws) =>
        isReal ? [.. laws] : Complexification.OfLaws(laws, fast.Dimension);

    public double[] State(double[] real) => isReal ? real : [.. real, .. new double[real.Length]];
}
