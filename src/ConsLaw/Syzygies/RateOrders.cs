using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Syzygies;

/// <summary>
/// Monomial orders in which independent rates have leading terms that share few symbols, and so few
/// S-polynomials. The degree order does the opposite: it leads with the products that couple a network.
/// </summary>
internal sealed class RateOrders
{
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
        (columns, rank, occurrences, isCoupled) = (
            Transposition.Of(rows, terms.Count),
            rates.Length,
            new int[symbolCount],
            new bool[symbolCount]
        );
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
        heavy = 1 + Math.Min(rates.DegreeBelow(variableCount), 100);
    }

    public bool HasParameters => parameters.Length > 0;

    /// <summary>For Q(k)[x]. Variables that occur only linearly, such as enzyme complexes, outweigh every other term.</summary>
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
        int[][] symbols =
        [
            .. Enumerable
                .Range(0, terms.Count)
                .Select(term => Array.ConvertAll(terms[term].Powers.ToArray(), power => power.Symbol)),
        ];
        int[] uses = new int[occurrences.Length];
        (int Shared, int, int, int) Cost(int term) =>
            (
                symbols[term].Sum(symbol => uses[symbol]),
                terms[term].DegreeBelow(variables.Length),
                symbols[term].Sum(symbol => occurrences[symbol]),
                term
            );
        var queue = new PriorityQueue<int, (int Shared, int, int, int)>(
            Enumerable.Range(0, terms.Count).Select(term => (term, Cost(term)))
        );
        var span = new Echelon<Rational>();
        var pivots = new List<int>();
        while (span.Rank < rank && queue.TryDequeue(out int term, out (int Shared, int, int, int) cost))
        {
            Budget.Spend(300);
            if (Cost(term).Shared > cost.Shared)
            {
                queue.Enqueue(term, Cost(term));
            }
            else if (span.Add(columns[term]))
            {
                Array.ForEach(symbols[term], symbol => uses[symbol]++);
                pivots.AddRange(
                    symbols[term]
                        .Where(symbol => symbol >= variables.Length)
                        .OrderBy(symbol => occurrences[symbol])
                        .Take(1)
                );
            }
        }

        return [.. pivots.Distinct()];
    }

    private MonomialOrder Weighted(int[] symbols, Func<int, bool> isHeavy) =>
        MonomialOrder.DegreeReverseLexicographic(symbols) with
        {
            Weights = [.. Enumerable.Range(0, occurrences.Length).Select(symbol => isHeavy(symbol) ? heavy : 1)],
        };
}
