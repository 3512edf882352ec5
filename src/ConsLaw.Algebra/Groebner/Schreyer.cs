namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// Generators of the syzygies of non-zero polynomials: the cofactors of the S-polynomials that reduce to zero.
/// </summary>
internal static class Schreyer
{
    /// <summary>The Koszul syzygies f_j·e_i − f_i·e_j, among the polynomials whose indices pass the test.</summary>
    public static IEnumerable<Polynomial<T>[]> Trivial<T>(
        IReadOnlyList<Polynomial<T>> polynomials,
        Func<int, bool>? mayUse = null
    )
        where T : struct, IField<T>
    {
        int[] usable = [.. Enumerable.Range(0, polynomials.Count).Where(mayUse ?? (_ => true))];
        foreach ((int at, int i) in usable.Index())
        {
            foreach (int j in usable.Skip(at + 1))
            {
                Budget.Spend(polynomials.Count * 2L);
                var syzygy = new Polynomial<T>[polynomials.Count];
                Array.Fill(syzygy, Polynomial<T>.Zero);
                (syzygy[i], syzygy[j]) = (polynomials[j], -polynomials[i]);
                yield return syzygy;
            }
        }
    }

    /// <summary>
    /// What the <see cref="Trivial"/> syzygies need beside them to generate all. Some may be redundant.
    /// </summary>
    public static List<Polynomial<T>[]> Further<T>(IReadOnlyList<Polynomial<T>> polynomials, MonomialOrder order)
        where T : struct, IField<T>
    {
        var table = new TermTable(order);
        var f4 = new F4<T>(table, isIdeal: true);
        Row<T>[] rows = [.. polynomials.Select(polynomial => Row<T>.Of([polynomial], table))];

        // Schreyer's order: the cofactor term m·e_i is stored as m·LT(f_i), in component i + 1.
        Monomial[] leads = Array.ConvertAll(rows, row => table.MonomialOf(row.Lead));
        IEnumerable<(int, T)> Cofactor(Polynomial<T> entry, int i) =>
            entry.Select(term => (table.Intern(term.Monomial * leads[i], i + 1, isCofactor: true), term.Coefficient));
        foreach ((int i, Row<T> row) in rows.Index())
        {
            int cofactor = table.Intern(leads[i], i + 1, isCofactor: true);
            T one = row.Coefficients[0] / row.Coefficients[0];
            f4.AddInput(new([.. row.Terms, cofactor], [.. row.Coefficients, one]));
        }

        foreach (Polynomial<T>[] trivial in Trivial(polynomials))
            f4.AddSyzygy(Row<T>.Of(trivial.SelectMany((entry, i) => entry.IsZero ? [] : Cofactor(entry, i)), table));
        f4.Run();

        // A regular sequence has no others, and nor has one that generates 1.
        IEnumerable<Monomial> basisLeads = f4.MinimalRows.Select(row => table.MonomialOf(row.Lead));
        if (f4.Syzygies.Count == 0 || f4.IsUnit || IsShownRegular(basisLeads, rows.Length))
            return [];
        return f4.Syzygies.ConvertAll(ToSyzygy);

        Polynomial<T>[] ToSyzygy(Row<T> row)
        {
            IEnumerable<Polynomial<T>> cofactors = row.ToVector(rows.Length + 1, table).Skip(1);
            return [.. cofactors.Select((entry, i) => entry * leads[i].Pow(-1))];
        }
    }

    private static bool IsShownRegular(IEnumerable<Monomial> leadsOfBasis, int length)
    {
        bool isRegular = false;
        Budget.TryWithin(AlgebraEffort.ShowRegular, () =>
        {
            isRegular = Height.IsAtLeast(leadsOfBasis, length);
        });
        return isRegular;
    }
}
