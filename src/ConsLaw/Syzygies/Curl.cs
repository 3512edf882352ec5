using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Syzygies;

/// <summary>
/// From syzygies to laws. A vector of polynomials is a gradient exactly where its curl vanishes, and its
/// potential is then the integral along rays, under which m·e_i gives m·x_i / (deg m + 1).
/// </summary>
internal static class Curl
{
    public static Polynomial[] Gradient(Polynomial potential, int variables)
    {
        var gradient = new Polynomial[variables];
        Array.Fill(gradient, Polynomial.Zero);
        Budget.Spend(variables);
        foreach (int variable in potential.Symbols().TakeWhile(symbol => symbol < variables))
            gradient[variable] = potential.Derivative(variable);
        return gradient;
    }

    /// <summary>The potential without a constant term, or null if the vector is no gradient.</summary>
    public static Polynomial? PotentialOf(Polynomial[] vector)
    {
        // A potential holds no variable whose entry is zero.
        if (
            vector.Any(entry =>
                !entry.IsZero && entry.Has(power => power.Symbol < vector.Length && vector[power.Symbol].IsZero)
            )
        )
            return null;
        Polynomial integral = Polynomial.FromTerms(
            vector
                .Index()
                .Where(entry => !entry.Item.IsZero)
                .SelectMany(entry =>
                    entry.Item.Select(term => new Term<Rational>(
                        term.Coefficient / (term.Monomial.DegreeBelow(vector.Length) + 1),
                        term.Monomial * Monomial.Of(entry.Index)
                    ))
                )
        );
        return vector.Index().All(entry => entry.Item.IsZero || integral.Derivative(entry.Index).Equals(entry.Item))
            ? integral
            : null;
    }

    /// <summary>The potentials of the kernel of the curl on a space of syzygies, whose degree is one less than <paramref name="degree"/>.</summary>
    public static ModularLaws Potentials(SyzygySpace space, int variables, int degree, PrimeField field)
    {
        // Entry (i, j) of the curl, for i < j, is ∂g_i/∂x_j − ∂g_j/∂x_i. Its rows are told by two symbols below the real ones.
        (var rows, var matrix) = (new MonomialTable(), new ModularMatrix(field));
        foreach (SparseVector<Residue> syzygy in space.Basis)
        {
            foreach ((int column, Residue value) in syzygy.Entries)
            {
                (Monomial monomial, int i) = space[column];
                foreach ((int j, int exponent) in monomial.Powers)
                {
                    Monomial shift = new([new(-3, Math.Min(i, j) + 1), new(-2, Math.Max(i, j) + 1), new(j, -1)]);
                    if (i != j)
                        matrix.Add(
                            rows.Intern(monomial, shift, monomial.Hash + shift.Hash),
                            (value * (i < j ? exponent : -exponent)).Value
                        );
                }
            }

            matrix.EndColumn();
        }

        (var kernel, var monomials) = (
            new ModularKernel(matrix),
            new MonomialBasis([.. Enumerable.Range(0, variables)], degree)
        );
        return new(monomials, kernel.Nullity, () => kernel.Basis().Select(Integral));

        SparseVector<Residue> Integral(SparseVector<Residue> combination) =>
            SparseVector<Residue>.From(
                combination
                    .Entries.SelectMany(part => (space.Basis[part.Index] * part.Value).Entries)
                    .Select(entry =>
                    {
                        Monomial term = space[entry.Index].Monomial * Monomial.Of(space[entry.Index].Component);
                        return (monomials.IndexOf(term), entry.Value / field.Image(term.Degree));
                    })
            );
    }
}
