namespace ConsLaw.Algebra.Real;

/// <summary>
/// What signs alone show about the zeros of polynomials, where all symbols are real or all are positive.
/// </summary>
internal static class SignRules
{
    // Beyond these, a rule costs more than the case that it might spare.
    private const int MostTermsForSquares = 200;
    private const int HighestDegreeForRoots = 100;

    /// <summary>Whether the polynomial has terms, all of one sign, and so no positive zero.</summary>
    public static bool IsDefinite(Polynomial polynomial) => !polynomial.IsZero && HasOneSign(polynomial);

    public static bool HasOneSign(Polynomial polynomial)
    {
        foreach (Term<Rational> term in polynomial)
        {
            if (term.Coefficient.Sign != polynomial.LeadingCoefficient.Sign)
                return false;
        }

        return true;
    }

    /// <summary>
    /// Simpler polynomials whose common zeros in the domain are exactly those of an irreducible one, or null
    /// if none are found. They are the parts of a sum of terms that cannot be negative.
    /// </summary>
    public static List<Polynomial>? Parts(Polynomial irreducible, bool isPositive)
    {
        if (isPositive && HasOneSign(irreducible))
            return [new(1)];
        if (irreducible.Degree < 2)
            return null;
        if (irreducible.Degree <= HighestDegreeForRoots && irreducible.Symbols() is [int only])
            return RealRoot.Of(irreducible, only).Exists(root => !isPositive || IsPositive(root)) ? null : [new(1)];

        // Completing squares: c·x² + b·x + a = (2c·x + b)² / 4c + a rest without x.
        var parts = new List<Polynomial>();
        Polynomial rest = irreducible * (Rational)irreducible.LeadingCoefficient.Sign;
        while (!rest.All(term => term.Coefficient.Sign > 0 && (isPositive || IsSquare(term.Monomial))))
        {
            if (rest.Count > MostTermsForSquares || LoneSquare(rest) is not { } square)
                return null;
            parts.Add(rest.Derivative(square.Monomial.Powers[0].Symbol));
            rest -= parts[^1] * parts[^1] * (square.Coefficient * 4).Inverse;
        }

        return [.. parts, .. rest.Select(static term => new Polynomial(1, term.Monomial))];
    }

    /// <summary>
    /// Whether no positive values of the monomials, taken as independent unknowns, solve the equations.
    /// For linear equations this decides whether they have a positive solution.
    /// </summary>
    public static bool ExcludePositivePoints(IEnumerable<Polynomial> equations)
    {
        // The system is homogeneous in the monomials, 1 among them, so each may be written as 1 plus a non-negative
        // unknown.
        var unknowns = new Dictionary<Monomial, int>();
        var rows = new List<(SparseVector<Rational>, Rational)>();
        foreach (Polynomial equation in equations)
        {
            var row = SparseVector<Rational>.From(equation.Select(term => (Number(term.Monomial), term.Coefficient)));
            Rational atOne = equation.Aggregate(default(Rational), static (sum, term) => sum + term.Coefficient);
            rows.Add((row, -atOne));
        }

        return Simplex<Rational>.Solving(rows, unknowns.Count) is null;

        int Number(Monomial monomial) =>
            unknowns.TryAdd(monomial, unknowns.Count) ? unknowns.Count - 1 : unknowns[monomial];
    }

    /// <summary>A positive term c·x², where no other term holds x² or a higher power.</summary>
    private static Term<Rational>? LoneSquare(Polynomial polynomial)
    {
        foreach (Term<Rational> term in polynomial)
        {
            if (term.Coefficient.Sign < 0 || term.Monomial.Powers is not [{ Exponent: 2, Symbol: int symbol }])
                continue;
            if (polynomial.Count(other => other.Monomial[symbol] >= 2) == 1)
                return term;
        }

        return null;
    }

    private static bool IsSquare(Monomial monomial) => monomial.Where(static power => power.Exponent % 2 != 0).IsOne;

    // The root is not zero.
    private static bool IsPositive(RealRoot root)
    {
        while (root.Lower.Sign < 0 && root.Upper.Sign > 0)
            root = root.Bisect();
        return root.Upper.Sign > 0;
    }
}
