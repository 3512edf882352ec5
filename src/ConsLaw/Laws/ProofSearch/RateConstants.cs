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

    private readonly VectorField field;
    private readonly Dictionary<int, int> suppressing = [];

    public RateConstants(VectorField field)
    {
        var random = new SeededRandom(1);
        (this.field, Values) = (
            field,
            [.. Enumerable.Range(0, field.SymbolCount - field.Dimension).Select(_ => (Rational)random.Next(2, 100))]
        );
        var uses = new Dictionary<int, Uses>();
        var inDenominators = new HashSet<int>();
        int count = 0;
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            foreach ((Polynomial numerator, Denominator denominator) in field.Rates[variable].Fractions)
            {
                Budget.Spend(200L * numerator.Count);
                inDenominators.UnionWith(denominator.Factors.SelectMany(factor => factor.Base.Symbols()));
                foreach ((_, Monomial monomial) in numerator)
                {
                    (Monomial variables, Monomial parameters) = monomial.SplitAt(field.Dimension);
                    foreach ((int symbol, int exponent) in parameters.Powers)
                    {
                        if (!uses.TryGetValue(symbol, out Uses? use))
                            uses[symbol] = use = new(exponent);
                        use.Add(count, variable, variables, exponent);
                    }

                    count++;
                }
            }
        }

        // First come the parameters of a single reaction, the one with most of its terms before the others.
        int[] owner = new int[count];
        foreach (
            (int symbol, Uses use) in uses.Where(pair =>
                    Math.Abs(pair.Value.Exponent) == 1 && !inDenominators.Contains(pair.Key)
                )
                .OrderBy(pair => pair.Value.IsOneReaction ? 1 : pair.Value.Monomials.Count)
                .ThenByDescending(pair => pair.Value.Terms.Count)
                .ThenBy(pair => pair.Key)
        )
        {
            if (use.Terms.TrueForAll(term => owner[term] == 0))
            {
                use.Terms.ForEach(term => owner[term] = symbol);
                Scaling[symbol] = use.Exponent;
            }
            else if (
                owner[use.Terms[0]] is > 0 and int first
                && use.Terms.TrueForAll(term => owner[term] == first)
                && use.Terms.Count < uses[first].Terms.Count
                && use.Variables.Count == uses[first].Variables.Count
                && !use.Terms.Contains(uses[first].Terms[0])
            )
            {
                suppressing[symbol] = use.Exponent;
            }
        }
    }

    /// <summary>Each scaling parameter, with the exponent, 1 or −1, that it has wherever it occurs.</summary>
    public Dictionary<int, int> Scaling { get; } = [];

    /// <summary>Small random values for the symbols after the variables.</summary>
    public Rational[] Values { get; }

    /// <summary>The fluxes at those values. The order of each names its group: its scaling parameter, 0 for none, or <see cref="Suppressed"/>.</summary>
    public List<TimeScaleProof.Flux> Fluxes() =>
        TimeScaleProof.Fluxes(field, Values, parameters =>
            parameters.Powers.ToArray() is var powers && powers.Any(power => suppressing.ContainsKey(power.Symbol))
                ? Suppressed
                : powers.FirstOrDefault(power => Scaling.ContainsKey(power.Symbol)).Symbol
        );

    /// <summary>Exponents of ε that give these groups ascending orders and all other terms a higher one. Group 0 can only have order 0.</summary>
    public int[] Weights(List<long> groups)
    {
        Dictionary<long, int> orders = groups.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int[] weights = new int[Values.Length];
        foreach ((int symbol, int exponent) in Scaling)
            weights[symbol - field.Dimension] =
                exponent * (orders.GetValueOrDefault(symbol, groups.Count) - orders.GetValueOrDefault(0, groups.Count));
        foreach ((int symbol, int exponent) in suppressing)
            weights[symbol - field.Dimension] = exponent * groups.Count;
        return weights;
    }

    private sealed class Uses(int exponent)
    {
        /// <summary>Zero if it varies.</summary>
        public int Exponent { get; private set; } = exponent;

        public List<int> Terms { get; } = [];

        public HashSet<int> Variables { get; } = [];

        public HashSet<Monomial> Monomials { get; } = [];

        public bool IsOneReaction => Terms.Count == Variables.Count * Monomials.Count;

        public void Add(int term, int variable, Monomial monomial, int exponent)
        {
            Terms.Add(term);
            Variables.Add(variable);
            Monomials.Add(monomial);
            Exponent = exponent == Exponent ? exponent : 0;
        }
    }
}
