using ConsLaw.Algebra.Real;
using Row = System.Collections.Generic.Dictionary<
    int,
    ConsLaw.Algebra.Polynomials.Polynomial<ConsLaw.Algebra.Numbers.Rational>
>;

namespace ConsLaw.Completeness;

/// <summary>
/// Shows that the rank never drops. With column i multiplied by x_i, the rates' Jacobian is S·diag(v)·Yᵀ, for
/// the fluxes v and their exponents Y. At a steady state v is a positive combination of the flux cone's rays.
/// So a maximal minor whose coefficients have one sign, in the fluxes or in the rays' weights, never vanishes.
/// </summary>
internal sealed class SignRule(RankQuestion question, FluxNetwork? network)
{
    // One minor seldom has one sign if the first few do not.
    private const int MostMinors = 6;

    // Random choices of rows and columns repeat, so there are a few for each minor.
    private const int MostChoices = 4 * MostMinors;

    // The Jacobian as it stands is a long shot, and gets one part in so many of the work.
    private const int LongShot = 100;

    // Large denominators split into more shares than this. No minor in so many symbols could be expanded.
    private const int MostShares = 10_000;

    // With more rays than this for each flux, a minor in their weights is larger than that in the fluxes.
    private const int FewRaysPerFlux = 2;

    // The factors that have both signs, of the smallest minor in the fluxes.
    private List<Polynomial>? mixedInFluxes;

    /// <summary>
    /// The factors that have both signs, of the smallest minor in the rays' weights. A solver may still show that they
    /// never vanish.
    /// </summary>
    public List<Polynomial>? Undecided { get; private set; }

    /// <summary>
    /// A phrase for the variables in which a minor has one sign, or null if none is found within the work given for
    /// each.
    /// </summary>
    public string? Run(long steps)
    {
        if (HoldsInSymbols(steps / LongShot))
            return "the variables and parameters";

        // On a face, the columns of the zeros are plain derivatives, which must be polynomials.
        bool hasFractionsOnFace = question.Zeros.Count > 0 && question.Rates.Any(rate => rate.AsPolynomial is null);
        if (!question.IsCompleteness || network is null || hasFractionsOnFace)
            return null;
        return HoldsInFluxes(network.WithoutDenominators(), steps) ? "the steady fluxes and the variables" : null;
    }

    private static Row AsPolynomials(Cell[] row) =>
        row.ToDictionary(cell => cell.Column, cell => cell.Entry.AsPolynomial!);

    private static int TermCount(IEnumerable<Polynomial> polynomials) =>
        polynomials.Sum(polynomial => polynomial.Count);

    private static List<Polynomial> Smaller(List<Polynomial> factors, List<Polynomial>? best) =>
        best is null || TermCount(factors) <= TermCount(best) ? factors : best;

    private static bool HasOneSign(List<Row> minor, Action<List<Polynomial>>? keep)
    {
        List<Polynomial> mixed = PolynomialDeterminant.Factors(minor).FindAll(factor => !SignRules.IsDefinite(factor));
        keep?.Invoke(mixed);
        return mixed.Count == 0;
    }

    /// <summary>The indices, ascending, of a basis among the vectors, taken greedily in the order of a key.</summary>
    private static int[] Independent(SparseVector<Residue>[] vectors, Func<int, long> key)
    {
        var span = new Echelon<Residue>();
        return [.. Enumerable.Range(0, vectors.Length).OrderBy(key).Where(i => span.Add(vectors[i])).Order()];
    }

    private static SparseVector<Residue>[] AtRandomPoint(List<Row> matrix)
    {
        int lastSymbol = matrix
            .SelectMany(row => row.Values)
            .SelectMany(entry => entry.Symbols())
            .DefaultIfEmpty()
            .Max();
        return Specialisation.FirstLucky(lastSymbol + 1, at => matrix.Select(row => Image(row, at)).ToArray());

        static SparseVector<Residue> Image(Row row, Specialisation at) =>
            SparseVector<Residue>.From(row.Select(entry => (entry.Key, entry.Value.Evaluate(at.Field, at.Point))));
    }

    private bool HoldsInSymbols(long steps)
    {
        Cell[][] rows = question.Rows();
        if (rows.SelectMany(row => row).Any(cell => cell.Entry.AsPolynomial is null))
            return false;
        bool isLastResort = network is null || !question.IsCompleteness;
        return Holds(steps, () => [.. rows.Select(AsPolynomials)], isLastResort ? KeepForSolver : null);
    }

    private bool HoldsInFluxes(FluxNetwork shares, long steps)
    {
        int count = shares.Fluxes.Count;
        if (count > MostShares && count > network!.Fluxes.Count)
            return false;
        List<SparseVector<Rational>>? rays = shares.Rays();
        if (rays?.Count <= FewRaysPerFlux * count)
            return InRays() || InFluxes();
        return InFluxes() || InRays();

        bool InRays() =>
            rays is not null && Holds(steps, () => Matrix(shares, Transposition.Of(rays, count)), KeepForSolver);

        bool InFluxes() =>
            Holds(steps, () => Matrix(shares, Enumerable.Range(0, count).Select(Itself)), KeepForSteps)
            || HoldsStepwise(Math.Min(steps, Effort.Check.StepwiseSigns));

        void KeepForSteps(List<Polynomial> mixed) => mixedInFluxes = Smaller(mixed, mixedInFluxes);

        static SparseVector<Rational> Itself(int flux) => new([flux], [1]);
    }

    /// <summary>Whether the equations among the fluxes, and their forced orders, give a minor in them one sign.</summary>
    private bool HoldsStepwise(long steps)
    {
        if (mixedInFluxes is not { } factors)
            return false;
        FluxNetwork narrowed = Budget.TryWithin(steps, () => FluxOrder.Narrowed(network!)) ?? network!;

        // The shares of the network's own fluxes come first, and so keep their symbols.
        FluxNetwork shares = narrowed.WithoutDenominators();
        Polynomial[] equations = [.. Transposition.Of(shares.Columns, shares.RowCount).Select(LinearForm)];
        bool holds = false;
        Budget.TryWithin(steps, () =>
        {
            holds = factors.TrueForAll(factor => StepwiseSigns.ExcludeZeros(factor, equations));
        });
        return holds;
    }

    private void KeepForSolver(List<Polynomial> mixed) => Undecided = Smaller(mixed, Undecided);

    /// <summary>The Jacobian, with each column but those of the zeros times its variable.</summary>
    /// <param name="shares">The network.</param>
    /// <param name="weights">Each flux as a combination of new symbols, which are numbered after all others.</param>
    private List<Row> Matrix(FluxNetwork shares, IEnumerable<SparseVector<Rational>> weights)
    {
        Polynomial[] fluxes = [.. weights.Select(LinearForm)];

        // The rates' rows are first combined into an echelon form of S, which makes them few and short. A tag after
        // the fluxes records how much of each rate a combination holds.
        IEnumerable<SparseVector<Rational>> tagged = Transposition
            .Of(shares.Columns, shares.RowCount)
            .Select((row, rate) => row.AddMultiple(1, new([fluxes.Length + rate], [1])));
        List<SparseVector<Rational>> combinations = new Echelon<Rational>(tagged).ReducedBasis();
        List<Row> matrix = combinations.ConvertAll(combination => RowOfRates(combination, shares, fluxes));
        matrix.AddRange(question.Rows().Skip(question.Dimension).Select(RowOfLaw));
        return matrix;
    }

    private Polynomial LinearForm(SparseVector<Rational> weights)
    {
        int first = question.Symbols.Count;
        return Polynomial.FromTerms(
            weights.Entries.Select(entry => new Term<Rational>(entry.Value, Monomial.Of(first + entry.Index)))
        );
    }

    private Row RowOfRates(SparseVector<Rational> combination, FluxNetwork shares, Polynomial[] fluxes)
    {
        var sums = new OrderedDictionary<int, Polynomial>();
        foreach ((int index, Rational weight) in combination.Entries)
        {
            if (index < fluxes.Length)
            {
                // x·∂v/∂x is v times the exponent of x in it.
                Monomial reactants = shares.Fluxes[index].Monomial.SplitAt(question.Dimension).Below;
                foreach ((int variable, int exponent) in reactants.Powers)
                    Add(variable, fluxes[index] * (weight * exponent));
                continue;
            }

            // A variable that is zero is in no flux, so its column comes from the rates themselves.
            Cell[] gradient = question.Rows()[index - fluxes.Length];
            foreach (Cell cell in gradient.Where(cell => question.Zeros.Contains(cell.Column)))
                Add(cell.Column, cell.Entry.AsPolynomial! * weight);
        }

        return sums.Where(sum => !sum.Value.IsZero).ToDictionary();

        void Add(int column, Polynomial term) => sums[column] = sums.GetValueOrDefault(column, Polynomial.Zero) + term;
    }

    private Row RowOfLaw(Cell[] gradient)
    {
        return gradient.ToDictionary(cell => cell.Column, cell => cell.Entry.AsPolynomial! * ScaleOf(cell.Column));

        Monomial ScaleOf(int variable) => Monomial.Of(variable, question.Zeros.Contains(variable) ? 0 : 1);
    }

    /// <summary>Whether a minor of the matrix is shown to have one sign.</summary>
    /// <param name="steps">The work allowed.</param>
    /// <param name="build">Makes the matrix.</param>
    /// <param name="keep">Is given the factors of each minor that have both signs.</param>
    private bool Holds(long steps, Func<List<Row>> build, Action<List<Polynomial>>? keep)
    {
        try
        {
            List<Row>? definite = Budget.TryWithin(steps, () =>
                Minors(build()).FirstOrDefault(minor => HasOneSign(minor, keep))
            );
            return definite is not null;
        }
        catch (SizeLimitException)
        {
            return false;
        }
    }

    // Submatrices of the required size that are invertible at a random point: first on the simplest rows and columns,
    // then on others.
    private IEnumerable<List<Row>> Minors(List<Row> matrix)
    {
        SparseVector<Residue>[] images = AtRandomPoint(matrix);
        var random = new SeededRandom(1);
        var tried = new HashSet<string>();
        for (int choice = 0; choice < MostChoices && tried.Count < MostMinors; choice++)
        {
            long Key(int size) => choice == 0 ? size : (long)random.NextBits();
            int[] rows = Independent(images, row => Key(TermCount(matrix[row].Values)));
            if (rows.Length < question.RequiredRank)
                yield break;

            int SizeOf(int column) => rows.Sum(row => matrix[row].GetValueOrDefault(column)?.Count ?? 0);
            SparseVector<Residue>[] transposed = Transposition.Of(
                [.. rows.Select(row => images[row])],
                question.Dimension
            );
            int[] columns = Independent(transposed, column => Key(SizeOf(column)));

            Row Cut(int row) => matrix[row].Where(entry => Array.BinarySearch(columns, entry.Key) >= 0).ToDictionary();
            if (tried.Add($"{string.Join(',', rows)};{string.Join(',', columns)}"))
                yield return [.. rows.Select(Cut)];
        }
    }
}
