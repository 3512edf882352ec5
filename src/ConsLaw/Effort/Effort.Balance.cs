namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of <c>balance</c>. None of it decides a verdict.</summary>
    public static class Balance
    {
        /// <summary>The minimal leak that is shown unasked. Beyond it, the answer points to --explain.</summary>
        public const long Example = 500 * Budget.Megastep;
    }
}
