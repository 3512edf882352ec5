namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// Two elements, by the order of their arrival, and the least common multiple of their leading terms.
/// </summary>
internal readonly record struct CriticalPair(int First, int Second, int Lcm, int Degree, int Sugar);

/// <summary>
/// The pairs that Gebauer and Möller's criteria leave. With the pairs already taken and those with coprime
/// leading terms, they generate the syzygies of the leading terms.
/// </summary>
/// <param name="table">The terms.</param>
/// <param name="isIdeal">Whether coprime leading terms need no pair, which is false in a module.</param>
internal sealed class CriticalPairs(TermTable table, bool isIdeal)
{
    private readonly List<CriticalPair> pairs = [];
    private readonly List<Element> elements = [];

    // The elements whose leading terms no later one divides.
    private readonly List<int> minimal = [];

    /// <summary>The least sugar of a pair, or <see cref="int.MaxValue"/> if none is left.</summary>
    public int LeastSugar => pairs.Count == 0 ? int.MaxValue : pairs.Min(pair => pair.Sugar);

    public List<CriticalPair> Take(int sugar)
    {
        List<CriticalPair> taken = pairs.FindAll(pair => pair.Sugar <= sugar);
        pairs.RemoveAll(pair => pair.Sugar <= sugar);
        return taken;
    }

    /// <summary>
    /// Adds an element; <paramref name="isSettled"/> says that it forms a Gröbner basis with the earlier ones.
    /// </summary>
    public void Add(int lead, int sugar, bool isSettled = false)
    {
        Monomial monomial = table.MonomialOf(lead);
        int degree = table.Order.Degree(monomial);
        var added = new Element(lead, monomial, degree, Math.Max(sugar - degree, 0), table.Component(lead));
        if (!isSettled)
        {
            Budget.Spend((pairs.Count * 5L) + (minimal.Count * 10L));
            pairs.RemoveAll(pair =>
                Divides(lead, pair.Lcm) && IsProper(pair.First, pair) && IsProper(pair.Second, pair)
            );
            AddPairs(added);
            minimal.RemoveAll(index => Divides(lead, elements[index].Lead));
        }

        minimal.Add(elements.Count);
        elements.Add(added);

        bool IsProper(int index, CriticalPair pair) =>
            degree + table.Order.Degree(Excess(elements[index].Monomial, monomial)) < pair.Degree;
    }

    // left / gcd(left, right).
    private static Monomial Excess(Monomial left, Monomial right)
    {
        Budget.Spend(60);
        var powers = new Power[left.Powers.Length];
        int count = 0;
        foreach ((int symbol, int exponent) in left.Powers)
        {
            if (exponent - right[symbol] is > 0 and int rest)
                powers[count++] = new(symbol, rest);
        }

        return new(powers, 0, count);
    }

    private static ulong Support(Monomial monomial)
    {
        ulong mask = 0;
        foreach (Power power in monomial.Powers)
            mask |= 1UL << power.Symbol;
        return mask;
    }

    // Of the new pairs, only those with minimal multiples stay, one for each; none, if a coprime pair has it.
    private void AddPairs(Element added)
    {
        var candidates = new List<Candidate>();
        foreach (int index in minimal.Where(index => elements[index].Component == added.Component))
        {
            Monomial excess = Excess(elements[index].Monomial, added.Monomial);
            int degree = table.Order.Degree(excess);
            candidates.Add(new(index, excess, degree, IsCoprime: isIdeal && degree == elements[index].Degree));
        }

        // Divisors come before their multiples. Among equals a coprime pair comes first, and then the least sugar.
        candidates.Sort((a, b) => Priority(a).CompareTo(Priority(b)));
        var kept = new List<(ulong Support, Monomial Excess)>();
        foreach ((int index, Monomial excess, int excessDegree, bool isCoprime) in candidates)
        {
            Budget.Spend(100 + kept.Count);
            ulong support = Support(excess);
            int at = 0;
            while (at < kept.Count && ((kept[at].Support & ~support) != 0 || !kept[at].Excess.Divides(excess)))
                at++;
            if (at < kept.Count)
                continue;
            kept.Add((support, excess));
            if (isCoprime)
                continue;
            int lcm = table.Intern(added.Monomial * excess, added.Component);
            int degree = added.Degree + excessDegree;
            int sugar = degree + Math.Max(added.Surplus, elements[index].Surplus);
            pairs.Add(new(index, elements.Count, lcm, degree, sugar));
        }
    }

    private (int, bool, int, int) Priority(Candidate candidate) =>
        (candidate.Degree, !candidate.IsCoprime, elements[candidate.Index].Surplus, candidate.Index);

    private bool Divides(int divisor, int term) =>
        (table.Mask(divisor) & ~table.Mask(term)) == 0
        && table.Component(divisor) == table.Component(term)
        && table.Divides(divisor, term);

    // The surplus is the sugar less the degree of the leading term.
    private sealed record Element(int Lead, Monomial Monomial, int Degree, int Surplus, int Component);

    // A pair of the new element and an earlier one, whose leading term has this excess of that degree over the new one.
    private readonly record struct Candidate(int Index, Monomial Excess, int Degree, bool IsCoprime);
}
