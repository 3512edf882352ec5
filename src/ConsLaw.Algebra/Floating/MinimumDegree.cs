using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Orders the diagonal pivots of a sparse matrix A for little fill-in. In the graph of A + Aᵀ, the next is always a
/// node with the fewest neighbours, and eliminating it joins those to one another.
/// </summary>
internal sealed class MinimumDegree
{
    private const int WordBits = 64;
    private const int Eliminated = int.MaxValue;

    // For each node, a row of bits: itself and its neighbours.
    private readonly ulong[] graph = [];
    private readonly int words;
    private readonly int[] degrees;

    private MinimumDegree(SparseMatrix matrix)
    {
        words = (matrix.Size + WordBits - 1) / WordBits;
        Growth.Resize(ref graph, (long)words * matrix.Size);
        for (int row = 0; row < matrix.Size; row++)
        {
            Join(row, row);
            foreach (int column in matrix.ColumnsOf(row))
                Join(row, column);
        }

        degrees = [.. Enumerable.Range(0, matrix.Size).Select(DegreeOf)];
    }

    public static int[] Order(SparseMatrix matrix)
    {
        var elimination = new MinimumDegree(matrix);
        int[] order = new int[matrix.Size];
        for (int k = 0; k < order.Length; k++)
            order[k] = elimination.EliminateNext();
        return order;
    }

    private static ulong BitOf(int node) => 1UL << (node % WordBits);

    private Span<ulong> Around(int node) => graph.AsSpan(node * words, words);

    private void Join(int first, int second)
    {
        Around(first)[second / WordBits] |= BitOf(second);
        Around(second)[first / WordBits] |= BitOf(first);
    }

    private int DegreeOf(int node)
    {
        int degree = 0;
        foreach (ulong word in Around(node))
            degree += BitOperations.PopCount(word);
        return degree;
    }

    private int EliminateNext()
    {
        int node = Array.IndexOf(degrees, degrees.Min());
        Budget.Spend((degrees.Length / 2) + (2L * words * degrees[node]));
        degrees[node] = Eliminated;
        Span<ulong> neighbours = Around(node);
        neighbours[node / WordBits] &= ~BitOf(node);
        for (int word = 0; word < words; word++)
        {
            for (ulong bits = neighbours[word]; bits != 0; bits &= bits - 1)
                HandOver(node, (word * WordBits) + BitOperations.TrailingZeroCount(bits));
        }

        return node;
    }

    private void HandOver(int node, int heir)
    {
        Span<ulong> inherited = Around(node);
        Span<ulong> own = Around(heir);
        for (int word = 0; word < own.Length; word++)
            own[word] |= inherited[word];
        own[node / WordBits] &= ~BitOf(node);
        degrees[heir] = DegreeOf(heir);
    }
}
