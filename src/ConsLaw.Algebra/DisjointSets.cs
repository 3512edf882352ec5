namespace ConsLaw.Algebra;

/// <summary>A partition of 0 … count-1 whose classes can be merged. A class is named by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parent[member] != member)
        {
            // Each step halves the path for later searches.
            parent[member] = parent[parent[member]];
            member = parent[member];
        }

        return member;
    }

    public void Merge(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        parent[Math.Max(first, second)] = Math.Min(first, second);
    }
}
