namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of <c>branches</c>, <c>cgs</c> and <c>rank</c>.</summary>
    public static class Cases
    {
        /// <summary>
        /// With neither a degree nor a time limit: the branches at the default degree, and again those at all lower
        /// degrees together. Beyond it, the answer is for the highest degree that was finished. The classical
        /// integrable systems fit.
        /// </summary>
        public const long DefaultBranches = 1_500 * Budget.Megastep;

        /// <summary>
        /// With no time limit: the conditions for logarithmic laws. Beyond it, the answer says that some may be left
        /// out. It is small beside the work on the branches, which are what was asked for first.
        /// </summary>
        public const long LogarithmicLaws = 150 * Budget.Megastep;

        /// <summary>The same with a time limit. It is bounded too, so that whole branches need not wait.</summary>
        public const long TimedLogarithmicLaws = 10 * LogarithmicLaws;

        /// <summary>
        /// With no time limit: the cases of a rank. Beyond it, the answer holds the cases that were finished. It takes a
        /// few seconds.
        /// </summary>
        public const long DefaultSplit = 1_500 * Budget.Megastep;

        /// <summary>The same for a comprehensive Gröbner system. Systems of a hundred branches or megabytes fit.</summary>
        public const long DefaultSystem = 3_000 * Budget.Megastep;

        /// <summary>
        /// Each search in showing that the linear laws of a network generate all. Beyond it, the matrix of each degree
        /// is eliminated. The subnetworks that it tries can be exponentially many, but seldom are.
        /// </summary>
        public const long Rigidity = 200 * Budget.Megastep;

        /// <summary>
        /// Eliminating with safe pivots while parameters may still be zero. Beyond it, the cases in which they are come
        /// first. It is small, since an elimination that swells does not recover.
        /// </summary>
        public const long Glance = 5 * Budget.Megastep;

        /// <summary>Added to that for each entry, so that a matrix that is merely large is not split.</summary>
        public const long GlancePerEntry = 10 * Budget.Kilostep;

        /// <summary>
        /// For each entry of the short rows: eliminating among them, to find columns that are zero in every law. Beyond
        /// it, only the pivots found by then are used, since this is to be cheaper than the elimination that follows.
        /// </summary>
        public const long ShortRowsPerEntry = 30 * Budget.Kilostep;
    }
}
