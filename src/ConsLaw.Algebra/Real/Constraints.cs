using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Algebra.Real;

/// <summary>What constraints show about a polynomial, at all of their points.</summary>
internal enum Vanishing
{
    Undecided,
    Zero,
    NonZero,
}

/// <summary>
/// An immutable conjunction of polynomial equations and inequations, where all symbols are real or all are
/// positive. Equations are solved for a symbol wherever that needs no case distinction, and only the others
/// cost a Gröbner basis. Deduction is sound and incomplete: constraints that exist may still have no point.
/// No exponent may be negative.
/// </summary>
internal sealed partial class Constraints
{
    private readonly int symbolCount;
    private readonly int[]? varied;
    private readonly List<Solution> solutions = [];
    private readonly List<Polynomial> inequations = [];

    // Like the other fields, it changes only while And builds a new instance.
    private GroebnerBasis<Rational>? basis;
    private KnownFactors? known;

    private Constraints(int symbolCount, bool isPositive, int[]? varied) =>
        (this.symbolCount, IsPositive, this.varied) = (symbolCount, isPositive, varied);

    public bool IsPositive { get; }

    /// <summary>One more than the greatest symbol that a polynomial may hold.</summary>
    public int SymbolCount => symbolCount;

    /// <summary>
    /// The solved equations, by ascending symbol. A solved symbol occurs nowhere else, and no denominator vanishes.
    /// </summary>
    public IReadOnlyList<Solution> Solutions => solutions;

    /// <summary>
    /// A reduced Gröbner basis of the other equations. If it is empty, <see cref="Solutions"/> parametrise the points.
    /// </summary>
    public IReadOnlyList<Polynomial> Unsolved { get; private set; } = [];

    /// <summary>The polynomials that vanish, solved or not.</summary>
    public IEnumerable<Polynomial> Equations => solutions.Select(static solution => solution.Equation).Concat(Unsolved);

    /// <summary>
    /// The irreducible polynomials that do not vanish, simplest first. Some may follow from the rest; see
    /// <see cref="EssentialInequations"/>.
    /// </summary>
    public IReadOnlyList<Polynomial> Inequations => inequations;

    /// <summary>The same domain, without any constraint.</summary>
    public Constraints Domain => new(symbolCount, IsPositive, varied);

    /// <summary>The whole domain, for polynomials in the symbols below <paramref name="symbolCount"/>.</summary>
    /// <remarks>
    /// If only some symbols are <paramref name="varied"/>, the others are generic: no polynomial in them alone
    /// vanishes.
    /// </remarks>
    public static Constraints None(int symbolCount, bool isPositive, int[]? varied = null) =>
        new(symbolCount, isPositive, varied);

    /// <summary>
    /// A copy for one thread only, which shares the factors that it finds with all constraints derived from it.
    /// </summary>
    public Constraints RememberingFactors()
    {
        var copy = (Constraints)MemberwiseClone();
        copy.known = new(symbolCount);
        return copy;
    }

    /// <summary>The normal form, up to a factor that vanishes at no point.</summary>
    public Polynomial Reduce(Polynomial polynomial) => Reduce([polynomial])[0];

    /// <summary>
    /// The normal forms, up to one common factor that vanishes at no point. Where nothing changes, the same array may
    /// come back.
    /// </summary>
    public Polynomial[] Reduce(Polynomial[] vector)
    {
        foreach (Solution solution in solutions)
            vector = solution.Apply(vector);
        if (basis is null)
            return vector;
        lock (basis)
            return [.. basis.NormalForms(vector)];
    }

    /// <summary>The quick test, by normal form, factors and signs. <see cref="Split"/> settles more.</summary>
    public Vanishing Decide(Polynomial polynomial)
    {
        Polynomial reduced = Reduce(polynomial);
        if (reduced.IsZero)
            return Vanishing.Zero;
        bool isNonZero = (IsPositive && SignRules.HasOneSign(polynomial)) || OpenFactors(reduced).Count == 0;
        return isNonZero ? Vanishing.NonZero : Vanishing.Undecided;
    }

    /// <summary>
    /// Whether a non-zero polynomial vanishes nowhere, as far as its terms show without any arithmetic.
    /// </summary>
    public bool IsEvidentlyNonZero(Polynomial polynomial) =>
        IsGeneric(polynomial) || (IsPositive && SignRules.HasOneSign(polynomial));

    /// <summary>
    /// The irreducible factors of a non-zero polynomial that may vanish, simplest first. It is not reduced first.
    /// </summary>
    public List<(Polynomial Factor, int Multiplicity)> OpenFactors(Polynomial polynomial) =>
        IsEvidentlyNonZero(polynomial)
            ? []
            : (known?.Of(polynomial) ?? Factorisation.Of(polynomial)).FindAll(part => !IsKnownNonZero(part.Factor));

    /// <summary>
    /// A measure of the factors of a non-zero polynomial that may vanish; 0 if there is none. The least is the best to
    /// split on.
    /// </summary>
    public long Openness(Polynomial polynomial) =>
        OpenFactors(polynomial).Sum(static open => (long)open.Factor.Count * open.Factor.Degree);

    /// <summary>
    /// Disjoint cases that cover these constraints: one where none of the polynomials vanishes, and others
    /// in which one irreducible factor vanishes and the simpler ones do not. Cases found empty are left out.
    /// </summary>
    public (Constraints? NonZero, List<Constraints> Zero) Split(params IEnumerable<Polynomial> polynomials)
    {
        Polynomial[] reduced = [.. polynomials.Distinct().Select(Reduce)];
        if (Array.Exists(reduced, static polynomial => polynomial.IsZero))
            return (null, [this]);
        Constraints? rest = this;
        var zero = new List<Constraints>();
        IEnumerable<Polynomial> factors = reduced.SelectMany(OpenFactors).Select(static open => open.Factor);
        foreach (Polynomial factor in factors.Distinct().Order(Factorisation.SimplestFirst))
        {
            if (rest?.And([factor], []) is { } vanishing)
                zero.AddRange(vanishing.Components());
            rest = rest?.And([], [factor]);
        }

        return (rest, zero);
    }

    /// <summary>Disjoint cases that cover the points where the polynomials do not all vanish.</summary>
    public List<Constraints> WhereNotAllZero(IEnumerable<Polynomial> polynomials)
    {
        (List<Constraints> cases, List<Constraints> rest) = ([], [this]);
        foreach (Polynomial polynomial in polynomials.OrderBy(Openness))
        {
            List<(Constraints? NonZero, List<Constraints> Zero)> splits = rest.ConvertAll(where =>
                where.Split(polynomial)
            );
            cases.AddRange(splits.Select(static split => split.NonZero).OfType<Constraints>());
            rest = [.. splits.SelectMany(static split => split.Zero)];
        }

        return cases;
    }

    /// <summary>
    /// A polynomial such that one more equation is solved where it does not vanish; null if none is found. It is the
    /// coefficient of a symbol in which an equation is linear.
    /// </summary>
    public Polynomial? SlopeToSolve()
    {
        IEnumerable<Polynomial> slopes =
            from equation in Unsolved
            from symbol in equation.Symbols()
            where equation.DegreeIn(symbol) == 1
            select equation.Derivative(symbol);
        return slopes
            .Order(Factorisation.SimplestFirst)
            .FirstOrDefault(slope => And([], [slope])?.solutions.Count > solutions.Count);
    }

    /// <summary>Whether every point of these constraints is shown to satisfy the others.</summary>
    public bool Implies(Constraints other) =>
        other.Equations.All(equation => And([], [equation]) is null)
        && other.inequations.TrueForAll(inequation => Excludes([inequation], []));

    /// <summary>Whether it is shown that no point satisfies these further constraints.</summary>
    public bool Excludes(IEnumerable<Polynomial> zero, IEnumerable<Polynomial> nonZero) =>
        And(zero, nonZero)?.Components() is null or [];

    /// <summary>
    /// Inequations that describe the same points together with <see cref="Equations"/>, without those shown to follow
    /// from the rest.
    /// </summary>
    public List<Polynomial> EssentialInequations()
    {
        List<Polynomial> kept = [.. inequations];
        if (Unsolved.Count == 0 && solutions.TrueForAll(BringsNoInequation))
            return kept;
        for (int i = kept.Count - 1; i >= 0; i--)
        {
            Budget.TryWithin(AlgebraEffort.SharpenConstraints, () =>
            {
                if (Domain.Excludes([.. Equations, kept[i]], kept.Where((_, j) => j != i)))
                    kept.RemoveAt(i);
            });
        }

        return kept;

        bool BringsNoInequation(Solution solution) =>
            solution.Denominator.IsConstant && (!IsPositive || SignRules.HasOneSign(solution.Numerator));
    }

    /// <summary>Whether an irreducible, primitive polynomial is seen to vanish nowhere.</summary>
    public bool IsKnownNonZero(Polynomial irreducible)
    {
        if (IsGeneric(irreducible) || inequations.BinarySearch(irreducible, Factorisation.SimplestFirst) >= 0)
            return true;

        // It vanishes only where all its parts do.
        return SignRules.Parts(irreducible, IsPositive) is { } parts && parts.Exists(IsNonZero);

        bool IsNonZero(Polynomial part) =>
            part.Count == 1 ? OpenFactors(part).Count == 0 : inequations.Contains(part.PrimitivePart());
    }

    private bool IsVaried(int symbol) => varied?.Contains(symbol) ?? true;

    private bool IsGeneric(Polynomial polynomial) =>
        polynomial.IsConstant || (varied is not null && !polynomial.Has(power => IsVaried(power.Symbol)));

    // Disjoint cases in which no unsolved equation has two factors.
    private List<Constraints> Components()
    {
        foreach (Polynomial equation in Unsolved)
        {
            if (OpenFactors(equation) is not [var (first, _), _, ..])
                continue;
            List<Constraints> onFirst = And([first], [])?.Components() ?? [];
            List<Constraints> onOthers = And([equation.DivideExactly(first)], [first])?.Components() ?? [];
            return [.. onFirst, .. onOthers];
        }

        return [this];
    }
}
