using System.Runtime.CompilerServices;

namespace ConsLaw.Branches;

/// <summary>
/// The fluxes of degree 2, where each uses up its reactants and no variable is made from itself by way of them. They are
/// rigid if each of their polynomial laws is constant along every one, for all positive parameters. The proofs are in
/// docs/branches.md.
/// </summary>
internal sealed class BindingNetwork
{
    private const long StepsPerBinding = 100;

    private readonly List<FluxColumn> bindings;
    private readonly SmallNetwork direct;

    // A subnetwork is the ascending list of its bindings' numbers.
    private readonly Dictionary<List<int>, bool> decided = new(
        EqualityComparer<List<int>>.Create(
            static (left, right) => left!.SequenceEqual(right!),
            static network => network.Aggregate(0, HashCode.Combine)
        )
    );

    private BindingNetwork(List<FluxColumn> bindings, SmallNetwork direct) =>
        (this.bindings, this.direct) = (bindings, direct);

    /// <summary>
    /// Whether the fluxes are shown to be rigid, and of the kind that the fluxes of lower degree cannot make up for.
    /// </summary>
    public static bool IsRigid(List<FluxColumn> fluxes, int variables, SmallNetwork direct) =>
        fluxes.TrueForAll(static flux => flux.Consumes && flux.Produces)
        && IsAcyclic(fluxes, variables)
        && DimerisesAlone(fluxes)
        && new BindingNetwork(fluxes, direct).IsRigid([.. Enumerable.Range(0, fluxes.Count)]);

    private static bool IsAcyclic(List<FluxColumn> fluxes, int variables)
    {
        List<(int, int)> edges =
        [
            .. from flux in fluxes
            from reactant in flux.Reactants
            from product in flux.Products
            select (reactant, product),
        ];
        return StrongComponents.Of(variables, edges).Count == variables;
    }

    /// <summary>Whether each variable that binds itself binds nothing else.</summary>
    private static bool DimerisesAlone(List<FluxColumn> fluxes)
    {
        ILookup<int, int> uses = fluxes.SelectMany(static flux => flux.Reactants).ToLookup(static reactant => reactant);
        return fluxes.TrueForAll(flux => flux.Reactants is not [int only] || uses[only].Count() == 1);
    }

    // Nearby positive states come to rest on a resting face, so a law is determined by its values there. If it is
    // constant along every binding at the points of that face, it agrees there with a polynomial in the linear laws.
    private bool IsRigid(List<int> network)
    {
        if (network.Count <= 1)
            return true;
        if (decided.TryGetValue(network, out bool isRigid))
            return isRigid;
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new SizeLimitException("its subnetworks are nested too deeply");
        isRigid =
            RestingFaces(network).Any(face => network.TrueForAll(binding => IsRigidOn(face, binding)))
            || direct.IsRigid(network.ConvertAll(binding => bindings[binding]));
        decided[network] = isRigid;
        return isRigid;

        bool IsRigidOn(HashSet<int> face, int binding)
        {
            HashSet<int> present = [.. face, .. bindings[binding].Reactants];
            if (Running(network, present).Count == 1)
                return true;
            List<int> reached = Reached(network, present);
            return reached.Count < network.Count && IsRigid(reached);
        }
    }

    /// <summary>
    /// Maximal sets of variables among which no binding runs, one that holds each reactant if it can. Those with few
    /// partners are preferred, since then few bindings run together.
    /// </summary>
    private IEnumerable<HashSet<int>> RestingFaces(List<int> network)
    {
        ILookup<int, int> partners = network
            .Select(binding => bindings[binding].Reactants)
            .SelectMany(static pair => ((int One, int Other)[])[(pair[0], pair[^1]), (pair[^1], pair[0])])
            .ToLookup(static pair => pair.One, static pair => pair.Other);
        int[] reactants = [.. partners.OrderBy(static group => group.Count()).Select(static group => group.Key)];
        return reactants.Select(Starting).Distinct(HashSet<int>.CreateSetComparer());

        // The variables that are no reactants are in every face, and are not listed.
        HashSet<int> Starting(int first)
        {
            Budget.Spend(StepsPerBinding * network.Count);
            HashSet<int> face = [];
            foreach (int reactant in reactants.Prepend(first))
            {
                if (!partners[reactant].Any(partner => partner == reactant || face.Contains(partner)))
                    face.Add(reactant);
            }

            return face;
        }
    }

    /// <summary>The bindings that run on the least invariant face that holds these variables, which grow to it.</summary>
    private List<int> Reached(List<int> network, HashSet<int> present)
    {
        while (true)
        {
            List<int> running = Running(network, present);
            int before = present.Count;
            present.UnionWith(running.SelectMany(binding => bindings[binding].Products));
            if (present.Count == before)
                return running;
        }
    }

    private List<int> Running(List<int> network, HashSet<int> present)
    {
        Budget.Spend(StepsPerBinding * network.Count);
        return network.FindAll(binding => Array.TrueForAll(bindings[binding].Reactants, present.Contains));
    }
}
