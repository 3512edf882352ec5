using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Shows that a field's real functions are analytic along the straight path from their anchor to a box, so that a law
/// near the anchor is a law in the box (Theorem 7).
/// </summary>
internal static class ContinuationPath
{
    // The path is halved at most so often. A power of two keeps its stretches exact.
    private const int DeepestHalving = 8;

    /// <summary>A single-valued function needs no test, since a complex path avoids its poles.</summary>
    public static bool IsContinuedTo(this VectorField field, Interval[] box)
    {
        UnknownFunction[] branching = [.. field.RealFunctions.Where(f => !RealBuiltins.IsSingleValued(f))];
        if (branching.Length == 0)
            return true;
        Interval[] anchor = [.. field.Continuation!.Anchor.Select(Interval.Of)];
        return IsAnalytic(from: 0, to: 1, depth: 0);

        bool IsAnalytic(double from, double to, int depth)
        {
            Interval[] stretch = [.. anchor.Select((_, input) => Interval.Hull(At(from, input), At(to, input)))];
            Interval[] values = field.InIntervals([], stretch).At(stretch).Values;
            if (Array.TrueForAll(branching, function => values[function.Symbol].IsFinite))
                return true;
            double middle = (from + to) / 2;
            return depth < DeepestHalving && IsAnalytic(from, middle, depth + 1) && IsAnalytic(middle, to, depth + 1);
        }

        Interval At(double share, int input) => ((1 - share) * anchor[input]) + (share * box[input]);
    }
}
