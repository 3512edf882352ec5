namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// The matrix of φ ↦ Σ f_i ∂φ/∂x_i on a basis of monomials. Every law lies in its kernel. Rows are told
/// apart by a 64-bit hash alone: a collision adds two equations, which can only loosen the bound.
/// </summary>
internal static class LieMatrix
{
    private const int BytesPerEntry = 40;
    private const int StepsPerEntry = 100;
    private const long StepsForDenominators = 200_000_000;

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public static ModularMatrix Of(ModularField field, MonomialBasis basis, Specialisation at) =>
        field.Rates.All(rate => rate.All(fraction => fraction.Poles.Length == 0))
            ? ByTerms(RateRows.Of(field, at), basis, at.Field)
        : Budget.TryWithin(StepsForDenominators, () => RateRows.Of(field, at)) is { } parts
            ? ByTerms(parts, basis, at.Field)
        : ByEvaluation(field, basis, at);

    /// <summary>Gives up, before anything is built, if the matrix for this degree cannot fit the budget.</summary>
    public static void Foresee(ModularField field, int degree)
    {
        double entries = Entries(field, degree);
        Budget.Foresee(entries * StepsPerEntry);
        Budget.Reserve(entries * BytesPerEntry);
    }

    /// <summary>About the work of building and eliminating the matrix for this degree.</summary>
    public static double Steps(ModularField field, int degree) => 4 * StepsPerEntry * Entries(field, degree);

    // Each term of a rate is multiplied by every monomial of lower degree, and each column costs a few entries' worth.
    private static double Entries(ModularField field, int degree)
    {
        int count = field.Variables.Length;
        double terms = field.Rates.Sum(rate =>
            rate.Sum(fraction => (double)fraction.Numerator.Count + fraction.Poles.Sum(pole => pole.Pole.Count))
        );
        return Math.Min(
            1e100,
            (Integer.Binomial(count + degree - 1L, degree - 1).ToDouble() * Math.Max(terms, 1))
                + (2 * Integer.Binomial((long)count + degree, degree).ToDouble())
        );
    }

    private static ModularMatrix ByTerms(RateRows[][] rates, MonomialBasis basis, PrimeField field)
    {
        var matrix = new ModularMatrix(field);
        var rows = new HashNumbering();
        for (int column = 0; column < basis.Count; column++)
        {
            Monomial monomial = basis[column];
            ulong hash = monomial.Hash;
            foreach ((int variable, int exponent) in monomial.Powers)
            {
                foreach (RateRows part in rates[variable])
                {
                    foreach (HashedTerm term in part.Times(monomial))
                        matrix.Add(
                            rows.Of(hash + term.Hash),
                            exponent == 1 ? term.Value : field.Multiply(term.Value, (uint)exponent)
                        );
                }
            }

            matrix.EndColumn();
        }

        return matrix;
    }

    // Where denominators are too entangled to expand, a row is the derivative's value at a random state.
    private static ModularMatrix ByEvaluation(ModularField field, MonomialBasis basis, Specialisation at)
    {
        Budget.Foresee(Math.Pow(basis.Count, 3) / 6);
        Budget.Reserve(Math.Pow(basis.Count, 2) * BytesPerEntry);
        var samples = new (Residue[] Point, Residue[] GrowthRates)[basis.Count + 2];
        for (int row = 0; row < samples.Length; row++)
        {
            Residue[] point = at.Field.RandomPoint(at.Point.Length, at.Random);
            samples[row] = (
                point,
                [.. field.Rates.Select((_, variable) => field.RateAt(variable, point) / point[variable])]
            );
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

    // Numbers hashes consecutively, by open addressing; a slot's number is stored plus one.
    private sealed class HashNumbering
    {
        private (ulong Hash, int Number)[] slots = new (ulong, int)[256];
        private int count;

        public int Of(ulong hash)
        {
            ref (ulong Hash, int Number) slot = ref Find(hash);
            if (slot.Number != 0)
                return slot.Number - 1;
            slot = (hash, ++count);
            if (3L * count > 2L * slots.Length)
                Grow();
            return count - 1;
        }

        private ref (ulong Hash, int Number) Find(ulong hash)
        {
            int mask = slots.Length - 1,
                at = (int)(hash >> 32) & mask;
            while (slots[at].Number != 0 && slots[at].Hash != hash)
                at = (at + 1) & mask;
            return ref slots[at];
        }

        private void Grow()
        {
            (ulong Hash, int Number)[] old = slots;
            slots = [];
            Growth.Resize(ref slots, 2L * old.Length);
            foreach ((ulong Hash, int Number) slot in old)
            {
                if (slot.Number != 0)
                    Find(slot.Hash) = slot;
            }
        }
    }
}
