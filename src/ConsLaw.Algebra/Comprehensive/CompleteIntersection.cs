using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Shows that elements of an ideal over the fractions of the parameters are a Gröbner basis, without reducing a pair.
/// If the images of r generators at a point modulo a prime have height r, their syzygies are the trivial ones and lift.
/// Then each element of the ideal, scaled to have a non-zero image, has it in the ideal of the images. So if that has
/// the same leading terms as the elements, no remainder by the elements can lie in the ideal.
/// </summary>
internal static class CompleteIntersection
{
    /// <param name="leads">The minimal leading terms of the elements, ascending.</param>
    /// <param name="images">The images of generators of the ideal that have polynomial coefficients.</param>
    /// <param name="table">The terms of both.</param>
    public static bool Confirms(List<int> leads, List<Row<Residue>> images, TermTable table)
    {
        bool confirms = false;
        Budget.TryWithin(AlgebraEffort.ShowCompleteIntersection, () => confirms = HasFullHeight() && HasSameLeads());
        return confirms;

        bool HasFullHeight() => Height.IsAtLeast(leads.Select(table.MonomialOf), images.Count);

        bool HasSameLeads()
        {
            var f4 = new F4<Residue>(table, isIdeal: true);
            images.ForEach(f4.AddInput);
            f4.Run();
            return f4.MinimalRows.Select(static row => row.Lead).OrderDescending(table).SequenceEqual(leads);
        }
    }
}
