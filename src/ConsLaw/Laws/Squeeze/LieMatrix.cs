namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// The matrix of φ ↦ Σ f_i ∂φ/∂x_i on a basis of monomials. Every law lies in its kernel. Rows are told
/// apart by a 64-bit hash alone: a collision adds two equations, which can only loosen the bound.
/// </summary>
internal static class LieMatrix
{
    private const int BytesPerEntry = 40;
    private const int StepsPerEntry = 100;

    // Building and eliminating a matrix typically takes this many times the work of building it.
    private const int EliminationFactor = 4;

    // Beside its entries, a column costs as much as this many.
    private const int EntriesPerColumn = 2;

    // Rows seldom have more entries than this on average.
    private const int MostEntriesPerRow = 4;

    // Far beyond any budget, and keeps the estimates finite.
    private const double MostEntries = 1e100;

    // Random rows beyond the number of columns, which make a loss of rank by chance very unlikely.
    private const int SpareSamples = 2;

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public static ModularMatrix Of(ModularField field, MonomialBasis basis, Specialisation at)
    {
        bool hasPoles = field.Rates.Any(rate => rate.Any(fraction => fraction.Poles.Length > 0));
        RateRows[][]? parts = hasPoles
            ? Budget.TryWithin(Effort.Find.PartialFractions, () => RateRows.Of(field, at))
            : RateRows.Of(field, at);
        return parts is null ? ByEvaluation(field, basis, at) : ByTerms(parts, basis, at.Field);
    }

    /// <summary>Gives up, before anything is built, if the matrix for this degree cannot fit the budget.</summary>
    public static void Foresee(ModularField field, int degree)
    {
        double entries = Entries(field, degree);
        Budget.Foresee(entries * StepsPerEntry);
        Budget.Reserve(entries * BytesPerEntry);
    }

    /// <summary>About the work of building and eliminating the matrix for this degree.</summary>
    public static double Steps(ModularField field, int degree) =>
        EliminationFactor * StepsPerEntry * Entries(field, degree);

    // Each term of a rate is multiplied by every monomial of lower degree.
    private static double Entries(ModularField field, int degree)
    {
        long count = field.Variables.Length;
        double terms = field.Rates.SelectMany(rate => rate).Sum(TermCount);
        double multipliers = Integer.Binomial(count + degree - 1, degree - 1).ToDouble();
        double columns = Integer.Binomial(count + degree, degree).ToDouble();
        return Math.Min(MostEntries, (multipliers * Math.Max(terms, 1)) + (EntriesPerColumn * columns));
    }

    private static double TermCount(ModularFraction fraction) =>
        (double)fraction.Numerator.Count + fraction.Poles.Sum(pole => pole.Pole.Count);

    private static ModularMatrix ByTerms(RateRows[][] rates, MonomialBasis basis, PrimeField field)
    {
        var matrix = new ModularMatrix(field);
        long expected = PolynomialEntries(rates, basis);
        matrix.Expect(expected);
        var rows = new HashNumbering(expected / MostEntriesPerRow);
        for (int column = 0; column < basis.Count; column++)
        {
            Monomial monomial = basis[column];
            ulong hash = monomial.Hash;
            foreach ((int variable, int exponent) in monomial.Powers)
            {
                foreach (RateRows part in rates[variable])
                {
                    foreach (HashedTerm term in part.Times(monomial))
                    {
                        uint value = exponent == 1 ? term.Value : field.Multiply(term.Value, (uint)exponent);
                        matrix.Add(rows.Of(hash + term.Hash), value);
                    }
                }
            }

            matrix.EndColumn();
        }

        return matrix;
    }

    // The entries that come from the rates' polynomial parts, before any are summed.
    private static long PolynomialEntries(RateRows[][] rates, MonomialBasis basis)
    {
        int[] terms = Array.ConvertAll(rates, parts => parts.Sum(part => part.PolynomialTerms));
        long entries = 0;
        for (int column = 0; column < basis.Count; column++)
        {
            foreach ((int variable, _) in basis[column].Powers)
                entries += terms[variable];
        }

        return entries;
    }

    // Where denominators are too entangled to expand, a row is the derivative's value at a random state.
    private static ModularMatrix ByEvaluation(ModularField field, MonomialBasis basis, Specialisation at)
    {
        Budget.Foresee(DenseMatrix.KernelSteps(basis.Count));
        Budget.Reserve(Math.Pow(basis.Count, 2) * BytesPerEntry);
        var samples = new (Residue[] Point, Residue[] GrowthRates)[basis.Count + SpareSamples];
        for (int row = 0; row < samples.Length; row++)
        {
            Residue[] point = at.Field.RandomPoint(at.Point.Length, at.Random);
            Residue[] growthRates =
            [
                .. field.Rates.Select((_, variable) => field.RateAt(variable, point) / point[variable]),
            ];
            samples[row] = (point, growthRates);
        }

        var matrix = new ModularMatrix(at.Field);
        for (int column = 0; column < basis.Count; column++)
        {
            for (int row = 0; row < samples.Length; row++)
            {
                Residue growth = default;
                foreach ((int variable, int exponent) in basis[column].Powers)
                    growth += samples[row].GrowthRates[variable] * exponent;
                matrix.Add(row, basis[column].Evaluate<Residue>(growth, samples[row].Point).Value);
            }

            matrix.EndColumn();
        }

        return matrix;
    }
}
