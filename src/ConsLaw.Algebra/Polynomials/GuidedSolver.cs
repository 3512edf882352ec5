namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Finds the exact solution of a polynomial system of which the image modulo a prime is known. It triangulates by
/// pseudo-division (Wu), and wherever the system splits, the image says which branch holds; so there is no search.
/// </summary>
internal sealed class GuidedSolver
{
    private const long StepsPerPower = 100;

    // The sizes of fractions that are guessed, in turn. By chance, one residue in a hundred has one of the first.
    private static readonly int[] GuessedBits = [22, 21, 20, 18, 14, 0];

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

    /// <summary>
    /// The unknowns as rational functions of the other symbols; null if they are algebraic, or not determined.
    /// </summary>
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
        Polynomial[] system = [.. equations];
        int unknowns = point.Length - firstUnknown;
        IEnumerable<Polynomial[]> guesses = GuessedBits.Select(bits =>
            Enumerable
                .Range(firstUnknown, unknowns)
                .Select(i => Guess(i, point[i], field, bits))
                .OfType<Polynomial>()
                .ToArray()
        );
        return guesses
            .DistinctBy(guessed => guessed.Length)
            .Select(guessed => new GuidedSolver([.. guessed, .. system], firstUnknown, field, point).Solve())
            .FirstOrDefault(solution => solution is not null);
    }

    // The equation that an unknown is a number, if its image is that of a short fraction. A wrong guess leaves no
    // solution.
    private static Polynomial? Guess(int unknown, Residue image, PrimeField field, int bits) =>
        Reconstruction.Fraction(image.Value, field.Prime) is { } number && number.Size <= bits
            ? new Polynomial(1, Monomial.Of(unknown)) - new Polynomial(number)
            : null;

    private RationalFunction[]? Solve()
    {
        while (pending.Count > 0)
        {
            if (!Step())
                return null;
        }

        return BackSubstitute();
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
        Budget.Spend(StepsPerPower * pending.Sum(equation => (long)equation.AllPowers.Length));
        if (pending.Exists(equation => UnknownsOf(equation).Length == 0))
            return false;

        // Few unknowns come first, so that a subsystem that stands alone, as that of the leading forms does, is solved
        // alone.
        (Polynomial equation, int unknown) = pending
            .GroupBy(equation => UnknownsOf(equation).Length)
            .OrderBy(alike => alike.Key)
            .Select(alike =>
                alike.SelectMany(UnknownsOf, (equation, unknown) => (equation, unknown)).Where(MakesProgress).ToArray()
            )
            .First(choices => choices.Length > 0)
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

        // An irreducible equation in one unknown makes it algebraic.
        if (degree > 1 && UnknownsOf(equation).Length == 1)
            return false;

        if (Vanishes(initial))
        {
            pending = Tidy([initial, equation - (initial * Monomial.Of(unknown, degree)), .. pending]);
            return true;
        }

        Eliminate(unknown, equation);
        return true;
    }

    // It does not if the other equations hold the unknown, but only to lower degrees.
    private bool MakesProgress((Polynomial Equation, int Unknown) choice)
    {
        (Polynomial equation, int unknown) = choice;
        int degree = equation.DegreeIn(unknown);
        Budget.Spend(equation.AllPowers.Length);
        if (degree == 1 || UnknownsOf(equation).Length == 1)
            return true;
        int highest = pending.Where(other => other != equation).Max(other => (int?)other.DegreeIn(unknown)) ?? 0;
        return highest == 0 || highest >= degree;
    }

    // Equations in the same unknowns go first, since what they give may make the others short. Euclid's algorithm goes
    // on for as long as another equation holds the unknown.
    private void Eliminate(int unknown, Polynomial equation)
    {
        int[] own = UnknownsOf(equation);
        bool IsReducible(Polynomial other) => other.DegreeIn(unknown) >= equation.DegreeIn(unknown);
        bool IsPeer(Polynomial other) => IsReducible(other) && UnknownsOf(other).All(own.Contains);
        Predicate<Polynomial> isReduced = pending.Exists(IsPeer) ? IsPeer : IsReducible;
        pending = Tidy(pending.Select(other => isReduced(other) ? PseudoRemainder(other, equation, unknown) : other));
        if (pending.Exists(other => other.DegreeIn(unknown) > 0))
            pending.Add(equation);
        else
            triangular.Push((equation, unknown));
    }

    private (int, int, int) Cost(Polynomial equation, int unknown)
    {
        int degree = equation.DegreeIn(unknown);
        return (degree, UnknownsOf(Coefficient(equation, unknown, degree)).Length, equation.Count);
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
