using ConsLaw.Algebra.Groebner;
using Cost = (int Shared, int Degree, int Occurrences, int Term);

namespace ConsLaw.Syzygies;

/// <summary>
/// Monomial orders in which independent rates have leading terms that share few symbols, and so few
/// S-polynomials. The degree order does the opposite: it leads with the products that couple a network.
/// </summary>
internal sealed class RateOrders
{
    // Weights stay small, so that weighted degrees cannot overflow. Any weight gives a valid order.
    private const int MostDegreeToOutweigh = 100;

    private const long StepsPerCandidate = 300;

    private readonly MonomialTable terms = new();
    private readonly SparseVector<Rational>[] columns;
    private readonly int rank;
    private readonly int[] occurrences;
    private readonly int[] variables;
    private readonly int[] parameters;

    // Whether a variable occurs in a term with another, or in a power.
    private readonly bool[] isCoupled;
    private readonly int heavy;

    public RateOrders(Polynomial[] rates, int variableCount, int symbolCount)
    {
        SparseVector<Rational>[] rows = Array.ConvertAll(rates, rate =>
            SparseVector<Rational>.From(rate.Select(term => (terms.Intern(term.Monomial), term.Coefficient)))
        );
        columns = Transposition.Of(rows, terms.Count);
        rank = rates.Length;
        occurrences = new int[symbolCount];
        isCoupled = new bool[symbolCount];
        for (int term = 0; term < terms.Count; term++)
        {
            foreach (Power power in terms[term].Powers)
            {
                occurrences[power.Symbol]++;
                isCoupled[power.Symbol] |= terms[term].DegreeBelow(variableCount) > 1;
            }
        }

        variables =
        [
            .. Enumerable.Range(0, variableCount).OrderBy(variable => isCoupled[variable] ? occurrences[variable] : 0),
        ];
        parameters =
        [
            .. Enumerable
                .Range(variableCount, symbolCount - variableCount)
                .Where(parameter => occurrences[parameter] > 0),
        ];
        heavy = 1 + Math.Min(rates.DegreeBelow(variableCount), MostDegreeToOutweigh);
    }

    public bool HasParameters => parameters.Length > 0;

    /// <summary>
    /// For Q(k)[x]. Variables that occur only linearly, such as enzyme complexes, outweigh every other term.
    /// </summary>
    public MonomialOrder ComplexesFirst =>
        Weighted(variables, variable => variable < variables.Length && !isCoupled[variable]);

    /// <summary>For Q(k)[x].</summary>
    public MonomialOrder ByDegree => MonomialOrder.DegreeReverseLexicographic(variables);

    /// <summary>For Q[k, x]. The constants of the pivot reactions outweigh every other term.</summary>
    public MonomialOrder PivotsHeavy =>
        Weighted([.. Pivots, .. parameters.Except(Pivots), .. variables], Pivots.Contains);

    /// <summary>For Q[k, x]. The constants of the pivot reactions are eliminated.</summary>
    public MonomialOrder PivotsFirst => MonomialOrder.Block(Pivots, [.. variables, .. parameters.Except(Pivots)]);

    /// <summary>For Q[k, x]. The parameters are eliminated.</summary>
    public MonomialOrder ParametersFirst => MonomialOrder.Block(parameters, variables);

    // The rarest parameter of each term in a basis of the stoichiometric matrix's columns. The basis is chosen
    // greedily for terms that share no symbol; if that succeeds, the echelon form is a regular sequence at sight.
    private int[] Pivots => field ??= ChoosePivots();

    private int[] ChoosePivots()
    {
        int[][] symbols = [.. Enumerable.Range(0, terms.Count).Select(SymbolsOf)];
        int[] uses = new int[occurrences.Length];
        var queue = new PriorityQueue<int, Cost>(Enumerable.Range(0, terms.Count).Select(term => (term, CostOf(term))));
        var span = new Echelon<Rational>();
        var pivots = new List<int>();
        while (span.Rank < rank && queue.TryDequeue(out int term, out Cost queued))
        {
            // Costs only rise, so a term is priced again only when its turn comes.
            Budget.Spend(StepsPerCandidate);
            Cost cost = CostOf(term);
            if (cost.Shared > queued.Shared)
            {
                queue.Enqueue(term, cost);
                continue;
            }

            if (!span.Add(columns[term]))
                continue;
            foreach (int symbol in symbols[term])
                uses[symbol]++;
            int[] constants = Array.FindAll(symbols[term], symbol => symbol >= variables.Length);
            if (constants.Length > 0)
                pivots.Add(constants.MinBy(symbol => occurrences[symbol]));
        }

        return [.. pivots.Distinct()];

        int[] SymbolsOf(int term) => Array.ConvertAll(terms[term].Powers.ToArray(), power => power.Symbol);

        Cost CostOf(int term) =>
            (
                Shared: symbols[term].Sum(symbol => uses[symbol]),
                Degree: terms[term].DegreeBelow(variables.Length),
                Occurrences: symbols[term].Sum(symbol => occurrences[symbol]),
                Term: term
            );
    }

    private MonomialOrder Weighted(int[] symbols, Func<int, bool> isHeavy) =>
        MonomialOrder.DegreeReverseLexicographic(symbols) with
        {
            Weights = [.. Enumerable.Range(0, occurrences.Length).Select(symbol => isHeavy(symbol) ? heavy : 1)],
        };
}
