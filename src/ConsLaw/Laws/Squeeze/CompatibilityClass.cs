namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// A level set of the linear laws, with random totals, described by solving each law for one variable.
/// </summary>
internal static class CompatibilityClass
{
    // Eliminating a variable from a denominator makes a pole in many variables, which is far dearer than a term.
    private const double CostInDenominator = 100;

    /// <summary>
    /// Each eliminated variable as an affine function of those kept; null if the laws' images are dependent.
    /// </summary>
    public static Dictionary<int, ModularPolynomial>? Of(
        ModularField field,
        IEnumerable<ModularPolynomial> laws,
        Specialisation at
    )
    {
        // Pivots come as early as they can, so in this order the cheapest variables are eliminated.
        int[] order = CheapestFirst(field);
        int[] position = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
            position[order[i]] = i;

        var span = new Echelon<Residue>();
        foreach (ModularPolynomial law in laws)
        {
            var row = SparseVector<Residue>.From(
                law.Select(term => (position[term.Monomial.Powers[0].Symbol], term.Coefficient))
            );
            bool isIndependent = span.Add(row);
            if (!isIndependent)
                return null;
        }

        var eliminated = new Dictionary<int, ModularPolynomial>();
        foreach (SparseVector<Residue> row in span.ReducedBasis())
        {
            var total = new Term<Residue>(at.Field.RandomUnit(at.Random), default);
            IEnumerable<Term<Residue>> others = row
                .Entries.Skip(1)
                .Select(entry => new Term<Residue>(-entry.Value, Monomial.Of(order[entry.Index])));
            eliminated.Add(order[row.Indices[0]], ModularPolynomial.FromTerms(others.Append(total)));
        }

        return eliminated;
    }

    // Eliminating a variable multiplies out each term that holds it, and removes its own equation.
    private static int[] CheapestFirst(ModularField field)
    {
        double[] cost = new double[field.Rates.Length];
        foreach (ModularFraction fraction in field.Rates.SelectMany(rate => rate))
        {
            foreach ((ModularPolynomial pole, _) in fraction.Poles)
                Charge(pole, CostInDenominator);
            Charge(fraction.Numerator, weight: 1);
        }

        return [.. Enumerable.Range(0, cost.Length).OrderBy(variable => cost[variable])];

        void Charge(ModularPolynomial polynomial, double weight)
        {
            foreach (Term<Residue> term in polynomial)
            {
                foreach ((int variable, int exponent) in term.Monomial.SplitAt(cost.Length).Below.Powers)
                    cost[variable] += weight * (exponent < 0 ? CostInDenominator : exponent * exponent);
            }
        }
    }
}
