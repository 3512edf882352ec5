namespace ConsLaw.Completeness;

/// <summary>
/// Where rate constants are shared, the equations are still linear in some set of symbols once the others have
/// values. The coordinates are the values of all symbols, of which the map replaces as many as it must. Linear
/// programming finds a start at which those are positive.
/// </summary>
internal sealed class LinearChart : SteadyStateChart
{
    private readonly RankQuestion question;
    private readonly int[] linear;

    // Each equation's coefficient of each linear symbol, and its constant part, at the index after the last.
    private readonly Cell[][] rows;
    private int[] solved = [];

    /// <param name="question">The question.</param>
    /// <param name="equations">Its equations.</param>
    /// <param name="preference">The linear symbols are chosen greedily, lowest first.</param>
    public LinearChart(RankQuestion question, FractionSum[] equations, Func<int, double> preference)
    {
        this.question = question;
        FractionSum[] reduced = Array.ConvertAll(equations, WithoutMonomialFactor);
        HashSet<int> chosen = LinearSymbols([.. reduced.SelectMany(equation => equation.Fractions)], preference);
        linear = [.. chosen.Order()];
        rows = Array.ConvertAll(reduced, equation => RowOf(equation, chosen));
    }

    public override int CoordinateCount => question.Symbols.Count;

    /// <summary>It also fixes which symbols <see cref="Map"/> solves for.</summary>
    public override Rational[]? Draw(SeededRandom random, int octaves)
    {
        Rational[] values =
        [
            .. Enumerable
                .Range(0, CoordinateCount)
                .Select(symbol => question.Zeros.Contains(symbol) ? 0 : RandomSize(random, octaves)),
        ];
        SparseVector<Rational>[] system = [.. RankQuestion.Evaluate(rows, values, static value => value)];

        // The system is homogeneous in the linear symbols and the constant, so each may be asked to exceed its draw.
        Rational[] least = [.. linear.Select(symbol => values[symbol]), 1];
        var floor = SparseVector<Rational>.From(least.Index());
        var excess = Simplex<Rational>.Solving(system.Select(row => (row, -row.Dot(floor))), least.Length);
        if (excess is null)
            return null;
        SparseVector<Rational> solution = excess.Vertex.AddMultiple(1, floor);
        for (int i = 0; i < linear.Length; i++)
            values[linear[i]] = solution[i] / solution[linear.Length];
        var pivots = ExactElimination.Pivots(system, (column, _) => column < linear.Length);
        solved = [.. pivots.Select(pivot => pivot.Column).Order()];
        return values;
    }

    public override T[] Map<T>(T[] coordinates, Func<Rational, T> number)
    {
        T[] values = [.. coordinates.Select((value, symbol) => question.Zeros.Contains(symbol) ? default : value)];
        T[] unknowns = [.. linear.Select(symbol => values[symbol]), T.One];
        SparseVector<T>[] system = [.. RankQuestion.Evaluate(rows, values, number)];
        var pivots = ExactElimination.Pivots(system, (column, _) => Array.BinarySearch(solved, column) >= 0);
        ExactElimination.BackSubstitute(pivots, unknowns);

        // Where a pivot vanishes, an equation may be left unsolved.
        var solution = SparseVector<T>.From(unknowns.Index());
        if (!system.All(row => row.Dot(solution).IsZero))
            throw new DivideByZeroException();
        for (int i = 0; i < linear.Length; i++)
            values[linear[i]] = unknowns[i];
        return values;
    }

    private static FractionSum WithoutMonomialFactor(FractionSum equation) =>
        equation.AsPolynomial is { IsZero: false } polynomial
            ? polynomial * polynomial.MonomialContent().Pow(-1)
            : equation;

    /// <summary>Symbols that are in no denominator, have no exponent but 1, and of which no term holds two.</summary>
    private static HashSet<int> LinearSymbols(Fraction[] fractions, Func<int, double> preference)
    {
        ILookup<int, Monomial> termsWith = fractions
            .SelectMany(fraction => fraction.Numerator)
            .SelectMany(term => term.Monomial.Powers.ToArray(), (term, power) => (power.Symbol, term.Monomial))
            .ToLookup(use => use.Symbol, use => use.Monomial);
        HashSet<int> excluded = fractions
            .SelectMany(fraction => fraction.Denominator.Factors)
            .SelectMany(factor => factor.Base.Symbols())
            .ToHashSet();
        var chosen = new HashSet<int>();
        foreach (int symbol in termsWith.Select(terms => terms.Key).OrderBy(preference))
        {
            if (excluded.Contains(symbol) || termsWith[symbol].Any(term => term[symbol] != 1))
                continue;
            chosen.Add(symbol);
            excluded.UnionWith(
                termsWith[symbol].SelectMany(term => term.Powers.ToArray()).Select(power => power.Symbol)
            );
        }

        return chosen;
    }

    private Cell[] RowOf(FractionSum equation, HashSet<int> chosen)
    {
        var row = new List<Cell>();
        foreach ((Polynomial numerator, Denominator denominator) in equation.Fractions)
        {
            foreach ((Monomial unknown, Polynomial coefficient) in numerator.Collect(chosen.Contains))
            {
                int column = unknown.IsOne ? linear.Length : Array.BinarySearch(linear, unknown.Powers[0].Symbol);
                row.Add(new(column, FractionSum.Of(coefficient, denominator)));
            }
        }

        return [.. row];
    }
}
