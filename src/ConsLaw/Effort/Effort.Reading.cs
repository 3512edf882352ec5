namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>
    /// The work that reading may take. Models have no share here, since reading multiplies nothing out.
    /// </summary>
    public static class Reading
    {
        /// <summary>
        /// Multiplying out one formula of a <c>--law</c>, a certificate or a matrix. Beyond it the formula is refused.
        /// It is large because a certificate must be read whatever its laws cost to find.
        /// </summary>
        public const long Formula = 500 * Budget.Megastep;

        /// <summary>
        /// Multiplying out all entries of a matrix, with <see cref="MatrixPerCharacter"/>. Beyond it the matrix is
        /// refused. Reading cannot be cancelled, so a short text with high powers must fail soon.
        /// </summary>
        public const long Matrix = 50 * Budget.Megastep;

        /// <summary>What each character adds to <see cref="Matrix"/>, so that mere length refuses no matrix.</summary>
        public const long MatrixPerCharacter = 2_000;
    }
}
