namespace ConsLaw.Reduction.Slow;

/// <summary>
/// Solves coupled equations in closed form. One that is linear in its own variable is solved and put into the others,
/// until at most one quadratic is left. Where there is a choice of roots, the original's trajectory decides.
/// </summary>
internal sealed class BlockSolver
{
    // An equation of a higher degree will not come down to a quadratic.
    private const int HighestDegree = 4;

    private readonly Workspace workspace;
    private readonly NamedCoefficients names;
    private readonly HashSet<int> open;
    private readonly HashSet<int> last;
    private readonly Dictionary<int, FractionSum> equations;

    /// <param name="workspace">The model.</param>
    /// <param name="names">Takes the long coefficients.</param>
    /// <param name="block">For each variable, the function that is zero.</param>
    /// <param name="images">What to put into those first.</param>
    /// <param name="last">The variables to solve for after the others.</param>
    public BlockSolver(
        Workspace workspace,
        NamedCoefficients names,
        Dictionary<int, FractionSum> block,
        Dictionary<int, FractionSum> images,
        IEnumerable<int> last
    )
    {
        this.workspace = workspace;
        this.names = names;
        this.last = [.. last];
        open = [.. block.Keys];
        Dictionary<int, FractionSum> shortened = images.ToDictionary(
            image => image.Key,
            image => names.Shortened(image.Value, open.Contains)
        );
        equations = block.ToDictionary(equation => equation.Key, equation => Substituted(equation.Value, shortened));
    }

    /// <summary>Whether the equations that were left unsolved do not hold their variables at all.</summary>
    public bool IsUndetermined => equations.Count > 0 && equations.All(pair => DegreeIn(pair.Value, pair.Key) == 0);

    /// <summary>The solutions, each needing only those before it; null if there is no closed form.</summary>
    public List<FastSolution>? Solve()
    {
        var solved = new List<FastSolution>();
        while (equations.Count > 0)
        {
            if (equations.Values.Any(equation => open.Any(variable => DegreeIn(equation, variable) > HighestDegree)))
                return null;
            if (NextVariable() is not { } next || SolutionOf(equations[next], next) is not { } solution)
                return null;

            solved.Insert(0, solution);
            equations.Remove(next);
            open.Remove(next);
            if (solution is QuotientSolution quotient)
                PutIn(quotient);
        }

        return solved;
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

    private void PutIn(QuotientSolution solution)
    {
        int[] holders = [.. equations.Keys.Where(other => DegreeIn(equations[other], solution.Variable) > 0)];
        if (holders.Length == 0)
            return;
        FractionSum value = names.Shortened(solution.Numerator * solution.Denominator.Inverse(), open.Contains);
        foreach (int other in holders)
            equations[other] = Substituted(equations[other], new() { [solution.Variable] = value });
    }

    // Best is a variable whose coefficient is free of the others, and then one that couples the fewest.
    private int? NextVariable()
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
            .OrderBy(choice => (last.Contains(choice.Variable), choice.IsCoupled, choice.Fill))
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
            roots.Add(
                (new QuotientSolution(variable, FractionSum.Zero, new Polynomial(1)), names.ValuesOf(FractionSum.Zero))
            );
        if (coefficients is [var constant, var slope])
            roots.Add(Quotient(variable, -constant, slope));
        if (coefficients is [var c, var b, var a])
            roots.AddRange(Roots(variable, a, b, c));

        double DistanceOf(double[] values) =>
            values
                .Zip(workspace.Probes, (value, probe) => Math.Abs(value - probe[variable]))
                .Sum(distance => double.IsFinite(distance) ? distance : workspace.Yardstick.Sizes[variable]);
        return roots.Count == 0 ? null : roots.MinBy(root => DistanceOf(root.Values)).Solution;
    }

    private (FastSolution, double[]) Quotient(int variable, FractionSum numerator, FractionSum denominator)
    {
        double[] below = names.ValuesOf(denominator);
        double[] values = [.. names.ValuesOf(numerator).Zip(below, (above, divisor) => above / divisor)];
        return (
            NamedCoefficients.MostlyPositive(below)
                ? new QuotientSolution(variable, numerator, denominator)
                : new(variable, -numerator, -denominator),
            values
        );
    }

    private IEnumerable<(FastSolution, double[])> Roots(int variable, FractionSum a, FractionSum b, FractionSum c)
    {
        if (!NamedCoefficients.MostlyPositive(names.ValuesOf(a)))
            (a, b, c) = (-a, -b, -c);

        // The middle coefficient is written twice.
        if (b.TermCount > 1 && !b.Symbols().Any(open.Contains))
            b = names.Name(b);
        (double A, double B, double C)[] numbers = [.. names.ValuesOf(a).Zip(names.ValuesOf(b), names.ValuesOf(c))];
        foreach (int sign in (int[])[1, -1])
        {
            bool wouldCancel = NamedCoefficients.MostlyPositive(numbers.Select(x => sign * x.B));
            double Root((double A, double B, double C) x)
            {
                double root = sign * Math.Sqrt((x.B * x.B) - (4 * x.A * x.C));
                return wouldCancel ? 2 * x.C / (-x.B - root) : (root - x.B) / (2 * x.A);
            }

            yield return (new RootSolution(variable, a, b, c, sign, wouldCancel), [.. numbers.Select(Root)]);
        }
    }

    /// <summary>An equation with images put in, as a polynomial in the open variables with short coefficients.</summary>
    private FractionSum Substituted(FractionSum equation, Dictionary<int, FractionSum> images)
    {
        FractionSum value = equation.Map(part =>
            names
                .Shortened(part, symbol => open.Contains(symbol) || images.ContainsKey(symbol))
                .Map(x => x.Compose(images.ContainsKey, i => images[i]))
        );
        return names.Shortened(WithoutCommonFactor(Cleared(value)), open.Contains);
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
}
