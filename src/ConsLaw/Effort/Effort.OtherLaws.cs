namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of writing a field's functions in generators.</summary>
    public static class Functions
    {
        /// <summary>One function. Beyond it, that function stays unknown: its pieces or its angles swell.</summary>
        public const long OneFunction = 2 * Budget.Megastep;

        /// <summary>
        /// All the rates. Beyond it, every function stays unknown, and the laws are those that hold anyhow.
        /// </summary>
        public const long AllRates = 30 * Budget.Megastep;

        /// <summary>Added to that for each term of the rates, so that a large plain model passes.</summary>
        public const long AllRatesPerTerm = 5 * Budget.Kilostep;
    }

    /// <summary>
    /// The symbolic work of the search for laws that are not polynomials. Its modular work is set by sizes, and most of
    /// this is spent only on what that has shown to be there.
    /// </summary>
    public static class OtherLaws
    {
        /// <summary>
        /// The whole search, with no degree asked for. Beyond it, the answer says that it was cut short.
        /// </summary>
        public const long DefaultSearch = 6_000 * Budget.Megastep;

        /// <summary>Factoring one divisor. Beyond it, the divisor stays whole.</summary>
        public const long Factor = 10 * Budget.Megastep;

        /// <summary>A common denominator for a small field. Beyond it, only constant cofactors are sought.</summary>
        public const long ClearDenominators = 2 * Budget.Megastep;

        /// <summary>Solving exactly for one Darboux polynomial. Beyond it, that one is not used.</summary>
        public const long LiftDarboux = 100 * Budget.Megastep;

        /// <summary>
        /// The same for a constant cofactor. It is small, since a linear network has many eigenvalues modulo a prime,
        /// and the few that are rational come quickly.
        /// </summary>
        public const long LiftEigenvector = 15 * Budget.Megastep;

        /// <summary>One degree of one search for Darboux polynomials. Beyond it, those found so far are used.</summary>
        public const long DarbouxRound = 3 * LiftDarboux;

        /// <summary>
        /// Solving for one law, and verifying it. Beyond it, the answer says that a further law is likely.
        /// </summary>
        public const long LiftOne = 3_000 * Budget.Megastep;

        /// <summary>The laws of buffered totals. Beyond it, the answer says that the search was cut short.</summary>
        public const long Buffered = 500 * Budget.Megastep;

        /// <summary>The logarithmic laws of a model too large to sample. Beyond it, there is no search.</summary>
        public const long Termwise = 1_000 * Budget.Megastep;
    }
}
