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
    private readonly (int Column, FractionSum Entry)[][] rows;
    private int[] solved = [];

    /// <param name="question">The question.</param>
    /// <param name="equations">Its equations.</param>
    /// <param name="preference">The linear symbols are chosen greedily, lowest first.</param>
    public LinearChart(RankQuestion question, FractionSum[] equations, Func<int, double> preference)
    {
        this.question = question;
        FractionSum[] reduced =
        [
            .. equations.Select(equation =>
                equation.AsPolynomial is { IsZero: false } polynomial
                    ? polynomial * polynomial.MonomialContent().Pow(-1)
                    : equation
            ),
        ];
        Fraction[] fractions = [.. reduced.SelectMany(equation => equation.Fractions)];
        ILookup<int, Monomial> terms = fractions
            .SelectMany(fraction => fraction.Numerator)
            .SelectMany(term => term.Monomial.Powers.ToArray(), (term, power) => (power.Symbol, term.Monomial))
            .ToLookup(use => use.Symbol, use => use.Monomial);
        HashSet<int> excluded =

            [
                .. fractions
                    .SelectMany(fraction => fraction.Denominator.Factors)
                    .SelectMany(factor => factor.Base.Symbols()),
            ],
            chosen = [];
        foreach (
            IGrouping<int, Monomial> uses in terms
                .OrderBy(uses => preference(uses.Key))
                .Where(uses => !excluded.Contains(uses.Key) && uses.All(term => term[uses.Key] == 1))
        )
        {
            chosen.Add(uses.Key);
            excluded.UnionWith(uses.SelectMany(term => term.Powers.ToArray()).Select(power => power.Symbol));
        }

        linear = [.. chosen.Order()];
        rows =
        [
            .. reduced.Select(equation =>
                equation
                    .Fractions.SelectMany(fraction =>
                        fraction
                            .Numerator.Collect(chosen.Contains)
                            .Select(part =>
                                (
                                    part.Monomial.IsOne
                                        ? linear.Length
                                        : Array.BinarySearch(linear, part.Monomial.Powers[0].Symbol),
                                    FractionSum.Of(part.Coefficient, fraction.Denominator)
                                )
                            )
                    )
                    .ToArray()
            ),
        ];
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
        if (
            Simplex<Rational>
                .Solving(system.Select(row => (row, -row.Dot(floor))), least.Length)
                ?.Vertex.AddMultiple(1, floor)
            is not { } solution
        )
            return null;
        for (int i = 0; i < linear.Length; i++)
            values[linear[i]] = solution[i] / solution[linear.Length];
        solved =
        [
            .. ExactElimination
                .Pivots(system, (column, _) => column < linear.Length)
                .Select(pivot => pivot.Column)
                .Order(),
        ];
        return values;
    }

    public override T[] Map<T>(T[] coordinates, Func<Rational, T> number)
    {
        T[] values = [.. coordinates.Select((value, symbol) => question.Zeros.Contains(symbol) ? default : value)],
            unknowns = [.. linear.Select(symbol => values[symbol]), T.One];
        SparseVector<T>[] system = [.. RankQuestion.Evaluate(rows, values, number)];
        ExactElimination.BackSubstitute(
            ExactElimination.Pivots(system, (column, _) => Array.BinarySearch(solved, column) >= 0),
            unknowns
        );
        var solution = SparseVector<T>.From(unknowns.Index());
        if (!system.All(row => row.Dot(solution).IsZero))
            throw new DivideByZeroException();
        for (int i = 0; i < linear.Length; i++)
            values[linear[i]] = unknowns[i];
        return values;
    }
}
