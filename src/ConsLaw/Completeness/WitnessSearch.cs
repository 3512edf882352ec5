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
    // The first draws widen steadily, by an octave after so many.
    private const int DrawsPerOctave = 4;
    private const int OrderlyDraws = 3 * DrawsPerOctave;

    // In octaves. A linear chart gets less, since it solves a linear program in such numbers at every draw.
    private const int WidestFluxSpread = 14;
    private const int WidestLinearSpread = 6;

    // A walk changes each coordinate about so often, each time by up to so many octaves.
    private const int MovesPerCoordinate = 4;
    private const int LongestMove = 5;

    // Draws give shorter witnesses, so there are so many before each descent. That needs more moves than a walk.
    private const int DrawsPerDescent = 50;
    private const int MovesPerCoordinateDownhill = 12;

    // Rows and columns are scaled in turn, so many times in all.
    private const int ScalingSweeps = 4;

    // These bring a point within a thousandth of the way to a change of sign.
    private const int Halvings = 10;

    // From there, the other sign is sought within this factor along each coordinate.
    private const int Reach = 1 << 10;

    private readonly SeededRandom random = new(1);
    private readonly RankQuestion question;
    private readonly FractionSum[] equations;
    private readonly FluxChart? fluxChart;

    // Both are fixed at the first steady state.
    private Cell[][] minor = [];
    private NumericFunctions<double>? entries;

    private int draws;

    public WitnessSearch(RankQuestion question, FluxNetwork? network)
    {
        this.question = question;
        equations = question.Equations();
        fluxChart = network is null ? null : FluxChart.Of(question, network);
    }

    /// <summary>Some steady state, if one was found.</summary>
    public RealPoint? SteadyState { get; private set; }

    /// <summary>The best witness so far, verified exactly; a rational one ends the search.</summary>
    public RealPoint? Witness { get; private set; }

    public bool HasRationalWitness => Witness?.Rationals is not null;

    private bool HasMinor => entries is not null;

    /// <summary>Goes on for this many more steady states.</summary>
    public void Run(int count)
    {
        Rational[]? previous = null;
        for (int end = draws + count; draws < end && !HasRationalWitness; draws++)
        {
            int octaves = NextSpread();
            SteadyStateChart chart = NextChart();
            if (Defined(() => chart.Draw(random, octaves)) is not { } start)
                continue;
            Examine(chart, start);
            if (!HasMinor || HasRationalWitness)
                continue;

            if (fluxChart is null)
                Wander(chart, start);
            else if (previous is not null && SignAt(chart, previous) * SignAt(chart, start) < 0)
                Cross(chart, previous, start);
            else if ((draws + 1) % DrawsPerDescent == 0)
                Descend(chart, start);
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

    /// <summary>
    /// How far from 1 the next draw may lie: first near it, where witnesses are short, then at any scale.
    /// </summary>
    private int NextSpread()
    {
        if (draws == 0)
            return 0;

        int reached = draws / DrawsPerOctave;
        int widest = fluxChart is null ? WidestLinearSpread : WidestFluxSpread;
        return 1 + (draws < OrderlyDraws ? reached : random.Next(0, Math.Min(reached, widest)));
    }

    // Linear charts take turns to solve for parameters first, for variables first, and for either alike.
    private SteadyStateChart NextChart()
    {
        if (fluxChart is not null)
            return fluxChart;
        ReadOnlySpan<int> delaysOfVariables = [1, -1, 0];
        int delay = delaysOfVariables[draws % delaysOfVariables.Length];
        return new LinearChart(question, equations, symbol =>
            random.NextDouble() + (symbol < question.Dimension ? delay : 0)
        );
    }

    // The first steady state is tested itself, and fixes the minor. Later ones are tested only where floating point
    // sees no sign.
    private void Examine(SteadyStateChart chart, Rational[] start)
    {
        if (HasMinor && SignAt(chart, start) != 0)
            return;
        if (Defined(() => chart.Map(start, static value => value)) is not { } values)
            return;
        bool isSteady = Test(RealPoint.Of(values));
        if (isSteady && !HasMinor && !HasRationalWitness)
            ChooseMinor(values);
    }

    /// <summary>Takes a maximal minor that is not zero at the point, on the simplest rows.</summary>
    private void ChooseMinor(Rational[] point)
    {
        Cell[][] rows = question.Rows();
        SparseVector<Rational>[] matrix = [.. RankQuestion.Evaluate(rows, point, static value => value)];
        var span = new Echelon<Rational>();
        int[] chosen =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .OrderBy(row => rows[row].Sum(cell => cell.Entry.TermCount))
                .Where(row => span.Add(matrix[row])),
        ];
        int[] columns = [.. span.ReducedBasis().Select(row => row.Indices[0])];
        minor = Array.ConvertAll(chosen, row => OnColumns(rows[row]));
        entries = new(minor.SelectMany(row => row).Select(cell => cell.Entry), static value => value.ToDouble());

        Cell[] OnColumns(Cell[] row) =>
            [
                .. row.Select(cell => cell with { Column = Array.BinarySearch(columns, cell.Column) })
                    .Where(cell => cell.Column >= 0),
            ];
    }

    // A chart that is positive only in places is explored one coordinate at a time.
    private void Wander(SteadyStateChart chart, Rational[] at)
    {
        int sign = SignAt(chart, at);
        for (int move = 0; move < MovesPerCoordinate * at.Length && !HasRationalWitness; move++)
        {
            Rational[] next = Moved(at);
            int nextSign = SignAt(chart, next);
            if (nextSign * sign < 0)
                Cross(chart, at, next);
            if (nextSign != 0)
                (at, sign) = (next, nextSign);
        }
    }

    // Where the other sign needs many coordinates in the right order, draws miss it, but it lies downhill.
    private void Descend(SteadyStateChart chart, Rational[] at)
    {
        (int sign, double least) = ScaledMinorAt(chart, at);
        for (int move = 0; move < MovesPerCoordinateDownhill * at.Length && sign != 0; move++)
        {
            Rational[] next = Moved(at);
            (int nextSign, double size) = ScaledMinorAt(chart, next);
            if (nextSign == -sign)
            {
                Cross(chart, at, next);
                return;
            }

            if (nextSign == sign && size < least)
                (at, least) = (next, size);
        }
    }

    private Rational[] Moved(Rational[] at)
    {
        int index = random.Next(0, at.Length - 1);
        return With(at, index, at[index] * RandomFactor());
    }

    private Rational RandomFactor()
    {
        int octaves = random.Next(1, LongestMove);
        bool isDown = random.Next(0, 1) == 0;
        return ((Rational)2).Pow(isDown ? -octaves : octaves);
    }

    /// <summary>Looks for a root of the minor between two points at which it has opposite signs.</summary>
    private void Cross(SteadyStateChart chart, Rational[] from, Rational[] to)
    {
        int sign = SignAt(chart, from);
        int SignWith(int coordinate, Rational value) => SignAt(chart, With(from, coordinate, value));

        // One coordinate after another is changed, up to the one that flips the sign.
        int flipping = 0;
        while (flipping < from.Length - 1 && SignWith(flipping, to[flipping]) == sign)
        {
            from = With(from, flipping, to[flipping]);
            flipping++;
        }

        Solve(chart, from, flipping);

        // The root along it may be irrational. Close to that root, other coordinates flip the sign too.
        Rational beyond = to[flipping];
        for (int halving = 0; halving < Halvings && !HasRationalWitness; halving++)
        {
            Rational middle = (from[flipping] + beyond) / 2;
            if (SignWith(flipping, middle) == sign)
                from = With(from, flipping, middle);
            else
                beyond = middle;
        }

        for (int other = 0; other < from.Length && !HasRationalWitness; other++)
        {
            if (other == flipping)
                continue;
            if (SignWith(other, from[other] * Reach) == -sign || SignWith(other, from[other] / Reach) == -sign)
                Solve(chart, from, other);
        }
    }

    /// <summary>Tests the positive roots of the minor along one coordinate.</summary>
    private void Solve(SteadyStateChart chart, Rational[] at, int index)
    {
        int symbol = question.Symbols.Count;
        RationalFunction[] line = Array.ConvertAll(at, static value => (RationalFunction)value);
        line[index] = RationalFunction.Of(new Polynomial(1, Monomial.Of(symbol)));
        if (Defined(() => chart.Map(line, static value => (RationalFunction)value)) is not { } values)
            return;
        if (Defined(() => NumeratorOfMinor(values)) is not { } numerator)
            return;

        Polynomial withoutZero = numerator * numerator.MonomialContent().Pow(-1);
        foreach (RealRoot root in RealRoot.Of(withoutZero, symbol).Where(root => root.Upper.Sign > 0))
        {
            if (WouldImprove(root) && RealPoint.Of(values, [root]) is { } point)
                Test(point);
        }
    }

    private Polynomial NumeratorOfMinor(RationalFunction[] point)
    {
        var matrix = RankQuestion.Evaluate(minor, point, static value => (RationalFunction)value);
        RationalFunction determinant = RationalFunction.One;
        foreach ((int column, SparseVector<RationalFunction> row) in ExactElimination.Pivots(matrix))
            determinant *= row[column];
        return determinant.Numerator;
    }

    /// <summary>Whether a witness at this root would be simpler than the best so far.</summary>
    private bool WouldImprove(RealRoot root)
    {
        if (HasRationalWitness)
            return false;
        return Witness is null
            || root.IsRational
            || root.Polynomial.Degree < Witness.Numbers.Roots[0].Polynomial.Degree;
    }

    // Whether the point is a steady state.
    private bool Test(RealPoint point)
    {
        if (question.RankAt(point) is not { } rank)
            return false;
        SteadyState ??= point;
        if (rank < question.RequiredRank)
            Witness = point;
        return true;
    }

    private int SignAt(SteadyStateChart chart, Rational[] coordinates) =>
        MinorAt(chart, coordinates)?.Determinant().Sign ?? 0;

    /// <summary>
    /// The minor's sign, and its size once rows and columns are scaled to about unit sums. That does not depend on the
    /// speed of the fluxes or on the size of the variables, and is small only where terms cancel.
    /// </summary>
    private (int Sign, double Magnitude) ScaledMinorAt(SteadyStateChart chart, Rational[] coordinates)
    {
        if (MinorAt(chart, coordinates) is not { } matrix)
            return (0, 0);
        for (int sweep = 0; sweep < ScalingSweeps; sweep++)
        {
            matrix = matrix.Transpose;
            matrix.NormaliseRows();
        }

        return matrix.Determinant();
    }

    // Null if the steady state is not positive.
    private RealMatrix? MinorAt(SteadyStateChart chart, Rational[] coordinates)
    {
        if (Defined(() => chart.Estimate(coordinates)) is not { } values)
            return null;
        if (values.Where((value, symbol) => value <= 0 && !question.Zeros.Contains(symbol)).Any())
            return null;

        var matrix = new RealMatrix(minor.Length, minor.Length);
        double[] numbers = entries!.Evaluate(values);
        for (int row = 0, next = 0; row < minor.Length; row++)
        {
            foreach ((int column, _) in minor[row])
                matrix[row][column] = numbers[next++];
        }

        return matrix;
    }
}
