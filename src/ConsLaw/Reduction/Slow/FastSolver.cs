namespace ConsLaw.Reduction.Slow;

/// <summary>
/// Solves the fast equations in closed form, block by block. Within a block, an equation that is linear in its own
/// variable is solved and put into the others, until at most one quadratic is left. Long coefficients get names, which
/// keeps the formulas a short chain. Where there is a choice of roots, the original's trajectory decides.
/// </summary>
internal sealed class FastSolver
{
    // A coefficient with more terms than this gets a name. Shorter ones stay, so that they can still cancel.
    private const int MostTermsInPlace = 4;

    // An equation of a higher degree will not come down to a quadratic.
    private const int HighestDegree = 4;

    private readonly Workspace workspace;
    private readonly Chart chart;
    private readonly FastBlocks blocks;
    private readonly double[][] probes;
    private readonly Dictionary<Fraction, int> named = [];
    private HashSet<int> open = [];

    public FastSolver(Workspace workspace, Chart chart)
    {
        this.workspace = workspace;
        this.chart = chart;
        blocks = new(workspace.Field, chart);
        probes = [.. workspace.Probes];
        foreach (Pool pool in chart.Fast.Count == 0 ? [] : chart.Pools)
            Record(pool.Symbol, pool.Law);
    }

    /// <summary>Each needs only those before it.</summary>
    public List<FastSolution> Solutions { get; } = [];

    /// <summary>The named coefficients by their symbols, each after those within it.</summary>
    public OrderedDictionary<int, FractionSum> Definitions { get; } = [];

    /// <summary>Null if all equations are solved.</summary>
    public Obstacle? Solve()
    {
        foreach (FastVariable[] block in blocks.InOrder())
        {
            int[] variables = Array.ConvertAll(block, variable => variable.Variable);
            Obstacle? obstacle = new(variables, IsUndetermined: false);
            try
            {
                Budget.TryWithin(Effort.TimeScales.SolveBlock, () =>
                {
                    obstacle = Solve(block);
                });
            }
            catch (DivideByZeroException)
            {
                obstacle = new(variables, IsUndetermined: true);
            }

            if (obstacle is { IsUndetermined: false } && workspace.AllowsAlgebraicRules)
                Solutions.AddRange(
                    block.Select(variable => new ImplicitSolution(variable.Variable, variable.Equation))
                );
            else if (obstacle is not null)
                return obstacle;
        }

        return null;
    }

    private static int DegreeIn(FractionSum equation, int variable) =>
        equation.Fractions.Select(fraction => fraction.Numerator.DegreeIn(variable)).DefaultIfEmpty().Max();

    private static FractionSum CoefficientOf(FractionSum equation, int variable, int exponent)
    {
        var divisor = new Polynomial(1, Monomial.Of(variable, -exponent));
        return FractionSum.Sum(
            from fraction in equation.Fractions
            let terms = fraction.Numerator.Restrict(monomial => monomial[variable] == exponent)
            select FractionSum.Of(exponent == 0 ? terms : terms * divisor, fraction.Denominator)
        );
    }

    private Obstacle? Solve(FastVariable[] block)
    {
        int[] variables = Array.ConvertAll(block, variable => variable.Variable);
        var tooHard = new Obstacle(variables, IsUndetermined: false);
        open = [.. variables];
        bool IsWithinFunction(int symbol) =>
            symbol >= workspace.Field.Symbols.Count && blocks.FastIn(symbol).Any(open.Contains);
        if (block.Any(variable => variable.Equation.Symbols().Any(IsWithinFunction)))
            return tooHard;

        var images = new Dictionary<int, FractionSum>();
        foreach (int variable in block.SelectMany(v => v.Equation.Symbols()).Distinct().Where(chart.Images.ContainsKey))
        {
            if (blocks.FastIn(variable).Any(open.Contains))
                images[variable] = Shortened(chart.Images[variable]);
        }

        Dictionary<int, FractionSum> equations = block.ToDictionary(
            v => v.Variable,
            v => Substituted(v.Equation, images)
        );
        var solved = new List<FastSolution>();
        while (equations.Count > 0)
        {
            if (equations.Any(equation => open.Any(variable => DegreeIn(equation.Value, variable) > HighestDegree)))
                return tooHard;
            if (NextVariable(equations) is not { } next)
                return equations.Any(pair => DegreeIn(pair.Value, pair.Key) > 0)
                    ? tooHard
                    : tooHard with
                    {
                        IsUndetermined = true,
                    };
            equations.Remove(next, out FractionSum? own);
            if (SolutionOf(own!, next) is not { } solution)
                return tooHard;

            solved.Insert(0, solution);
            open.Remove(next);
            if (solution is QuotientSolution quotient)
                PutIn(quotient, equations);
        }

        Solutions.AddRange(solved);
        return null;
    }

    private void PutIn(QuotientSolution solution, Dictionary<int, FractionSum> equations)
    {
        int[] holders = [.. equations.Keys.Where(other => DegreeIn(equations[other], solution.Variable) > 0)];
        if (holders.Length == 0)
            return;
        FractionSum value = Shortened(solution.Numerator * solution.Denominator.Inverse());
        foreach (int other in holders)
            equations[other] = Substituted(equations[other], new() { [solution.Variable] = value });
    }

    // Best is a variable whose coefficient is free of the others, and then one that couples the fewest.
    private int? NextVariable(Dictionary<int, FractionSum> equations)
    {
        int OthersIn(FractionSum function, int variable) =>
            function.Symbols().Count(x => x != variable && open.Contains(x));
        IEnumerable<(int Variable, bool IsCoupled, int Fill)> choices =
            from pair in equations
            let degree = DegreeIn(pair.Value, pair.Key)
            let others = OthersIn(pair.Value, pair.Key)
            let holders = equations.Values.Count(equation => DegreeIn(equation, pair.Key) > 0) - 1
            where degree == 1 || (degree > 1 && (others == 0 || holders == 0))
            select (
                pair.Key,
                degree > 1 || OthersIn(CoefficientOf(pair.Value, pair.Key, 1), pair.Key) > 0,
                others * holders
            );
        return choices
            .OrderBy(choice => (choice.IsCoupled, choice.Fill))
            .Select(choice => (int?)choice.Variable)
            .FirstOrDefault();
    }

    /// <summary>The solution that is nearest to the original's values; null if the degree is above 2.</summary>
    private FastSolution? SolutionOf(FractionSum equation, int variable)
    {
        FractionSum[] all =
        [
            .. Enumerable.Range(0, DegreeIn(equation, variable) + 1).Select(i => CoefficientOf(equation, variable, i)),
        ];
        FractionSum[] coefficients = [.. all.SkipWhile(coefficient => coefficient.Fractions.Count == 0)];
        List<(FastSolution Solution, double[] Values)> roots = [];
        if (coefficients.Length < all.Length)
            roots.Add((new QuotientSolution(variable, FractionSum.Zero, new Polynomial(1)), new double[probes.Length]));
        if (coefficients is [var constant, var slope])
            roots.Add(Quotient(variable, -constant, slope));
        if (coefficients is [var c, var b, var a])
            roots.AddRange(Roots(variable, a, b, c));

        double DistanceOf(double[] values) =>
            values
                .Zip(probes, (value, probe) => Math.Abs(value - probe[variable]))
                .Sum(distance => double.IsFinite(distance) ? distance : workspace.Yardstick.Sizes[variable]);
        return roots.Count == 0 ? null : roots.MinBy(root => DistanceOf(root.Values)).Solution;
    }

    private (FastSolution, double[]) Quotient(int variable, FractionSum numerator, FractionSum denominator)
    {
        double[] below = ValuesOf(denominator);
        double[] values = [.. ValuesOf(numerator).Zip(below, (above, divisor) => above / divisor)];
        return (
            MostlyPositive(below)
                ? new QuotientSolution(variable, numerator, denominator)
                : new(variable, -numerator, -denominator),
            values
        );
    }

    private IEnumerable<(FastSolution, double[])> Roots(int variable, FractionSum a, FractionSum b, FractionSum c)
    {
        if (!MostlyPositive(ValuesOf(a)))
            (a, b, c) = (-a, -b, -c);

        // The middle coefficient is written twice.
        if (b.TermCount > 1 && !b.Symbols().Any(open.Contains))
            b = MostlyPositive(ValuesOf(b)) ? Name(b) : -Name(-b);
        (double A, double B, double C)[] numbers = [.. ValuesOf(a).Zip(ValuesOf(b), ValuesOf(c))];
        foreach (int sign in (int[])[1, -1])
        {
            bool wouldCancel = MostlyPositive(numbers.Select(x => sign * x.B));
            double Root((double A, double B, double C) x)
            {
                double root = sign * Math.Sqrt((x.B * x.B) - (4 * x.A * x.C));
                return wouldCancel ? 2 * x.C / (-x.B - root) : (root - x.B) / (2 * x.A);
            }

            yield return (new RootSolution(variable, a, b, c, sign, wouldCancel), [.. numbers.Select(Root)]);
        }
    }

    private static bool MostlyPositive(IEnumerable<double> values) => values.Where(double.IsFinite).Sum(Math.Sign) > 0;

    private double[] ValuesOf(FractionSum function) => Workspace.ValuesOf(function, probes);

    /// <summary>An equation with images put in, as a polynomial in the open variables with short coefficients.</summary>
    private FractionSum Substituted(FractionSum equation, Dictionary<int, FractionSum> images)
    {
        FractionSum value = equation.Map(part =>
            Shortened(part, images.ContainsKey).Map(x => x.Compose(images.ContainsKey, i => images[i]))
        );
        return Shortened(WithoutCommonFactor(Cleared(value)));
    }

    // Multiplies by the least that leaves no open variable in a denominator.
    private FractionSum Cleared(FractionSum equation)
    {
        Denominator OpenPart(Denominator denominator) =>
            denominator
                .Factors.Where(factor => factor.Base.Has(power => open.Contains(power.Symbol)))
                .Aggregate(Denominator.One, (part, factor) =>
                    part * Denominator.Of(factor.Base).Pow(factor.Multiplicity)
                );
        Denominator common = equation
            .Fractions.Select(f => OpenPart(f.Denominator))
            .Aggregate(Denominator.One, Denominator.Lcm);
        Monomial powers = equation
            .Fractions.Select(f => f.Numerator.MonomialDenominator().Where(power => open.Contains(power.Symbol)))
            .Aggregate(default(Monomial), Monomial.Lcm);
        return FractionSum.Sum(
            from fraction in equation.Fractions
            let own = OpenPart(fraction.Denominator)
            select FractionSum.Of(fraction.Numerator * powers * (common / own).Expand(), fraction.Denominator / own)
        );
    }

    // Such as a compartment's size.
    private FractionSum WithoutCommonFactor(FractionSum equation)
    {
        if (equation.Fractions.Count == 0)
            return equation;
        Monomial common = equation
            .Fractions.Select(fraction => fraction.Numerator.MonomialContent())
            .Aggregate(Monomial.Gcd);
        Rational number = equation.AsPolynomial?.Content().Abs ?? 1;
        return equation * new Polynomial(number.Inverse, common.Where(power => !open.Contains(power.Symbol)).Pow(-1));
    }

    /// <summary>The function with a name for each long coefficient of a monomial in the open variables.</summary>
    private FractionSum Shortened(FractionSum function, Func<int, bool>? isAlsoOpen = null)
    {
        bool IsOpen(int symbol) => open.Contains(symbol) || isAlsoOpen?.Invoke(symbol) == true;
        if (
            function.Fractions.Any(fraction =>
                fraction.Denominator.Factors.Any(f => f.Base.Has(power => IsOpen(power.Symbol)))
            )
        )
            return function;
        return FractionSum.Sum(
            from fraction in function.Fractions
            from part in fraction.Numerator.Collect(IsOpen)
            group FractionSum.Of(part.Coefficient, fraction.Denominator) by part.Monomial into terms
            select NameIfLong(FractionSum.Sum(terms)) * new Polynomial(1, terms.Key)
        );
    }

    private FractionSum NameIfLong(FractionSum coefficient)
    {
        long divisors = coefficient.Fractions.Sum(fraction =>
            fraction.Denominator.Factors.Sum(factor => factor.Base.Count)
        );
        if (coefficient.TermCount + divisors <= MostTermsInPlace)
            return coefficient;
        return MostlyPositive(ValuesOf(-coefficient)) ? -Name(-coefficient) : Name(coefficient);
    }

    private FractionSum Name(FractionSum coefficient)
    {
        if (coefficient.Fractions is [var only] && named.TryGetValue(only, out int same))
            return Workspace.Symbol(same);
        int symbol = workspace.Spare(chart.Pools.Count + Definitions.Count);
        Record(symbol, coefficient);
        Definitions[symbol] = coefficient;
        if (coefficient.Fractions is [var fraction])
            named[fraction] = symbol;
        return Workspace.Symbol(symbol);
    }

    private void Record(int symbol, FractionSum value)
    {
        double[] values = ValuesOf(value);
        for (int i = 0; i < probes.Length; i++)
        {
            // The first growth also makes the probe this solver's own.
            if (probes[i].Length <= symbol)
                Array.Resize(ref probes[i], 2 * (symbol + 1));
            probes[i][symbol] = values[i];
        }
    }
}
