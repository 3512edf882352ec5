namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>
/// Darboux polynomials with any cofactor, from the polynomials that vanish on the power series of an orbit.
/// </summary>
/// <remarks>
/// If one vanishes on the orbit through a random point, there is a rational law, and two such orbits give its numerator
/// and denominator (Bostan, Chèze, Cluzeau and Weil). Otherwise the Wronskian of the monomials, the extactic
/// polynomial, is not zero, and every Darboux polynomial of that degree divides it (Pereira). So on a random line, its
/// factors of low degree give the points whose orbits are worth a look.
/// </remarks>
internal sealed class InvariantCurves(Orbits orbits, DarbouxLifting lifting, Specialisation at)
{
    // The most monomials: for the extactic polynomial, for a rational law, and for one whose degree was asked for.
    private const int MostInExtactic = 15;
    private const int MostInPencil = 56;
    private const int MostInPencilAsked = 300;

    private const int HighestExtacticDegree = 240;
    private const int DefaultPencilDegree = 9;
    private const int MostPairs = 6;

    // Coefficients of the series beyond the number of monomials, against chance relations.
    private const int SpareOrders = 4;

    private readonly PrimeField field = at.Field;
    private readonly List<ModularPolynomial> seen = [];
    private readonly List<ModularPolynomial> unlifted = [];

    /// <summary>The searches, cheapest first.</summary>
    public IEnumerable<IEnumerable<Polynomial>> Rounds(int? degree)
    {
        int extactic = Highest(degree ?? int.MaxValue, MostInExtactic);
        for (int next = 1; next <= extactic; next++)
            yield return OnALine(next);
        yield return Pencils(Highest(degree ?? DefaultPencilDegree, degree is null ? MostInPencil : MostInPencilAsked));
    }

    private int Highest(int wanted, int mostMonomials)
    {
        int degree = 0;
        while (degree < wanted && Integer.Binomial(orbits.Symbols.Length + degree + 1, degree + 1) <= mostMonomials)
            degree++;
        return degree;
    }

    private Monomial[] Monomials(int degree) => [default, .. Ansatz.Monomials(orbits.Symbols.Length, degree).Order()];

    private Residue[] RandomPoint() => field.RandomPoint(orbits.Symbols.Length, at.Random);

    private List<ModularPolynomial> Vanishing(IReadOnlyList<uint[]> rows, Monomial[] monomials)
    {
        var matrix = new DenseMatrix(rows.Count, monomials.Length, field);
        for (int row = 0; row < rows.Count; row++)
            rows[row].CopyTo(matrix[row]);
        return matrix
            .OrderedRelations()
            .ConvertAll(relation =>
                ModularPolynomial.FromTerms(
                    relation.Entries.Select(entry => new Term<Residue>(entry.Value, monomials[entry.Index]))
                )
            );
    }

    private List<ModularPolynomial> OnRandomOrbit(Monomial[] monomials) =>
        Vanishing(orbits.SeriesOf(monomials, monomials.Length + SpareOrders).Through(RandomPoint()), monomials);

    private IEnumerable<Polynomial> Pencils(int degree)
    {
        Monomial[] monomials = Monomials(degree);
        List<ModularPolynomial> first = Minimal(OnRandomOrbit(monomials));
        if (first.Count == 0)
            yield break;

        // Both are monic with the same first monomial, and the pencil's echelon form does not depend on the orbits.
        foreach ((ModularPolynomial one, ModularPolynomial other) in first.Zip(Minimal(OnRandomOrbit(monomials))))
        {
            ModularPolynomial lower = one - other;
            if (lower.IsZero)
                continue;
            Residue share =
                one.FirstOrDefault(term => term.Monomial == lower[0].Monomial).Coefficient / lower.LeadingCoefficient;
            foreach (Polynomial darboux in new[] { lower, one - (lower * share) }.Select(Lift).OfType<Polynomial>())
                yield return darboux;
        }
    }

    // Those whose first monomials are not multiples of earlier ones.
    private static List<ModularPolynomial> Minimal(List<ModularPolynomial> vanishing) =>
        [
            .. vanishing.Where(
                (polynomial, index) =>
                    !vanishing.Take(index).Any(earlier => earlier[0].Monomial.Divides(polynomial[0].Monomial))
            ),
        ];

    private IEnumerable<Polynomial> OnALine(int degree)
    {
        Monomial[] monomials = Monomials(degree);
        monomials = [.. monomials.Except(OnRandomOrbit(monomials).Select(polynomial => polynomial[0].Monomial))];
        int size = monomials.Length;

        // Along a line, each order of the series adds so much to the degree.
        int growth = Math.Max(orbits.Degree - 1, 0);
        int extacticDegree = monomials.Sum(monomial => monomial.Degree) + (growth * size * (size - 1) / 2);
        int entryDegree = degree + (growth * (size + SpareOrders));
        if (extacticDegree > HighestExtacticDegree)
            yield break;

        (Residue[] origin, Residue[] direction) = (RandomPoint(), RandomPoint());
        OrbitSeries expansion = orbits.SeriesOf(monomials, size + SpareOrders);
        uint[][] SeriesAt(int node) => expansion.Through([.. origin.Zip(direction, (x, speed) => x + (speed * node))]);
        uint[][][] series = [.. Enumerable.Range(0, Math.Max(extacticDegree, entryDegree) + 1).Select(SeriesAt)];
        DensePolynomial extactic = DensePolynomial.Through(
            field,
            [.. series.Select(rows => ModularDeterminant.Of(rows[..size], field))]
        );
        DensePolynomial[]? basis = null;
        foreach (DensePolynomial factor in ModularFactors.OfDegreeAtMost(extactic, degree, field, at.Random))
        {
            basis ??= [.. DensePolynomial.LagrangeBasis(field, entryDegree + 1)];
            List<uint[]> atRoot = Modulo(factor, series[..basis.Length], basis);
            foreach (ModularPolynomial candidate in Minimal(Vanishing(atRoot, monomials)))
            {
                if (Lift(candidate) is { } darboux)
                    yield return darboux;
            }
        }

        foreach (Polynomial darboux in ConjugatePairs(degree))
            yield return darboux;
    }

    // The series at a root of the factor: each row is a polynomial along the line, and its remainder is several rows.
    private List<uint[]> Modulo(DensePolynomial factor, uint[][][] series, DensePolynomial[] lagrangeBasis)
    {
        DensePolynomial[] weights = Array.ConvertAll(lagrangeBasis, basis => basis.DivRem(factor).Remainder);
        uint Entry(int order, int column, int power)
        {
            uint sum = 0;
            for (int node = 0; node < series.Length; node++)
                sum = field.Add(sum, field.Multiply(weights[node][power], series[node][order][column]));
            return sum;
        }

        return
        [
            .. from order in Enumerable.Range(0, series[0].Length)
            from power in Enumerable.Range(0, factor.Degree)
            select series[0][order].Select((_, column) => Entry(order, column, power)).ToArray(),
        ];
    }

    // Factors that are conjugate over the constants can be apart modulo the prime. Their product is rational.
    private IEnumerable<Polynomial> ConjugatePairs(int degree)
    {
        ModularPolynomial[] left = [.. unlifted.Where(polynomial => polynomial.Degree == degree)];
        IEnumerable<ModularPolynomial> products = left.SelectMany(
            (one, i) => left.Skip(i + 1).Select(other => one * other)
        );
        return products.Take(MostPairs).Select(product => Lift(product, isProduct: true)).OfType<Polynomial>();
    }

    private Polynomial? Lift(ModularPolynomial candidate) => Lift(candidate, isProduct: false);

    private Polynomial? Lift(ModularPolynomial candidate, bool isProduct)
    {
        candidate *= candidate.LeadingCoefficient.Inverse;
        if (candidate.IsConstant || seen.Contains(candidate) || orbits.Cofactor(candidate) is not { } cofactor)
            return null;
        seen.Add(candidate);

        DarbouxTerm Exact(Term<Residue> term)
        {
            Polynomial function = new Polynomial(1, term.Monomial).Renumber(i => orbits.Symbols[i]);
            FractionSum derivative = FractionSum.Sum(
                orbits.Symbols.Zip(orbits.Rates, (symbol, rate) => (FractionSum)(rate * function.Derivative(symbol)))
            );
            return new(function, derivative, term.Coefficient);
        }

        Polynomial? darboux = lifting.Lift([.. candidate.Select(Exact)], cofactor.Renumber(i => orbits.Symbols[i]));
        if (darboux is null && !isProduct)
            unlifted.Add(candidate);
        return darboux;
    }
}
