namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// An element of a free module, greatest term first. Its terms are numbers in a <see cref="TermTable"/>, or,
/// inside a <see cref="MacaulayMatrix{T}"/>, columns. All multiples of an element share its coefficients.
/// </summary>
internal sealed record Row<T>(int[] Terms, T[] Coefficients)
    where T : struct, IField<T>
{
    public int Count => Terms.Length;

    public bool IsZero => Terms.Length == 0;

    public int Lead => Terms[0];

    public static Row<T> Of(IEnumerable<(int Term, T Coefficient)> entries, TermTable table)
    {
        (int Term, T Coefficient)[] all = [.. entries];
        int[] terms = Array.ConvertAll(all, static entry => entry.Term);
        T[] coefficients = Array.ConvertAll(all, static entry => entry.Coefficient);
        Array.Sort(terms, coefficients, table);
        return new(terms, coefficients);
    }

    public static Row<T> Of(IReadOnlyList<Polynomial<T>> vector, TermTable table)
    {
        var entries = new List<(int, T)>();
        for (int component = 0; component < vector.Count; component++)
        {
            foreach ((T coefficient, Monomial monomial) in vector[component])
                entries.Add((table.Intern(monomial, component), coefficient));
        }

        return Of(entries, table);
    }

    public Polynomial<T>[] ToVector(int rank, TermTable table)
    {
        var entries = new PolynomialBuilder<T>?[rank];
        for (int i = 0; i < Count; i++)
            (entries[table.Component(Terms[i])] ??= new()).Add(Coefficients[i], table.MonomialOf(Terms[i]));
        return Array.ConvertAll(entries, static entry => entry?.ToPolynomial() ?? Polynomial<T>.Zero);
    }

    public Row<T> Monic()
    {
        T lead = Coefficients[0];
        T one = lead / lead;
        T inverse = one / lead;
        return lead.Equals(one)
            ? this
            : new(Terms, Array.ConvertAll(Coefficients, coefficient => coefficient * inverse));
    }
}
