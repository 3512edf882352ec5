namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Finds the exact solution of a polynomial system of which the image modulo a prime is known. It triangulates by
/// pseudo-division (Wu), and wherever the system splits, the image says which branch holds; so there is no search.
/// </summary>
internal sealed class GuidedSolver
{
    private readonly int firstUnknown;
    private readonly PrimeField field;
    private readonly Residue[] point;
    private readonly HashSet<Polynomial> irreducible = [];
    private readonly Stack<(Polynomial Equation, int Unknown)> triangular = [];
    private List<Polynomial> pending;

    private GuidedSolver(IEnumerable<Polynomial> equations, int firstUnknown, PrimeField field, Residue[] point)
    {
        (this.firstUnknown, this.field, this.point) = (firstUnknown, field, point);
        pending = Tidy(equations);
    }

    /// <summary>The unknowns as rational functions of the other symbols; null if they are algebraic, or not determined.</summary>
    /// <param name="equations">What vanishes.</param>
    /// <param name="firstUnknown">The symbols from this one on are the unknowns.</param>
    /// <param name="field">The prime.</param>
    /// <param name="point">The image of a solution: a value, not zero, for every symbol.</param>
    public static RationalFunction[]? Solve(
        IEnumerable<Polynomial> equations,
        int firstUnknown,
        PrimeField field,
        Residue[] point
    )
    {
        var solver = new GuidedSolver(equations, firstUnknown, field, point);
        while (solver.pending.Count > 0)
        {
            if (!solver.Step())
                return null;
        }

        return solver.BackSubstitute();
    }

    private static Polynomial Coefficient(Polynomial polynomial, int symbol, int exponent) =>
        polynomial.Restrict(monomial => monomial[symbol] == exponent) * Monomial.Of(symbol, -exponent);

    private static Polynomial PseudoRemainder(Polynomial dividend, Polynomial divisor, int symbol)
    {
        int degree = divisor.DegreeIn(symbol);
        Polynomial initial = Coefficient(divisor, symbol, degree);
        while (dividend.DegreeIn(symbol) is var own && own >= degree)
        {
            Polynomial multiplier = Coefficient(dividend, symbol, own) * Monomial.Of(symbol, own - degree);
            dividend = (dividend * initial) - (divisor * multiplier);
        }

        // The initial does not vanish, so it may be divided out again.
        while (initial.Count > 1 && !dividend.IsZero && dividend.TryDivide(initial, out Polynomial? quotient))
            dividend = quotient;
        return dividend;
    }

    // No symbol is zero, so monomial factors go.
    private static List<Polynomial> Tidy(IEnumerable<Polynomial> equations) =>
        [
            .. equations
                .Where(equation => !equation.IsZero)
                .Select(equation => (equation * equation.MonomialContent().Pow(-1)).PrimitivePart())
                .Distinct(),
        ];

    private bool Vanishes(Polynomial polynomial) => polynomial.Evaluate(field, point).IsZero;

    private int[] UnknownsOf(Polynomial polynomial) =>
        [.. polynomial.Symbols().Where(symbol => symbol >= firstUnknown)];

    private Polynomial? VanishingFactor(Polynomial equation) =>
        Factorisation.Of(equation).Select(factor => factor.Factor).FirstOrDefault(Vanishes);

    // False if the system has no such solution.
    private bool Step()
    {
        if (pending.Exists(equation => UnknownsOf(equation).Length == 0))
            return false;

        (Polynomial equation, int unknown) = pending
            .SelectMany(UnknownsOf, (equation, unknown) => (equation, unknown))
            .MinBy(choice => Cost(choice.equation, choice.unknown));
        pending.Remove(equation);
        int degree = equation.DegreeIn(unknown);
        Polynomial initial = Coefficient(equation, unknown, degree);
        bool isPlainlyIrreducible = degree == 1 && initial.Count == 1;
        if (!isPlainlyIrreducible && !irreducible.Contains(equation))
        {
            if (VanishingFactor(equation) is not { } factor)
                return false;
            irreducible.Add(factor);
            pending = Tidy([factor, .. pending]);
            return true;
        }

        if (Vanishes(initial))
        {
            pending = Tidy([initial, equation - (initial * Monomial.Of(unknown, degree)), .. pending]);
            return true;
        }

        // Euclid's algorithm goes on for as long as another equation holds the unknown.
        pending = Tidy(
            pending.Select(other =>
                other.DegreeIn(unknown) >= degree ? PseudoRemainder(other, equation, unknown) : other
            )
        );
        if (pending.Exists(other => other.DegreeIn(unknown) > 0))
            pending.Add(equation);
        else
            triangular.Push((equation, unknown));
        return true;
    }

    private (bool, int, int, int) Cost(Polynomial equation, int unknown)
    {
        int degree = equation.DegreeIn(unknown);
        bool isAlone = UnknownsOf(equation).Length == 1 && !irreducible.Contains(equation);
        return (!isAlone, degree, UnknownsOf(Coefficient(equation, unknown, degree)).Length, equation.Count);
    }

    private RationalFunction[]? BackSubstitute()
    {
        var values = new Dictionary<int, RationalFunction>();
        foreach ((Polynomial equation, int unknown) in triangular)
        {
            Polynomial own = equation
                .SubstituteFractions(symbol => values.TryGetValue(symbol, out RationalFunction value) ? value : null)
                .Numerator;
            if (UnknownsOf(own).Length != 1)
                return null;
            Polynomial? linear = own.DegreeIn(unknown) == 1 ? own : VanishingFactor(own);
            if (linear?.DegreeIn(unknown) != 1)
                return null;
            values[unknown] =
                -RationalFunction.Of(Coefficient(linear, unknown, 0))
                / RationalFunction.Of(Coefficient(linear, unknown, 1));
        }

        return values.Count == point.Length - firstUnknown
            ? [.. values.OrderBy(entry => entry.Key).Select(entry => entry.Value)]
            : null;
    }
}
