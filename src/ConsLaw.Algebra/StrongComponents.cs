namespace ConsLaw.Algebra;

/// <summary>The strongly connected parts of a directed graph, by Kosaraju's two searches.</summary>
internal static class StrongComponents
{
    private const long StepsPerEdge = 50;

    /// <summary>The parts, in an order in which no edge leads back to an earlier one.</summary>
    /// <param name="count">The nodes are the numbers below this.</param>
    /// <param name="edges">Any pairs of nodes.</param>
    public static List<List<int>> Of(int count, IReadOnlyList<(int From, int To)> edges)
    {
        Budget.Spend(StepsPerEdge * (count + edges.Count));
        ILookup<int, int> successors = edges.ToLookup(static edge => edge.From, static edge => edge.To);
        ILookup<int, int> predecessors = edges.ToLookup(static edge => edge.To, static edge => edge.From);
        HashSet<int> seen = [];
        List<int> finished = [.. Enumerable.Range(0, count).SelectMany(node => PostOrder(node, successors, seen))];
        finished.Reverse();
        seen.Clear();
        return finished.ConvertAll(node => PostOrder(node, predecessors, seen)).FindAll(static part => part.Count > 0);
    }

    /// <summary>The nodes not yet seen that a depth-first search reaches, in the order in which it leaves them.</summary>
    private static List<int> PostOrder(int start, ILookup<int, int> next, HashSet<int> seen)
    {
        var left = new List<int>();
        var pending = new Stack<(int Node, bool IsLeaving)>([(start, false)]);
        while (pending.TryPop(out (int Node, bool IsLeaving) visit))
        {
            if (visit.IsLeaving)
            {
                left.Add(visit.Node);
            }
            else if (seen.Add(visit.Node))
            {
                pending.Push((visit.Node, true));
                foreach (int other in next[visit.Node])
                    pending.Push((other, false));
            }
        }

        return left;
    }
}
