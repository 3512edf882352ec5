using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Parameters that each scale a group of terms, with no term in two groups, so that the groups can be put on
/// any time scales. Other parameters may remove part of a group, as an equilibrium constant removes a reverse rate.
/// </summary>
internal sealed class RateConstants
{
    /// <summary>The group of the terms that are removed.</summary>
    public const long Suppressed = -1;

    // The group of the terms that no parameter scales. Symbol 0 is a variable, so it names no other group.
    private const int Unscaled = 0;

    // Values are drawn from so many integers that terms seldom cancel by chance, and are still short.
    private const int SmallestValue = 2;
    private const int LargestValue = 100;

    private const long StepsPerTerm = 200;

    private readonly VectorField field;
    private readonly Dictionary<int, int> suppressing = [];
    private List<Flux>? fluxes;

    public RateConstants(VectorField field)
    {
        this.field = field;
        var random = new SeededRandom(1);
        Values = new Rational[field.InputCount - field.Dimension];
        for (int i = 0; i < Values.Length; i++)
            Values[i] = random.Next(SmallestValue, LargestValue);

        // Within a real function, a parameter is neither scaled nor moved from where the function is known to exist.
        HashSet<int> inFunctions = field.Continuation?.InputsOf(static _ => true) ?? [];
        foreach (int input in inFunctions.Where(input => input >= field.Dimension))
            Values[input - field.Dimension] = field.Continuation!.Anchor[input];
        Census census = TakeCensus(field);
        census.Unscalable.UnionWith(inFunctions);
        AssignRoles(census);
    }

    /// <summary>Each scaling parameter, with the exponent, 1 or −1, that it has wherever it occurs.</summary>
    public Dictionary<int, int> Scaling { get; } = [];

    /// <summary>Small random values for the symbols after the variables.</summary>
    public Rational[] Values { get; }

    /// <summary>
    /// The fluxes at those values. The order of each names its group: its scaling parameter, 0 for none, or
    /// <see cref="Suppressed"/>.
    /// </summary>
    public IReadOnlyList<Flux> Fluxes => fluxes ??= Flux.AllOf(this.field, Values, GroupOf);

    /// <summary>
    /// Exponents of ε that give these groups ascending orders and all other terms a higher one. Group 0 can only have
    /// order 0, so the orders are counted from its place.
    /// </summary>
    public int[] Weights(List<long> groups)
    {
        Dictionary<long, int> places = groups.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int PlaceOf(long group) => places.GetValueOrDefault(group, groups.Count);

        int[] weights = new int[Values.Length];
        foreach ((int symbol, int exponent) in Scaling)
            weights[symbol - field.Dimension] = exponent * (PlaceOf(symbol) - PlaceOf(Unscaled));
        foreach ((int symbol, int exponent) in suppressing)
            weights[symbol - field.Dimension] = exponent * groups.Count;
        return weights;
    }

    private static Census TakeCensus(VectorField field)
    {
        var uses = new Dictionary<int, Uses>();
        var inDenominators = new HashSet<int>();
        int term = 0;
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            foreach ((Polynomial numerator, Denominator denominator) in field.Rates[variable].Fractions)
            {
                Budget.Spend(StepsPerTerm * numerator.Count);
                inDenominators.UnionWith(denominator.Factors.SelectMany(factor => factor.Base.Symbols()));
                foreach ((_, Monomial monomial) in numerator)
                {
                    (Monomial variables, Monomial parameters) = Flux.Split(monomial, field);
                    foreach ((int symbol, int exponent) in parameters.Powers)
                    {
                        if (!uses.ContainsKey(symbol))
                            uses[symbol] = new(exponent);
                        uses[symbol].Add(term, variable, variables, exponent);
                    }

                    term++;
                }
            }
        }

        return new(uses, inDenominators, TermCount: term);
    }

    private void AssignRoles(Census census)
    {
        // First come the parameters of a single reaction, the one with most of its terms before the others.
        IEnumerable<KeyValuePair<int, Uses>> candidates = census
            .Parameters.Where(pair => Math.Abs(pair.Value.Exponent) == 1 && !census.Unscalable.Contains(pair.Key))
            .OrderBy(pair => pair.Value.IsOneReaction ? 1 : pair.Value.Monomials.Count)
            .ThenByDescending(pair => pair.Value.Terms.Count)
            .ThenBy(pair => pair.Key);

        int[] groupOfTerm = new int[census.TermCount];
        foreach ((int symbol, Uses use) in candidates)
        {
            int group = groupOfTerm[use.Terms[0]];
            if (use.Terms.Exists(term => groupOfTerm[term] != group))
                continue;
            if (group == Unscaled)
            {
                foreach (int term in use.Terms)
                    groupOfTerm[term] = symbol;
                Scaling[symbol] = use.Exponent;
            }
            else if (use.IsReversePartOf(census.Parameters[group]))
            {
                suppressing[symbol] = use.Exponent;
            }
        }
    }

    private long GroupOf(Monomial parameters)
    {
        int group = Unscaled;
        foreach ((int symbol, _) in parameters.Powers)
        {
            if (suppressing.ContainsKey(symbol))
                return Suppressed;
            if (group == Unscaled && Scaling.ContainsKey(symbol))
                group = symbol;
        }

        return group;
    }

    /// <summary>Where the parameters occur. The terms of all numerators are numbered in one sequence.</summary>
    private sealed record Census(Dictionary<int, Uses> Parameters, HashSet<int> Unscalable, int TermCount);

    /// <summary>The terms in which one parameter occurs, with the variables whose rates hold them.</summary>
    private sealed class Uses(int exponent)
    {
        /// <summary>Zero if it varies.</summary>
        public int Exponent { get; private set; } = exponent;

        public List<int> Terms { get; } = [];

        public HashSet<int> Variables { get; } = [];

        public HashSet<Monomial> Monomials { get; } = [];

        public bool IsOneReaction => Terms.Count == Variables.Count * Monomials.Count;

        /// <summary>Whether some terms of a group act on all its variables, yet leave its first term.</summary>
        public bool IsReversePartOf(Uses group) =>
            Terms.Count < group.Terms.Count
            && Variables.Count == group.Variables.Count
            && !Terms.Contains(group.Terms[0]);

        public void Add(int term, int variable, Monomial monomial, int exponent)
        {
            Terms.Add(term);
            Variables.Add(variable);
            Monomials.Add(monomial);
            Exponent = exponent == Exponent ? exponent : 0;
        }
    }
}
