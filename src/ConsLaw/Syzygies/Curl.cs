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
        bool IsAbsent(Power power) => power.Symbol < vector.Length && vector[power.Symbol].IsZero;
        if (vector.Any(entry => !entry.IsZero && entry.Has(IsAbsent)))
            return null;

        var integral = Polynomial.FromTerms(IntegralTerms(vector));
        bool isGradient = vector
            .Index()
            .All(entry => entry.Item.IsZero || integral.Derivative(entry.Index).Equals(entry.Item));
        return isGradient ? integral : null;
    }

    /// <summary>
    /// The potentials of the kernel of the curl on a space of syzygies, whose degree is one less than
    /// <paramref name="degree"/>.
    /// </summary>
    public static ModularLaws Potentials(SyzygySpace space, int variables, int degree, PrimeField field)
    {
        var kernel = new ModularKernel(CurlMatrix(space, field));
        var monomials = new MonomialBasis([.. Enumerable.Range(0, variables)], degree);
        return new(monomials, kernel.Nullity, () => kernel.Basis().Select(Integral));

        SparseVector<Residue> Integral(SparseVector<Residue> combination)
        {
            IEnumerable<(int, Residue)> entries = combination.Entries.SelectMany(part =>
                (space.Basis[part.Index] * part.Value).Entries
            );
            return SparseVector<Residue>.From(entries.Select(IntegralOfEntry));
        }

        (int Column, Residue Value) IntegralOfEntry((int Column, Residue Value) entry)
        {
            (Monomial monomial, int component) = space[entry.Column];
            Monomial term = monomial * Monomial.Of(component);
            return (monomials.IndexOf(term), entry.Value / field.Image(term.Degree));
        }
    }

    private static IEnumerable<Term<Rational>> IntegralTerms(Polynomial[] vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            if (vector[i].IsZero)
                continue;
            foreach ((Rational coefficient, Monomial monomial) in vector[i])
                yield return new(coefficient / (monomial.DegreeBelow(vector.Length) + 1), monomial * Monomial.Of(i));
        }
    }

    // Entry (i, j) of the curl, for i < j, is ∂g_i/∂x_j − ∂g_j/∂x_i. A row is one of its monomials, times tags whose
    // exponents are i + 1 and j + 1.
    private static ModularMatrix CurlMatrix(SyzygySpace space, PrimeField field)
    {
        var rows = new MonomialTable();
        var matrix = new ModularMatrix(field);
        foreach (SparseVector<Residue> syzygy in space.Basis)
        {
            foreach ((int column, Residue value) in syzygy.Entries)
            {
                (Monomial monomial, int i) = space[column];
                foreach ((int j, int exponent) in monomial.Powers)
                {
                    if (i == j)
                        continue;
                    var lower = new Power(Monomial.TagSymbol(1), Math.Min(i, j) + 1);
                    var upper = new Power(Monomial.TagSymbol(0), Math.Max(i, j) + 1);
                    var shift = new Monomial([lower, upper, new Power(j, -1)]);
                    Residue derivative = value * (i < j ? exponent : -exponent);
                    matrix.Add(rows.Intern(monomial, shift, monomial.Hash + shift.Hash), derivative.Value);
                }
            }

            matrix.EndColumn();
        }

        return matrix;
    }
}
