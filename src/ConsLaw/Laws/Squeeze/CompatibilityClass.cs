namespace ConsLaw.Laws.Squeeze;

/// <summary>A level set of the linear laws, with random totals, described by solving each law for one variable.</summary>
internal static class CompatibilityClass
{
    /// <summary>Each eliminated variable as an affine function of those kept; null if the laws' images are dependent.</summary>
    public static Dictionary<int, ModularPolynomial>? Of(
        ModularField field,
        IEnumerable<ModularPolynomial> laws,
        Specialisation at
    )
    {
        int[] order = CheapestFirst(field),
            position = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
            position[order[i]] = i;
        var span = new Echelon<Residue>();
        if (
            !laws.All(law =>
                span.Add(
                    SparseVector<Residue>.From(
                        law.Select(term => (position[term.Monomial.Powers[0].Symbol], term.Coefficient))
                    )
                )
            )
        )
            return null;
        return span.ReducedBasis()
            .ToDictionary(
                row => order[row.Indices[0]],
                row =>
                    ModularPolynomial.FromTerms(
                        row.Entries.Skip(1)
                            .Select(entry => new Term<Residue>(-entry.Value, Monomial.Of(order[entry.Index])))
                            .Append(new(at.Field.RandomUnit(at.Random), default))
                    )
            );
    }

    // Eliminating a variable multiplies out each term that holds it, and removes its own equation.
    private static int[] CheapestFirst(ModularField field)
    {
        double[] cost = new double[field.Rates.Length];
        foreach (ModularFraction fraction in field.Rates.SelectMany(rate => rate))
        {
            foreach (
                (ModularPolynomial polynomial, double weight) in fraction
                    .Poles.Select(pole => (pole.Pole, 100.0))
                    .Append((fraction.Numerator, 1))
            )
            {
                foreach (Term<Residue> term in polynomial)
                {
                    foreach ((int variable, int exponent) in term.Monomial.SplitAt(cost.Length).Below.Powers)
                        cost[variable] += weight * (exponent < 0 ? 100 : exponent * exponent);
                }
            }
        }

        return [.. Enumerable.Range(0, cost.Length).OrderBy(variable => cost[variable])];
    }
}
