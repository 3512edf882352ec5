namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Rows by length, shortest first, with a bucket for each length. A row whose length changes is simply
/// pushed again; stale copies are dropped when they surface. Empty rows never surface.
/// </summary>
internal sealed class LengthQueue
{
    private readonly List<Stack<int>> buckets = [];
    private readonly int[] lengths;
    private readonly int longest;
    private int shortest;

    /// <param name="lengths">The rows' lengths, which the owner keeps up to date.</param>
    /// <param name="longest">Longer rows are left out.</param>
    public LengthQueue(int[] lengths, int longest = int.MaxValue)
    {
        (this.lengths, this.longest) = (lengths, longest);
        for (int row = 0; row < lengths.Length; row++)
            Push(row);
    }

    public void Push(int row)
    {
        int length = lengths[row];
        if (length == 0 || length > longest)
            return;
        while (buckets.Count <= length)
            buckets.Add(new());
        buckets[length].Push(row);
        shortest = Math.Min(shortest, length);
    }

    public bool TryPop(out int row)
    {
        for (; shortest < buckets.Count; shortest++)
        {
            while (buckets[shortest].TryPop(out row))
            {
                if (lengths[row] == shortest)
                    return true;
            }
        }

        row = -1;
        return false;
    }
}
