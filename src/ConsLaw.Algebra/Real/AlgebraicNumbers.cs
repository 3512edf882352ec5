namespace ConsLaw.Algebra.Real;

/// <summary>Exact signs of polynomials at a point whose coordinates are real algebraic numbers.</summary>
/// <param name="roots">The coordinates, each for a symbol of its own.</param>
internal sealed class AlgebraicNumbers(IEnumerable<RealRoot> roots)
{
    // The exact test for zero is dear, and a value that is not zero nearly always shows its sign before this.
    private const int BisectionsBeforeZeroTest = 40;

    private readonly RealRoot[] roots = [.. roots];

    /// <summary>Their intervals narrow as signs are asked for.</summary>
    public IReadOnlyList<RealRoot> Roots => roots;

    /// <summary>The sign of a function of the roots' symbols, or null at a pole.</summary>
    public int? SignOf(RationalFunction function) =>
        SignOf(function.Denominator) is not 0 and int below ? SignOf(function.Numerator) * below : null;

    public int SignOf(Polynomial polynomial)
    {
        polynomial = Reduce(polynomial);
        Rational? gap = null;
        for (int round = 0; ; round++)
        {
            (Rational low, Rational high) = Range(polynomial);
            if (low.Sign == high.Sign)
                return low.Sign;
            if (round == BisectionsBeforeZeroTest)
                gap = LeastNonZeroValue(polynomial);
            if (high - low < gap)
                return 0;
            for (int i = 0; i < roots.Length; i++)
                roots[i] = roots[i].Bisect();
        }
    }

    /// <summary>Bounds on the value, from the present intervals.</summary>
    public (Rational Low, Rational High) Range(Polynomial polynomial)
    {
        (Rational low, Rational high) = (0, 0);
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            (Rational least, Rational greatest) = (coefficient, coefficient);
            foreach (RealRoot root in roots.SelectMany(root => Enumerable.Repeat(root, monomial[root.Symbol])))
            {
                Rational[] ends =
                [
                    least * root.Lower,
                    least * root.Upper,
                    greatest * root.Lower,
                    greatest * root.Upper,
                ];
                (least, greatest) = (ends.Min(), ends.Max());
            }

            low += least;
            high += greatest;
        }

        return (low, high);
    }

    private Polynomial Reduce(Polynomial polynomial) =>
        roots.Aggregate(polynomial, (rest, root) => rest.DivRem(root.Polynomial).Remainder);

    // The value is a root of the first linear relation among the polynomial's powers, modulo the defining
    // polynomials; and Cauchy's bound keeps that relation's other roots away from zero.
    private Rational LeastNonZeroValue(Polynomial polynomial)
    {
        var monomials = new MonomialTable();
        var powers = new List<SparseVector<Rational>>();
        var span = new Echelon<Rational>();
        for (Polynomial power = new(1); powers.Count == span.Rank; power = Reduce(power * polynomial))
        {
            powers.Add(
                SparseVector<Rational>.From(power.Select(term => (monomials.Intern(term.Monomial), term.Coefficient)))
            );
            span.Add(powers[^1]);
        }

        Rational[] relation = RationalKernel.Of(powers).Single().Values;
        return relation[0].Abs / (relation[0].Abs + relation.Max(coefficient => coefficient.Abs));
    }
}
