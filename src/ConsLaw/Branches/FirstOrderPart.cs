namespace ConsLaw.Branches;

/// <summary>
/// The fluxes of degree 0 and 1, as a matrix on the variables and the constant 1. If each of its irreducible blocks
/// only moves mass or loses it, a block that loses some is stable, and a closed one has a simple eigenvalue 0 and is
/// stable otherwise. A law is then constant along the stable subspace, and is a law of the nilpotent part. If that has
/// rank at most 1, the law is constant along its image too, and so along every column.
/// </summary>
internal static class FirstOrderPart
{
    /// <summary>
    /// Whether it is shown, for all positive parameters, that every polynomial law of these fluxes is constant along each.
    /// </summary>
    public static bool IsRigid(List<FluxColumn> fluxes, int variables)
    {
        if (!fluxes.TrueForAll(static flux => flux.Monomial.IsOne || flux.Produces))
            return false;

        // The constant is the node after the variables. It is a closed block, so the signs of its column do not matter.
        Dictionary<int, FluxColumn> columns = fluxes.ToDictionary(flux => flux.Reactants.FirstOrDefault(variables));
        List<(int From, int To)> edges =
        [
            .. columns.SelectMany(static column => column.Value.Products.Select(product => (column.Key, product))),
        ];
        var closed = new List<List<int>>();
        foreach (List<int> block in StrongComponents.Of(variables + 1, edges))
        {
            Polynomial[] gains = Gains(block, columns);
            if (!Array.TrueForAll(gains, static gain => gain.All(static term => term.Coefficient.Sign < 0)))
                return false;
            if (Array.TrueForAll(gains, static gain => gain.IsZero))
                closed.Add(block);
        }

        // A closed block that leads to no other has a vector in the kernel, and one to which no other leads has one in
        // the left kernel. The rank of the nilpotent part is the number of closed blocks less the nullity.
        int feeding = CountLeadingToOthers(closed, edges);
        int fed = CountLeadingToOthers(closed, edges.ConvertAll(static edge => (edge.To, edge.From)));
        return Math.Min(feeding, fed) <= 1;
    }

    /// <summary>The sums of the columns of a block, within it.</summary>
    private static Polynomial[] Gains(List<int> block, Dictionary<int, FluxColumn> columns)
    {
        HashSet<int> members = [.. block];
        return [.. block.Where(columns.ContainsKey).Select(node => Gain(columns[node]))];

        Polynomial Gain(FluxColumn flux) =>
            Polynomial.FromTerms(flux.Vector.Indices.Where(members.Contains).SelectMany(variable => flux[variable]));
    }

    private static int CountLeadingToOthers(List<List<int>> blocks, List<(int From, int To)> edges)
    {
        ILookup<int, int> predecessors = edges.ToLookup(static edge => edge.To, static edge => edge.From);

        // No path returns to a block that it has left, so these are the nodes with a path into a block not their own.
        HashSet<int> upstream = [.. blocks.SelectMany(block => block.SelectMany(to => predecessors[to]).Except(block))];
        var pending = new Stack<int>(upstream);
        while (pending.TryPop(out int node))
        {
            foreach (int earlier in predecessors[node].Where(upstream.Add))
                pending.Push(earlier);
        }

        return blocks.Count(block => upstream.Contains(block[0]));
    }
}
