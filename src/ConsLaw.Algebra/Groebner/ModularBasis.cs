namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// The basis of a homogeneous module M over Q, from bases modulo primes. Let G be a Gröbner basis over Q with
/// the leading terms found modulo p, whose span holds M. In each degree dim M ≤ dim ⟨G⟩ = dim M_p ≤ dim M,
/// so G spans M (Arnold). Without homogeneity nothing would show that G lies in M.
/// </summary>
internal static class ModularBasis
{
    public static List<Polynomial[]> Of(List<Polynomial[]> generators, int rank, MonomialOrder order)
    {
        // Unlucky primes have other leading terms, and gather in lifts of their own that never pass the test.
        var lifts = new List<Lift>();
        foreach (PrimeField field in PrimeField.Sequence())
        {
            IEnumerable<Term<Rational>> terms = generators.SelectMany(vector => vector).SelectMany(entry => entry);
            if (terms.Any(term => term.Coefficient.Denominator.Mod(field.Prime) == 0))
                continue;
            var residues = generators.Select(vector => Array.ConvertAll(vector, entry => entry.Map(field.Image)));
            var image = GroebnerBasis<Residue>.Direct(order, rank, settled: [], residues);
            Lift? lift = lifts.Find(known => known.Leads.SequenceEqual(image.Leads));
            if (lift is null)
                lifts.Add(lift = new(image.Leads, rank));
            if (lift.Add(image.Vectors, field) is { } candidate && IsBasisOver(candidate, generators, rank, order))
                return candidate;
        }

        throw new SizeLimitException("its coefficients have millions of digits");
    }

    private static bool IsBasisOver(
        List<Polynomial[]> candidate,
        List<Polynomial[]> generators,
        int rank,
        MonomialOrder order
    )
    {
        var table = new TermTable(order);
        var f4 = new F4<Rational>(table, isIdeal: rank == 1);
        f4.AddBasis(candidate.Select(vector => Row<Rational>.Of(vector, table)), isSettled: false);
        generators.ForEach(generator => f4.AddInput(Row<Rational>.Of(generator, table)));
        while (!f4.IsFinished)
        {
            if (f4.Step() > 0)
                return false;
        }

        return true;
    }

    private sealed class Lift(IReadOnlyList<(Monomial, int)> leads, int rank)
    {
        // A guess is made only about this often while the number of primes doubles.
        private const int GuessesPerDoubling = 4;

        // A fraction that is so many bits shorter than the modulus is unlikely to be an accident.
        private const int SpareBits = 10;

        private readonly OrderedDictionary<(int Element, int Component, Monomial Monomial), Integer> residues = [];
        private Integer modulus = 1;
        private int primes;
        private int nextAttempt = 1;

        public IReadOnlyList<(Monomial, int)> Leads { get; } = leads;

        /// <summary>Takes in one more image, and now and then returns a guess.</summary>
        public List<Polynomial[]>? Add(IReadOnlyList<Polynomial<Residue>[]> image, PrimeField field)
        {
            var values = new Dictionary<(int, int, Monomial), Residue>();
            for (int i = 0; i < image.Count * rank; i++)
            {
                foreach ((Residue value, Monomial monomial) in image[i / rank][i % rank])
                {
                    values[(i / rank, i % rank, monomial)] = value;
                    residues.TryAdd((i / rank, i % rank, monomial), 0);
                }
            }

            for (int i = 0; i < residues.Count; i++)
            {
                Budget.Spend(500 + modulus.BitLength);
                var (place, known) = residues.GetAt(i);
                residues.SetAt(
                    i,
                    Reconstruction.ChineseRemainder(known, modulus, values.GetValueOrDefault(place), field)
                );
            }

            modulus *= field.Prime;
            if (++primes < nextAttempt)
                return null;
            nextAttempt = primes + 1 + (primes / GuessesPerDoubling);
            return Guess();
        }

        private List<Polynomial[]>? Guess()
        {
            PolynomialBuilder<Rational>?[][] entries = [.. Leads.Select(_ => new PolynomialBuilder<Rational>?[rank])];
            (int current, Integer denominator) = (-1, 1);

            // The last coefficients are the longest, and fail soonest. An element's share most of their denominator.
            foreach (((int element, int component, Monomial monomial), Integer residue) in residues.Reverse())
            {
                Budget.Spend(modulus.BitLength * 50);
                if (element != current)
                    (current, denominator) = (element, 1);
                Rational? guess = Reconstruction.Fraction(residue * denominator % modulus, modulus);
                if (guess is not { } value || value.Size > modulus.BitLength - SpareBits)
                    return null;
                (entries[element][component] ??= new()).Add(value / denominator, monomial);
                denominator *= value.Denominator;
            }

            return
            [
                .. entries.Select(vector =>
                    Array.ConvertAll(vector, entry => entry?.ToPolynomial() ?? Polynomial.Zero)
                ),
            ];
        }
    }
}
