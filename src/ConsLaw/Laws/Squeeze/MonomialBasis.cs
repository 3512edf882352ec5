namespace ConsLaw.Laws.Squeeze;

/// <summary>The monomials of degree 1 to D in some variables, descending: the unknown coefficients of a law.</summary>
internal sealed class MonomialBasis
{
    private const long StepsPerMonomial = 60;

    private readonly MonomialTable monomials = new();

    public MonomialBasis(IReadOnlyList<int> variables, int degree)
    {
        var powers = new Power[Math.Min(degree, variables.Count)];
        for (int total = degree; total >= 1; total--)
            Extend(length: 0, firstVariable: 0, degreeLeft: total);

        // Lists the monomials that begin with the first powers, and go on in variables from the given one.
        void Extend(int length, int firstVariable, int degreeLeft)
        {
            if (degreeLeft == 0)
            {
                Budget.Spend(StepsPerMonomial);
                monomials.Intern(new Monomial(powers, 0, length));
                return;
            }

            for (int i = firstVariable; i < variables.Count; i++)
            {
                // The last variable must take all that is left.
                int least = i == variables.Count - 1 ? degreeLeft : 1;
                for (int exponent = degreeLeft; exponent >= least; exponent--)
                {
                    powers[length] = new(variables[i], exponent);
                    Extend(length + 1, i + 1, degreeLeft - exponent);
                }
            }
        }
    }

    public int Count => monomials.Count;

    public Monomial this[int column] => monomials[column];

    /// <summary>The column of a monomial, or -1.</summary>
    public int IndexOf(Monomial monomial) => monomials.IndexOf(monomial);

    /// <summary>The coordinates of a polynomial in these monomials alone.</summary>
    public SparseVector<Residue> Coordinates(ModularPolynomial polynomial) =>
        SparseVector<Residue>.From(polynomial.Select(term => (monomials.IndexOf(term.Monomial), term.Coefficient)));
}
