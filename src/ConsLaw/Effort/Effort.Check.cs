namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of <c>check</c>, once it has its laws.</summary>
    public static class Check
    {
        /// <summary>
        /// With no time limit: all verdicts together. Beyond it, those still open are unknown. It is eight times what
        /// the hardest decided model of ODEbase takes, and ends a long walk over faces or over subsets of the laws.
        /// </summary>
        public const long DefaultTotal = 4_000 * Budget.Megastep;

        /// <summary>
        /// The measure of the built-in rules on the open orthant, of which each of their rounds gets a share. Beyond
        /// the last round, a solver is asked.
        /// </summary>
        public const long Rules = 400 * Budget.Megastep;

        /// <summary>The same on one face of the orthant. It is small, since there can be thousands.</summary>
        public const long RulesOnFace = Rules / 100;

        /// <summary>
        /// Listing the extreme rays of the flux cone. Beyond it, the rules work with the fluxes themselves, or with
        /// rays that only span: a minor in thousands of weights could not be expanded anyway.
        /// </summary>
        public const long ListRays = 10 * Budget.Megastep;

        /// <summary>
        /// Finding the forced orders of fluxes, and again putting equations into a minor one by one. Each equation
        /// multiplies its terms, so a sign that does not come after a few is out of reach.
        /// </summary>
        public const long StepwiseSigns = 100 * Budget.Megastep;

        /// <summary>
        /// Writing one question for a solver. Beyond it, the solver is not asked: clearing many denominators can swell
        /// a question beyond what any could read.
        /// </summary>
        public const long WriteQuestion = 400 * Budget.Megastep;
    }
}
