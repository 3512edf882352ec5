using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// Explores the whole domain, then its exceptions, then theirs. Any order in which a branch follows a cover of its
/// exceptions is right: the first branch that holds a point cannot have it as an exception.
/// </summary>
internal sealed class RankBranching(PolynomialField field, int degree, Stages stages)
{
    private readonly OrderedDictionary<Variety, BranchNode> nodes = [];
    private int rootCount;

    /// <summary>The nodes that a limit left unfinished.</summary>
    public IEnumerable<BranchNode> Unexplored => nodes.Values.Where(static node => !node.IsFinished);

    /// <summary>Each wave's nodes depend on earlier waves alone, so the threads do not affect the result.</summary>
    public void Run(IEnumerable<Constraints> domain)
    {
        foreach (Variety root in domain.Select(static where => new Variety(where)))
            nodes.Add(root, new(root, []));
        rootCount = nodes.Count;
        SizeLimitException? limit = null;
        for (int done = 0; done < nodes.Count; )
        {
            BranchNode[] wave = [.. nodes.Values.Skip(done)];
            var limits = new SizeLimitException?[wave.Length];
            stages.Announce(
                done == 0 ? "searching for conditions" : $"exploring {Wording.Count(wave.Length, "condition")}"
            );
            done = nodes.Count;
            try
            {
                InParallel(node => node.FindLaws(field, degree));
                InParallel(node => node.FindExceptions(field, degree));
            }
            finally
            {
                foreach (BranchNode node in wave)
                    node.Exceptions.ForEach(exception => nodes.TryAdd(exception, new(exception, node.Bequest)));
            }

            limit ??= Array.Find(limits, static stop => stop is not null);

            // A condition that is too large does not keep the others from finishing.
            void InParallel(Action<BranchNode> step) => Budget.ForEach(wave.Length, 1 << 20, index =>
                {
                    try
                    {
                        if (limits[index] is null)
                            step(wave[index]);
                    }
                    catch (SizeLimitException stop)
                    {
                        limits[index] = stop;
                    }
                });
        }

        if (limit is not null)
            throw limit;
    }

    /// <summary>The finished branches, those with the most laws first, and without those that an earlier one can stand in for.</summary>
    public List<BranchNode> Ordered()
    {
        (List<BranchNode> order, HashSet<BranchNode> seen) = ([], []);
        foreach (
            BranchNode node in nodes
                .Values.Where(static node => node is { IsFinished: true, Laws: not null })
                .OrderBy(node => nodes.IndexOf(node.Variety) is int index && index < rootCount ? rootCount - index : 0)
                .ThenByDescending(static node => node.Laws!.Dimensions[^1])
        )
        {
            Visit(node);
        }

        if (Unexplored.Any())
            return order;

        // A branch is needed before the first that has it as an exception, unless a wider one comes before that too.
        Dictionary<BranchNode, int> neededBy = nodes
            .Values.Take(rootCount)
            .SelectMany(WithLaws)
            .Distinct()
            .ToDictionary(static root => root, _ => order.Count);
        ILookup<Integer, int> alike = Enumerable
            .Range(0, order.Count)
            .ToLookup(index => order[index].Laws!.Dimensions[^1]);
        var kept = new List<BranchNode>();
        for (int i = order.Count - 1; i >= 0; i--)
        {
            BranchNode node = order[i];
            if (!neededBy.TryGetValue(node, out int before))
                continue;
            if (
                alike[node.Laws!.Dimensions[^1]]
                    .Where(j => j < before && j != i)
                    .Select(j => order[j])
                    .FirstOrDefault(other => neededBy.ContainsKey(other) && other.Variety.Holds(node.Variety)) is
                { } wider
            )
            {
                Need(wider, before);
                neededBy.Remove(node);
                continue;
            }

            kept.Add(node);
            foreach (BranchNode exception in ExceptionsOf(node))
                Need(exception, i);
        }

        kept.Reverse();
        return kept;

        void Visit(BranchNode node)
        {
            if (!node.IsFinished || !seen.Add(node))
                return;
            foreach (BranchNode exception in ExceptionsOf(node))
                Visit(exception);
            order.Add(node);
        }

        void Need(BranchNode node, int before) =>
            neededBy[node] = Math.Min(before, neededBy.GetValueOrDefault(node, before));
    }

    private IEnumerable<BranchNode> ExceptionsOf(BranchNode node) =>
        node.Exceptions.SelectMany(exception => WithLaws(nodes[exception]));

    private IEnumerable<BranchNode> WithLaws(BranchNode node) =>
        node is { IsFinished: true, Laws: null } ? ExceptionsOf(node) : [node];
}
