namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// The terms of a free module, interned. Each is stored as its key: a linear image of its exponents under
/// which the order is lexicographic, so that products are products and one comparison serves all orders.
/// A key's places are: the cofactor flag; for each block its degree and then its exponents, negated and
/// last symbol first; the component.
/// </summary>
internal sealed class TermTable : IComparer<int>
{
    private const int CofactorPlace = 0;
    private const int MaskBits = 64;

    // A mask has a bit for each exponent up to this; higher ones are too rare to be worth telling apart.
    private const int MostBitsPerSymbol = 8;

    private readonly MonomialTable keys = new();
    private readonly Dictionary<int, (int Place, int DegreePlace)> places = [];

    // The symbol at each place, or -1, and the first of its bits in a mask.
    private readonly List<(int Symbol, int Bit)> symbols = [(-1, 0)];
    private readonly int componentPlace;
    private readonly int bitsPerSymbol;
    private Facts[] facts = new Facts[16];

    public TermTable(MonomialOrder order)
    {
        Order = order;
        int symbolCount = order.Blocks.Sum(block => block.Length);
        bitsPerSymbol = Math.Clamp(MaskBits / Math.Max(1, symbolCount), 1, MostBitsPerSymbol);
        foreach (int[] block in order.Blocks)
        {
            int degreePlace = symbols.Count;
            symbols.Add((-1, 0));
            for (int i = block.Length - 1; i >= 0; i--)
            {
                places.Add(block[i], (symbols.Count, degreePlace));
                symbols.Add((block[i], (places.Count - 1) * bitsPerSymbol % MaskBits));
            }
        }

        componentPlace = symbols.Count;
        symbols.Add((-1, 0));
        Budget.Spend(200 + (symbols.Count * 20L));
    }

    public MonomialOrder Order { get; }

    public int Count => keys.Count;

    /// <summary>
    /// The number of a term. Every cofactor term is less than every other, and needs a component of its own.
    /// </summary>
    public int Intern(Monomial monomial, int component, bool isCofactor = false)
    {
        Monomial key = Key(monomial, component, isCofactor);
        return Intern(key, default, key.Hash);
    }

    /// <summary>The key of a monomial, for <see cref="Multiply"/>.</summary>
    public Monomial Key(Monomial monomial) => Key(monomial, 0, false);

    /// <summary>The key of the quotient of two terms in the same component.</summary>
    public Monomial Quotient(int term, int divisor) => keys[term] / keys[divisor];

    public int[] Multiply(int[] terms, Monomial key)
    {
        Budget.Spend(60 + (terms.Length * 50L));
        if (key.IsOne)
            return [.. terms];
        ulong hash = key.Hash;
        int[] products = new int[terms.Length];
        for (int i = 0; i < terms.Length; i++)
            products[i] = Intern(keys[terms[i]], key, facts[terms[i]].Hash + hash);
        return products;
    }

    public int Component(int term) => facts[term].Component;

    public int Degree(int term) => facts[term].Degree;

    public bool IsCofactor(int term) => keys[term].Powers is [{ Symbol: CofactorPlace }, ..];

    /// <summary>A divisor's mask has no bit that its multiple's lacks.</summary>
    public ulong Mask(int term) => facts[term].Mask;

    public Monomial MonomialOf(int term)
    {
        var powers = new Power[keys[term].Powers.Length];
        int count = 0;
        foreach ((int place, int value) in keys[term].Powers)
        {
            if (symbols[place].Symbol is >= 0 and int symbol)
                Insert(powers, ref count, symbol, -value);
        }

        return new(powers, 0, count);
    }

    /// <summary>Divisibility, for terms in the same component.</summary>
    public bool Divides(int divisor, int term)
    {
        ReadOnlySpan<Power> multiple = keys[term].Powers;
        int at = 0;
        foreach ((int place, int value) in keys[divisor].Powers)
        {
            while (at < multiple.Length && multiple[at].Symbol < place)
                at++;
            bool isAbsent = at == multiple.Length || multiple[at].Symbol != place;
            if (isAbsent || Math.Abs(multiple[at].Exponent) < Math.Abs(value))
                return false;
        }

        return true;
    }

    /// <summary>Greater terms come first.</summary>
    public int Compare(int x, int y) => keys[y].CompareLexicographically(keys[x]);

    public void Sort(Span<int> terms)
    {
        Budget.Spend(terms.Length * 20L * (1 + int.Log2(terms.Length)));
        terms.Sort(Compare);
    }

    private static void Insert(Power[] powers, ref int count, int symbol, int exponent)
    {
        int at = count;
        while (at > 0 && powers[at - 1].Symbol > symbol)
            at--;
        if (at > 0 && powers[at - 1].Symbol == symbol)
        {
            powers[at - 1] = new(symbol, powers[at - 1].Exponent + exponent);
            return;
        }

        Array.Copy(powers, at, powers, at + 1, count++ - at);
        powers[at] = new(symbol, exponent);
    }

    private Monomial Key(Monomial monomial, int component, bool isCofactor)
    {
        Budget.Spend(100);
        _ = Order.Degree(monomial); // Refuses a degree that would overflow below.
        var powers = new Power[(2 * monomial.Powers.Length) + 2];
        int count = 0;
        if (isCofactor)
            Insert(powers, ref count, CofactorPlace, -1);
        foreach ((int symbol, int exponent) in monomial.Powers)
        {
            if (exponent < 0 || !places.TryGetValue(symbol, out (int Place, int DegreePlace) at))
                throw new ArgumentException(
                    $"Symbol {symbol} has a negative exponent or is not in the order.",
                    nameof(monomial)
                );
            Insert(powers, ref count, at.DegreePlace, exponent * (Order.Weights?[symbol] ?? 1));
            Insert(powers, ref count, at.Place, -exponent);
        }

        if (component != 0)
            Insert(powers, ref count, componentPlace, -component);
        return new(powers, 0, count);
    }

    private int Intern(Monomial left, Monomial right, ulong hash)
    {
        int known = keys.Count;
        int term = keys.Intern(left, right, hash);
        if (term < known)
            return term;
        if (term == facts.Length)
            Growth.Resize(ref facts, 2L * term);
        (ulong mask, int component, int degree) = (0, 0, 0);
        foreach ((int place, int value) in keys[term].Powers)
        {
            if (symbols[place] is (>= 0, int bit))
                mask |= ((1UL << Math.Min(-value, bitsPerSymbol)) - 1) << bit;
            else if (place == componentPlace)
                component = -value;
            else if (place != CofactorPlace)
                degree = MonomialOrder.Bounded((long)degree + value);
        }

        facts[term] = new(hash, mask, component, degree);
        return term;
    }

    private readonly record struct Facts(ulong Hash, ulong Mask, int Component, int Degree);
}
