using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Proofs;

namespace ConsLaw.Completeness;

/// <summary>
/// Looks for a steady state at which the rank drops. Floating point finds two steady states at which a maximal
/// minor has opposite signs, and then two that differ in one coordinate of a chart. Along a coordinate the minor is
/// a rational function, often with a linear numerator, and its roots are tested exactly.
/// </summary>
internal sealed class WitnessSearch
{
    private readonly SeededRandom random = new(1);
    private readonly RankQuestion question;
    private readonly FractionSum[] equations;
    private readonly FluxChart? fluxChart;
    private (int Column, FractionSum Entry)[][] minor = [];
    private NumericFunctions<double>? entries;
    private int draws;

    public WitnessSearch(RankQuestion question, FluxNetwork? network) =>
        (this.question, equations, fluxChart) = (
            question,
            question.Equations(),
            network is null ? null : FluxChart.Of(question, network)
        );

    /// <summary>Some steady state, if one was found.</summary>
    public RealPoint? SteadyState { get; private set; }

    /// <summary>The best witness so far, verified exactly; a rational one ends the search.</summary>
    public RealPoint? Witness { get; private set; }

    private bool IsDone => Witness?.Rationals is not null;

    /// <summary>Goes on for this many more steady states.</summary>
    public void Run(int count)
    {
        Rational[]? previous = null;
        for (int end = draws + count; draws < end && !IsDone; draws++)
        {
            int octaves =
                draws == 0
                    ? 0
                    : 1 + (draws < 12 ? draws / 4 : random.Next(0, Math.Min(draws / 4, fluxChart is null ? 6 : 14)));
            SteadyStateChart chart = fluxChart
                ?? (SteadyStateChart)
                    new LinearChart(question, equations, symbol =>
                        random.NextDouble()
                        + (draws % 3 == 0 && symbol < question.Dimension ? 1 : 0)
                        - (draws % 3 == 1 && symbol < question.Dimension ? 1 : 0)
                    );
            if (Defined(() => chart.Draw(random, octaves)) is not { } start || !Begin(chart, start))
                continue;
            if (fluxChart is null)
                Wander(chart, start);
            else if (previous is not null && SignAt(chart, previous) * SignAt(chart, start) < 0)
                Cross(chart, previous, start);
            previous = start;
        }
    }

    private static T? Defined<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private static Rational[] With(Rational[] coordinates, int index, Rational value) =>
        [.. coordinates[..index], value, .. coordinates[(index + 1)..]];

    // The first steady state is tested itself, and fixes the minor. Later ones are tested only where floating point sees no sign.
    private bool Begin(SteadyStateChart chart, Rational[] start)
    {
        if (
            (entries is not null && SignAt(chart, start) != 0)
            || Defined(() => chart.Map(start, static value => value)) is not { } values
            || !Test(RealPoint.Of(values))
            || IsDone
        )
            return entries is not null && !IsDone;
        if (entries is not null)
            return true;
        (int Column, FractionSum Entry)[][] rows = question.Rows();
        SparseVector<Rational>[] matrix = [.. RankQuestion.Evaluate(rows, values, static value => value)];
        var span = new Echelon<Rational>();
        int[] chosen =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .OrderBy(row => rows[row].Sum(entry => entry.Entry.TermCount))
                .Where(row => span.Add(matrix[row])),
        ];
        int[] columns = [.. span.ReducedBasis().Select(row => row.Indices[0])];
        minor =
        [
            .. chosen.Select(row =>
                rows[row]
                    .Select(entry => (Column: Array.BinarySearch(columns, entry.Column), entry.Entry))
                    .Where(entry => entry.Column >= 0)
                    .ToArray()
            ),
        ];
        entries = new(minor.SelectMany(row => row).Select(entry => entry.Entry), static value => value.ToDouble());
        return true;
    }

    // A chart that is positive only in places is explored one coordinate at a time.
    private void Wander(SteadyStateChart chart, Rational[] at)
    {
        int sign = SignAt(chart, at);
        for (int move = 0; move < 4 * at.Length && !IsDone; move++)
        {
            int index = random.Next(0, at.Length - 1);
            Rational[] next = With(
                at,
                index,
                at[index] * ((Rational)2).Pow(random.Next(1, 5) * ((2 * random.Next(0, 1)) - 1))
            );
            int nextSign = SignAt(chart, next);
            if (nextSign * sign < 0)
                Cross(chart, at, next);
            if (nextSign != 0)
                (at, sign) = (next, nextSign);
        }
    }

    // Changes one coordinate after another until the sign flips, and then tries every coordinate from close to that place.
    private void Cross(SteadyStateChart chart, Rational[] from, Rational[] to)
    {
        int sign = SignAt(chart, from),
            index = 0;
        for (; index < from.Length - 1 && SignAt(chart, With(from, index, to[index])) == sign; index++)
            from = With(from, index, to[index]);
        Solve(chart, from, index);
        Rational other = to[index];
        for (int halving = 0; halving < 10 && !IsDone; halving++)
        {
            Rational middle = (from[index] + other) / 2;
            (from, other) =
                SignAt(chart, With(from, index, middle)) == sign ? (With(from, index, middle), other) : (from, middle);
        }

        for (int i = 0; i < from.Length && !IsDone; i++)
        {
            if (
                i != index
                && (
                    SignAt(chart, With(from, i, from[i] * 2)) == -sign
                    || SignAt(chart, With(from, i, from[i] / 2)) == -sign
                )
            )
                Solve(chart, from, i);
        }
    }

    private void Solve(SteadyStateChart chart, Rational[] at, int index)
    {
        int symbol = question.Symbols.Count;
        RationalFunction[] line =
        [
            .. at.Select(
                (value, i) => i == index ? RationalFunction.Of(new Polynomial(1, Monomial.Of(symbol))) : value
            ),
        ];
        if (
            Defined(() => chart.Map(line, static value => (RationalFunction)value)) is not { } values
            || Defined(() =>
                ExactElimination.Pivots(RankQuestion.Evaluate(minor, values, static value => (RationalFunction)value))
            )
                is not { } pivots
        )
        {
            return;
        }

        Polynomial determinant = pivots
            .Aggregate(RationalFunction.One, (product, pivot) => product * pivot.Row[pivot.Column])
            .Numerator;
        foreach (
            RealRoot root in RealRoot
                .Of(determinant * determinant.MonomialContent().Pow(-1), symbol)
                .Where(root => root.Upper.Sign > 0)
        )
        {
            if (
                !IsDone
                && (
                    root.IsRational
                    || Witness is null
                    || root.Polynomial.Degree < Witness.Numbers.Roots[0].Polynomial.Degree
                )
                && RealPoint.Of(values, [root]) is { } point
            )
                Test(point);
        }
    }

    // Whether the point is a steady state.
    private bool Test(RealPoint point)
    {
        if (question.RankAt(point) is not { } rank)
            return false;
        SteadyState ??= point;
        Witness = rank < question.RequiredRank ? point : Witness;
        return true;
    }

    // Zero if the steady state is not positive, or the minor seems to vanish.
    private int SignAt(SteadyStateChart chart, Rational[] coordinates)
    {
        if (
            Defined(() => chart.Map(coordinates, static value => value)) is not { } values
            || values.Where((value, symbol) => value.Sign <= 0 && !question.Zeros.Contains(symbol)).Any()
        )
            return 0;
        var matrix = new RealMatrix(minor.Length, minor.Length);
        double[] numbers = entries!.Evaluate(Array.ConvertAll(values, static value => value.ToDouble()));
        for (int row = 0, next = 0; row < minor.Length; row++)
        {
            foreach ((int column, _) in minor[row])
                matrix[row][column] = numbers[next++];
        }

        return matrix.DeterminantSign();
    }
}
