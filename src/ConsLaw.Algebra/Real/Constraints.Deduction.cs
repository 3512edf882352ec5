using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Algebra.Real;

// How new constraints are taken in. Every step keeps the set of points; one that returns false or null has shown it to
// be empty.
internal sealed partial class Constraints
{
    /// <summary>The conjunction with more equations and inequations, or null if it is shown to have no point.</summary>
    public Constraints? And(IEnumerable<Polynomial> zero, IEnumerable<Polynomial> nonZero)
    {
        var next = new Constraints(symbolCount, IsPositive, varied)
        {
            basis = basis,
            known = known,
            Unsolved = Unsolved,
        };
        next.solutions.AddRange(solutions);
        next.inequations.AddRange(inequations);
        Budget.Spend(200 + ((solutions.Count + inequations.Count) * 20L));
        if (!nonZero.All(polynomial => next.AddInequation(Reduce(polynomial))))
            return null;
        List<Polynomial> equations = [.. zero.Select(Reduce).Where(static equation => !equation.IsZero)];

        // A new inequation matters to the equations only if some are unsolved.
        bool isSettled = equations.Count == 0 && (basis is null || next.inequations.Count == inequations.Count);
        return isSettled || next.Settle([.. Unsolved, .. equations]) ? next : null;
    }

    private bool AddInequation(Polynomial reduced)
    {
        if (reduced.IsZero)
            return false;
        foreach ((Polynomial factor, _) in OpenFactors(reduced))
            inequations.Insert(~inequations.BinarySearch(factor, Factorisation.SimplestFirst), factor);
        return true;
    }

    // Each round solves for a symbol or enlarges the ideal, so the rounds end.
    private bool Settle(List<Polynomial> pending)
    {
        (basis, Unsolved) = (null, []);
        while (true)
        {
            if (Simplify(pending) is not { } equations)
                return false;
            if (equations.Select(SolutionOf).FirstOrDefault(static found => found is not null) is { } solution)
            {
                if (!AddSolution(solution))
                    return false;
                pending = equations.ConvertAll(equation => solution.Apply([equation])[0]);
                continue;
            }

            if (equations.Count == 0 || (basis is not null && equations.ToHashSet().SetEquals(Unsolved)))
                break;
            basis = Saturated(equations);
            pending = [.. basis.Polynomials.Select(static element => element.PrimitivePart())];
            Unsolved = pending;
        }

        return (basis is null || RewriteInequations(Reduce)) && !(IsPositive && LacksPositivePoint());
    }

    // Square-free equations without known non-zero factors, and with sums of squares taken apart; simplest first.
    private List<Polynomial>? Simplify(List<Polynomial> equations)
    {
        var simple = new SortedSet<Polynomial>(Factorisation.SimplestFirst);
        for (var pending = new Stack<Polynomial>(equations); pending.TryPop(out Polynomial? equation); )
        {
            if (equation.IsZero)
                continue;
            List<(Polynomial Factor, int)> factors = OpenFactors(equation);
            if (factors.Count == 0)
                return null;
            if (factors is [var (only, _)] && SignRules.Parts(only, IsPositive) is { } parts)
                parts.ForEach(pending.Push);
            else
                simple.Add(factors.Select(static part => part.Factor).Aggregate(static (a, b) => a * b));
        }

        return [.. simple];
    }

    // On the positive orthant a value of one sign is best, since it keeps the signs of whatever it is put into.
    private Solution? SolutionOf(Polynomial equation)
    {
        (Solution? best, (bool, int, int, long) least) = (null, default);
        foreach (int symbol in equation.Symbols())
        {
            if (equation.DegreeIn(symbol) > 1 || !IsVaried(symbol))
                continue;
            Polynomial slope = equation.Derivative(symbol);
            Polynomial rest = equation.Restrict(monomial => monomial[symbol] == 0);
            bool losesSigns = IsPositive && !(SignRules.HasOneSign(slope) && SignRules.HasOneSign(rest));
            (bool, int, int, long) cost = (losesSigns, slope.Count, slope.Degree, slope.LeadingCoefficient.Size);
            if ((best is null || cost.CompareTo(least) < 0) && OpenFactors(slope).Count == 0)
                (best, least) = (Solution.Of(symbol, -rest, slope), cost);
        }

        return best;
    }

    // The denominators stay non-zero, because the inequations that showed it are rewritten too.
    private bool AddSolution(Solution added)
    {
        (basis, Unsolved) = (null, []);
        if (!RewriteInequations(inequation => added.Apply([inequation])[0]) || !AddInequation(added.Denominator))
            return false;
        if (IsPositive && !AddInequation(added.Numerator))
            return false;
        for (int i = 0; i < solutions.Count; i++)
        {
            Polynomial[] value = [solutions[i].Numerator, solutions[i].Denominator];
            Polynomial[] image = added.Apply(value);
            if (image == value)
                continue;
            if (!AddInequation(image[1]))
                return false;
            solutions[i] = Solution.Of(solutions[i].Symbol, image[0], image[1]);
        }

        solutions.Insert(solutions.FindLastIndex(solution => solution.Symbol < added.Symbol) + 1, added);
        return true;
    }

    private bool RewriteInequations(Func<Polynomial, Polynomial> rewrite)
    {
        var images = new List<Polynomial>();
        for (int i = inequations.Count - 1; i >= 0; i--)
        {
            Polynomial image = rewrite(inequations[i]);
            if (image != inequations[i] && !image.Equals(inequations[i]))
            {
                inequations.RemoveAt(i);
                images.Add(image);
            }
        }

        return images.TrueForAll(AddInequation);
    }

    // A single equation has no non-zero factor left, and so is saturated. Otherwise t·h = 1 makes h a unit, and t is
    // eliminated.
    private GroebnerBasis<Rational> Saturated(List<Polynomial> equations)
    {
        int[] all = [.. Enumerable.Range(0, symbolCount)];
        int[] used = [.. equations.SelectMany(static equation => equation.Symbols()).Distinct().Order()];

        // Eliminating the varied symbols brings out any relation among the generic ones.
        MonomialOrder order = varied is null
            ? MonomialOrder.DegreeReverseLexicographic(all)
            : MonomialOrder.Block(varied, [.. all.Except(varied)]);
        GroebnerBasis<Rational> result = GroebnerBasis.Of(equations, order);
        if (result.Polynomials.Count == 1 || varied is not null)
            return result;
        IEnumerable<Polynomial> units = (IsPositive ? used : [])
            .Select(static symbol => new Polynomial(1, Monomial.Of(symbol)))
            .Concat(inequations.Where(inequation => inequation.Has(power => used.Contains(power.Symbol))));
        Budget.TryWithin(AlgebraEffort.SharpenConstraints, () =>
        {
            foreach (Polynomial unit in units.TakeWhile(_ => !result.IsUnit))
            {
                int t = symbolCount;
                Polynomial isInvertible = (unit * Monomial.Of(t)) - new Polynomial(1);
                var extended = GroebnerBasis.Of([.. result.Polynomials, isInvertible], MonomialOrder.Block([t], all));
                IEnumerable<Polynomial[]> withoutT = extended.Vectors.Where(element => element[0].DegreeIn(t) == 0);
                result = GroebnerBasis<Rational>.Direct(order, rank: 1, settled: withoutT, generators: []);
            }
        });
        return result;
    }

    private bool LacksPositivePoint()
    {
        if (Unsolved.Count == 0 && solutions.TrueForAll(IsAlwaysPositive))
            return false;
        IEnumerable<Polynomial> reduced = basis is null ? [] : solutions.Select(ReducedEquation);
        return SignRules.ExcludePositivePoints([.. Equations, .. reduced]);

        static bool IsAlwaysPositive(Solution solution) =>
            solution.Numerator.LeadingCoefficient.Sign > 0
            && SignRules.HasOneSign(solution.Numerator)
            && SignRules.HasOneSign(solution.Denominator);
    }

    private Polynomial ReducedEquation(Solution solution)
    {
        Polynomial[] value = Reduce([solution.Numerator, solution.Denominator]);
        return (value[1] * Monomial.Of(solution.Symbol)) - value[0];
    }
}
