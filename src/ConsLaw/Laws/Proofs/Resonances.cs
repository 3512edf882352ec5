namespace ConsLaw.Laws.Proofs;

/// <summary>
/// The hypothesis of Theorem 2: no sum of eigenvalues is zero. Real parts alone are compared, as integers whose sums
/// are exact. A sum of d of them is met in the middle, as one of ⌈d/2⌉ plus one of ⌊d/2⌋.
/// </summary>
internal static class Resonances
{
    // The largest number is scaled to about 2^40, so that a sum of any order that may be asked for fits a long.
    private const int Bits = 40;

    // Keeps the scale finite when all the numbers are zero.
    private const double SmallestMagnitude = 1e-100;

    // Cutting a real part and the radius to integers loses less than 1 each.
    private const int TruncationError = 2;

    // The lists of sums then take about 50 MB. An order that needs more is left unproved.
    private const int MostSums = 3_000_000;

    private const long StepsToListSum = 20;
    private const long StepsToMatchSum = 100;

    /// <summary>
    /// The greatest order, up to <paramref name="highest"/>, such that no sum of that many or fewer numbers is zero,
    /// where each number lies within the radius of one of the real parts.
    /// </summary>
    public static int FreeUpTo(double[] realParts, double radius, int highest)
    {
        double largest = realParts.Select(Math.Abs).Append(radius).Append(SmallestMagnitude).Max();
        double scale = Math.ScaleB(1, Bits - Math.ILogB(largest));
        long[] parts = [.. realParts.Select(part => (long)(part * scale))];
        long errorPerPart = (long)(radius * scale) + TruncationError;

        // Entry e lists the sums of e parts.
        var sums = new List<List<Sum>>();
        sums.Add([new Sum(Value: 0, Last: 0)]);
        for (int order = 1; order <= highest; order++)
        {
            int smallerHalf = order / 2;
            int largerHalf = order - smallerHalf;
            if (largerHalf == sums.Count)
            {
                long count = sums[^1].Sum(sum => (long)parts.Length - sum.Last);
                if (count + sums.Sum(list => list.Count) > MostSums)
                    return order - 1;
                Budget.Spend(StepsToListSum * count);
                sums.Add(WithOneMore(sums[^1], parts));
            }

            if (MayCancel(sums[largerHalf], sums[smallerHalf], tolerance: order * errorPerPart))
                return order - 1;
        }

        return Math.Max(highest, 0);
    }

    // Parts are added in ascending order of their indices, so that each choice of them is listed once.
    private static List<Sum> WithOneMore(List<Sum> sums, long[] parts)
    {
        var longer = new List<Sum>();
        foreach (Sum sum in sums)
        {
            for (int next = sum.Last; next < parts.Length; next++)
                longer.Add(new(sum.Value + parts[next], next));
        }

        return longer;
    }

    /// <summary>Whether |a + b| ≤ tolerance for some a on the left and b on the right.</summary>
    private static bool MayCancel(List<Sum> left, List<Sum> right, long tolerance)
    {
        Budget.Spend(StepsToMatchSum * left.Count);
        long[] sorted = [.. right.Select(sum => sum.Value).Order()];
        return left.Exists(sum => HasValueBetween(sorted, -sum.Value - tolerance, -sum.Value + tolerance));
    }

    private static bool HasValueBetween(long[] sorted, long low, long high)
    {
        int found = Array.BinarySearch(sorted, low);
        int firstNotBelow = found >= 0 ? found : ~found;
        return firstNotBelow < sorted.Length && sorted[firstNotBelow] <= high;
    }

    /// <summary>A sum of parts, with the index of the last one.</summary>
    private readonly record struct Sum(long Value, int Last);
}
