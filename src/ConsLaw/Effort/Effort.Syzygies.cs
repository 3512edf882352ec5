namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of <c>syzygies</c>, and of <c>find</c> by way of them, in the order of a run.</summary>
    public static class Syzygies
    {
        /// <summary>
        /// Putting one rate that divides by a variable over a common denominator, to see whether that cancels. Beyond
        /// it, the rate is refused as no polynomial: a long sum of such fractions is not worth expanding.
        /// </summary>
        public const long CancelDenominator = 20 * Budget.Megastep;

        /// <summary>
        /// In a search up to a degree: the whole module, whose generators tend to be the shortest, and again the test
        /// whether those found are all. Beyond it, the search goes on without, and leaves that question open. It is
        /// enough for a small network, and is not felt on a large one.
        /// </summary>
        public const long Glance = 20 * Budget.Megastep;

        /// <summary>
        /// The first turn of each route to the whole module. Beyond it, the next route has its turn, and each round
        /// allows more. It is small, so that an easy module costs little whichever route suits it.
        /// </summary>
        public const long FirstTurn = 2 * Budget.Megastep;

        /// <summary>
        /// With neither a degree nor a time limit: the whole module. Beyond it, the answer holds the linear relations
        /// and the trivial syzygies. It takes a few seconds.
        /// </summary>
        public const long DefaultModule = 2_000 * Budget.Megastep;

        /// <summary>
        /// Finding redundant generators, once modulo a prime and once exactly. Beyond it, the rest are all listed. It
        /// is small, since a redundant generator makes the answer only longer.
        /// </summary>
        public const long Prune = 3 * Budget.Megastep;

        /// <summary>
        /// With no degree asked for: the laws from the kernel of the curl, degree by degree. Beyond it, the answer
        /// states the degree reached. It takes about as long as the default method.
        /// </summary>
        public const long DefaultSearch = 500 * Budget.Megastep;
    }
}
