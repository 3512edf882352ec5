using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// Explores the whole domain, then its exceptions, then theirs. Any order in which a branch follows a cover of its
/// exceptions is right: the first branch that holds a point cannot have it as an exception.
/// </summary>
internal sealed class RankBranching(PolynomialField field, int degree, Stages stages) : IBranching
{
    // The roots, which are the cases of the domain, come first.
    private readonly OrderedDictionary<Variety, BranchNode> nodes = [];
    private int rootCount;

    /// <summary>Each wave's nodes depend on earlier waves alone, so the threads do not affect the result.</summary>
    public void Run(IEnumerable<Constraints> domain)
    {
        foreach (Variety root in domain.Select(static where => new Variety(where)))
            nodes.Add(root, new(root, []));
        rootCount = nodes.Count;

        SizeLimitException? firstLimit = null;
        int done = 0;
        while (done < nodes.Count)
        {
            BranchNode[] wave = [.. nodes.Values.Skip(done)];
            string conditions = Wording.Count(wave.Length, "condition");
            stages.Announce(done == 0 ? "searching for conditions" : $"exploring {conditions}");
            done = nodes.Count;
            SizeLimitException? limit = Explore(wave);
            firstLimit ??= limit;
        }

        if (firstLimit is not null)
            throw firstLimit;
    }

    /// <summary>Those with the most laws first, and without those that an earlier one can stand in for.</summary>
    public List<Branch> Finished()
    {
        List<BranchNode> order = ExceptionsFirst();
        if (nodes.Values.All(static node => node.IsFinished))
            order = WithoutNeedless(order);
        return order.ConvertAll(ToBranch);
    }

    public List<Branch> Unexplored() => [.. nodes.Values.Where(static node => !node.IsFinished).Select(ToBranch)];

    private static Branch ToBranch(BranchNode node) => new(node.Variety.Where, node.Laws);

    private static Integer LawCount(BranchNode node) => node.Laws!.Dimensions[^1];

    /// <summary>
    /// Adds the exceptions of the nodes as new ones. The result is the first size limit that a node met.
    /// </summary>
    private SizeLimitException? Explore(BranchNode[] wave)
    {
        var limits = new SizeLimitException?[wave.Length];
        try
        {
            Budget.ForEachTask(wave.Length, index => Try(index, node => node.FindLaws(field, degree)));
            Budget.ForEachTask(wave.Length, index => Try(index, node => node.FindExceptions(field)));
        }
        finally
        {
            foreach (BranchNode node in wave)
                node.Exceptions.ForEach(exception => nodes.TryAdd(exception, new(exception, node.Bequest)));
        }

        return Array.Find(limits, static limit => limit is not null);

        // A condition that is too large does not keep the others from finishing.
        void Try(int index, Action<BranchNode> step)
        {
            try
            {
                if (limits[index] is null)
                    step(wave[index]);
            }
            catch (SizeLimitException limit)
            {
                limits[index] = limit;
            }
        }
    }

    /// <summary>
    /// The finished nodes with laws, each after its exceptions, and otherwise by their numbers of laws.
    /// </summary>
    private List<BranchNode> ExceptionsFirst()
    {
        var order = new List<BranchNode>();
        var seen = new HashSet<BranchNode>();
        IEnumerable<BranchNode> finished = nodes.Values.Where(static node => node.IsFinished && node.Laws is not null);
        foreach (BranchNode node in finished.OrderBy(Lateness).ThenByDescending(LawCount))
            Visit(node);
        return order;

        // The roots come after all others, and the generic one last.
        int Lateness(BranchNode node) => Math.Max(rootCount - nodes.IndexOf(node.Variety), 0);

        void Visit(BranchNode node)
        {
            if (!node.IsFinished || !seen.Add(node))
                return;
            foreach (BranchNode exception in ExceptionsOf(node))
                Visit(exception);
            order.Add(node);
        }
    }

    // A branch is needed before the first that has it as an exception, unless a wider one comes before that too.
    private List<BranchNode> WithoutNeedless(List<BranchNode> order)
    {
        var neededBefore = new Dictionary<BranchNode, int>();
        foreach (BranchNode root in nodes.Values.Take(rootCount).SelectMany(WithLaws))
            Need(root, order.Count);
        ILookup<Integer, int> alike = Enumerable.Range(0, order.Count).ToLookup(index => LawCount(order[index]));
        var kept = new List<BranchNode>();
        for (int place = order.Count - 1; place >= 0; place--)
        {
            BranchNode node = order[place];
            if (!neededBefore.TryGetValue(node, out int before))
                continue;
            if (StandInFor(place, before) is { } wider)
            {
                Need(wider, before);
                neededBefore.Remove(node);
                continue;
            }

            kept.Add(node);
            foreach (BranchNode exception in ExceptionsOf(node))
                Need(exception, place);
        }

        kept.Reverse();
        return kept;

        void Need(BranchNode node, int before) =>
            neededBefore[node] = Math.Min(before, neededBefore.GetValueOrDefault(node, before));

        BranchNode? StandInFor(int place, int before) =>
            alike[LawCount(order[place])]
                .Where(other => other < before && other != place)
                .Select(other => order[other])
                .FirstOrDefault(other => neededBefore.ContainsKey(other) && other.Variety.Holds(order[place].Variety));
    }

    private IEnumerable<BranchNode> ExceptionsOf(BranchNode node) =>
        node.Exceptions.SelectMany(exception => WithLaws(nodes[exception]));

    private IEnumerable<BranchNode> WithLaws(BranchNode node) =>
        node is { IsFinished: true, Laws: null } ? ExceptionsOf(node) : [node];
}
