namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of the proofs about rates that are not rational, and about laws of any kind.</summary>
    public static class RealRates
    {
        /// <summary>
        /// The first attempts at a proof about all analytic laws. Beyond it, the proofs about polynomials come next. It
        /// is repaid where it succeeds, since it spares those and the search for other laws.
        /// </summary>
        public const long QuickDependence = 30 * Budget.Megastep;

        /// <summary>Added to that for each term of the rates, so that a large network without rates passes.</summary>
        public const long QuickDependencePerTerm = 10 * Budget.Kilostep;

        /// <summary>The further attempts. Beyond it, other laws are sought.</summary>
        public const long HarderDependence = 60 * Budget.Megastep;

        /// <summary>
        /// Taking the rates near an anchor, for one choice of special values. Beyond it, that choice is dropped.
        /// </summary>
        public const long Localise = 400 * Budget.Megastep;

        /// <summary>
        /// With no degree asked for: elimination on the rates near an anchor. Beyond it, the answer states the degree.
        /// </summary>
        public const long Squeeze = 200 * Budget.Megastep;

        /// <summary>Sample states for the linear laws. Beyond it, nothing is proved. It allows some 500 variables.</summary>
        public const long LinearSamples = 2_000 * Budget.Megastep;

        /// <summary>The same for all higher degrees, if none is asked for. Beyond it, the answer states the degree.</summary>
        public const long HigherSamples = 40 * Budget.Megastep;

        /// <summary>
        /// Showing that nonlinear laws generate all that depend on them. Beyond it, the proof stays up to a degree.
        /// </summary>
        public const long Closure = 50 * Budget.Megastep;
    }
}
