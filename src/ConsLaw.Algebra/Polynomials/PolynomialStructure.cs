namespace ConsLaw.Algebra.Polynomials;

/// <summary>The parts of a polynomial: its symbols, degrees, contents and coefficients.</summary>
internal static class PolynomialStructure
{
    /// <summary>The symbols that occur, ascending.</summary>
    public static int[] Symbols<T>(this Polynomial<T> polynomial)
        where T : struct, IField<T>
    {
        // Most powers repeat a recent symbol, which a small table tells more quickly than the set.
        const int RecentCount = 256;
        Span<int> recent = stackalloc int[RecentCount];
        recent.Fill(int.MinValue);
        var symbols = new HashSet<int>();
        foreach ((int symbol, _) in polynomial.AllPowers)
        {
            ref int slot = ref recent[symbol & (RecentCount - 1)];
            if (slot != symbol)
                symbols.Add(slot = symbol);
        }

        int[] sorted = [.. symbols];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>Gives the symbols new numbers, which must be in the same order as the old.</summary>
    public static Polynomial<T> Renumber<T>(this Polynomial<T> polynomial, Func<int, int> number)
        where T : struct, IField<T>
    {
        var renumbered = new Polynomial<T>.Writer(polynomial.Count, polynomial.AllPowers.Length);
        var powers = new Power[polynomial.AllPowers.Length];
        foreach ((T coefficient, Monomial monomial) in polynomial)
        {
            int count = 0;
            foreach ((int symbol, int exponent) in monomial.Powers)
                powers[count++] = new(number(symbol), exponent);
            renumbered.Append(coefficient, new(powers, 0, count));
        }

        return renumbered.Finish();
    }

    /// <summary>Whether any power of any term passes the test.</summary>
    public static bool Has<T>(this Polynomial<T> polynomial, Func<Power, bool> test)
        where T : struct, IField<T>
    {
        foreach (Power power in polynomial.AllPowers)
        {
            if (test(power))
                return true;
        }

        return false;
    }

    /// <summary>The greatest exponent of the symbol, and at least 0.</summary>
    public static int DegreeIn<T>(this Polynomial<T> polynomial, int symbol)
        where T : struct, IField<T>
    {
        int degree = 0;
        foreach (Power power in polynomial.AllPowers)
            degree = power.Symbol == symbol ? Math.Max(degree, power.Exponent) : degree;
        return degree;
    }

    /// <summary>The total degree in the symbols below <paramref name="symbol"/>, and at least 0.</summary>
    public static int DegreeBelow<T>(this Polynomial<T> polynomial, int symbol)
        where T : struct, IField<T>
    {
        int degree = 0;
        foreach (Term<T> term in polynomial)
            degree = Math.Max(degree, term.Monomial.DegreeBelow(symbol));
        return degree;
    }

    /// <summary>
    /// The least exponent of each symbol. The quotient by it has no negative exponent and no monomial factor.
    /// </summary>
    public static Monomial MonomialContent<T>(this Polynomial<T> polynomial)
        where T : struct, IField<T>
    {
        Monomial content = polynomial.IsZero ? default : polynomial[^1].Monomial;
        bool laurent = polynomial.Has(static power => power.Exponent < 0);
        for (int i = 0; i < polynomial.Count - 1 && (laurent || !content.IsOne); i++)
            content = Monomial.Gcd(content, polynomial[i].Monomial);
        return content;
    }

    /// <summary>The least monomial whose product with the polynomial has no negative exponent.</summary>
    public static Monomial MonomialDenominator<T>(this Polynomial<T> polynomial)
        where T : struct, IField<T> =>
        polynomial.Has(static power => power.Exponent < 0)
            ? polynomial.MonomialContent().Where(static power => power.Exponent < 0).Pow(-1)
            : default;

    /// <summary>The symbols that have a negative exponent somewhere.</summary>
    public static IEnumerable<int> DividingSymbols(this Polynomial polynomial) =>
        polynomial.MonomialDenominator().Powers.ToArray().Select(static power => power.Symbol);

    /// <summary>
    /// The number whose quotient has coprime integer coefficients, the first one positive; 0 for zero.
    /// </summary>
    public static Rational Content(this Polynomial polynomial)
    {
        Rational content = 0;
        foreach (Term<Rational> term in polynomial)
            content = Rational.Gcd(content, term.Coefficient);
        return content * polynomial.LeadingCoefficient.Sign;
    }

    /// <summary>The multiple with coprime integer coefficients, the first one positive.</summary>
    public static Polynomial PrimitivePart(this Polynomial polynomial) =>
        polynomial.Content() is { IsZero: false, IsOne: false } content ? polynomial * content.Inverse : polynomial;

    /// <summary>
    /// The polynomial as one in the selected symbols: its monomials in them, descending, each with its
    /// coefficient in the other symbols.
    /// </summary>
    public static List<(Monomial Monomial, Polynomial<T> Coefficient)> Collect<T>(
        this Polynomial<T> polynomial,
        Func<int, bool> selected
    )
        where T : struct, IField<T>
    {
        var groups = new Dictionary<Monomial, List<Term<T>>>();
        Func<Power, bool> inside = power => selected(power.Symbol);
        Func<Power, bool> outside = power => !selected(power.Symbol);
        foreach ((T coefficient, Monomial monomial) in polynomial)
        {
            Monomial key = monomial.Where(inside);
            if (!groups.TryGetValue(key, out List<Term<T>>? group))
                groups[key] = group = [];
            group.Add(new(coefficient, monomial.Where(outside)));
        }

        var collected = new List<(Monomial Monomial, Polynomial<T> Coefficient)>(groups.Count);
        foreach ((Monomial key, List<Term<T>> group) in groups)
        {
            Polynomial<T> coefficient = group is [var only]
                ? new(only.Coefficient, only.Monomial)
                : Polynomial<T>.FromTerms(group);
            collected.Add((key, coefficient));
        }

        collected.Sort(static (a, b) => b.Monomial.CompareTo(a.Monomial));
        return collected;
    }
}
