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
    private const int MostMinors = 6;

    /// <summary>The factors that have both signs, of the smallest minor in the rays' weights. A solver may still show that they never vanish.</summary>
    public List<Polynomial>? Undecided { get; private set; }

    /// <summary>A phrase for the variables in which a minor has one sign, or null if none is found within the work given for each.</summary>
    public string? Run(long steps)
    {
        (int Column, FractionSum Entry)[][] rows = question.Rows();
        if (
            rows.All(row => row.All(entry => entry.Entry.AsPolynomial is not null))
            && Holds(
                steps / 100,
                () =>
                    [
                        .. rows.Select(row =>
                            row.ToDictionary(entry => entry.Column, entry => entry.Entry.AsPolynomial!)
                        ),
                    ],
                keep: network is null || !question.IsCompleteness
            )
        )
        {
            return "the variables and parameters";
        }

        if (
            !question.IsCompleteness
            || network is null
            || (question.Zeros.Count > 0 && question.Rates.Any(rate => rate.AsPolynomial is null))
        )
            return null;
        FluxNetwork shares = network.WithoutDenominators();
        List<SparseVector<Rational>>? rays = shares.Rays();
        bool InRays() =>
            rays is not null
            && Holds(
                steps,
                () => Matrix(rows, shares, [.. Transposition.Of(rays, shares.Fluxes.Count).Select(Weights)]),
                keep: true
            );
        bool InFluxes() =>
            Holds(
                steps,
                () => Matrix(rows, shares, [.. shares.Fluxes.Select((_, j) => Weights(new([j], [1])))]),
                keep: false
            );
        return (rays?.Count <= 2 * shares.Fluxes.Count ? InRays() : InFluxes() || InRays())
            ? "the steady fluxes and the variables"
            : null;

        Polynomial Weights(SparseVector<Rational> combination) =>
            Polynomial.FromTerms(
                combination.Entries.Select(entry => new Term<Rational>(
                    entry.Value,
                    Monomial.Of(question.Symbols.Count + entry.Index)
                ))
            );
    }

    // The rates' rows are first combined into an echelon form of S, which makes them few and short.
    private List<Row> Matrix((int Column, FractionSum Entry)[][] rows, FluxNetwork shares, Polynomial[] fluxes)
    {
        var matrix = new List<Row>();
        int count = fluxes.Length;
        IEnumerable<SparseVector<Rational>> tagged = Transposition
            .Of(shares.Columns, shares.RowCount)
            .Select((row, i) => row.AddMultiple(1, new([count + i], [1])));
        foreach (SparseVector<Rational> combined in new Echelon<Rational>(tagged).ReducedBasis())
        {
            IEnumerable<(int Column, Polynomial Term)> terms = combined.Entries.SelectMany(entry =>
                entry.Index < count
                    ? shares
                        .Fluxes[entry.Index]
                        .Monomial.SplitAt(question.Dimension)
                        .Below.Powers.ToArray()
                        .Select(power => (power.Symbol, fluxes[entry.Index] * (entry.Value * power.Exponent)))
                    : rows[entry.Index - count]
                        .Where(slope => question.Zeros.Contains(slope.Column))
                        .Select(slope => (slope.Column, slope.Entry.AsPolynomial! * entry.Value))
            );
            matrix.Add(
                terms
                    .GroupBy(term => term.Column, term => term.Term)
                    .Select(sum => (sum.Key, Sum: sum.Aggregate((a, b) => a + b)))
                    .Where(entry => !entry.Sum.IsZero)
                    .ToDictionary()
            );
        }

        return
        [
            .. matrix,
            .. rows.Skip(question.Dimension)
                .Select(row =>
                    row.ToDictionary(
                        entry => entry.Column,
                        entry =>
                            entry.Entry.AsPolynomial!
                            * Monomial.Of(entry.Column, question.Zeros.Contains(entry.Column) ? 0 : 1)
                    )
                ),
        ];
    }

    private bool Holds(long steps, Func<List<Row>> build, bool keep)
    {
        try
        {
            return Budget.TryWithin(steps, () => Minors(build())
                    .FirstOrDefault(minor =>
                    {
                        List<Polynomial> mixed = PolynomialDeterminant
                            .Factors(minor)
                            .FindAll(factor => !SignRules.IsDefinite(factor));
                        if (
                            keep
                            && (
                                Undecided is null
                                || mixed.Sum(factor => factor.Count) <= Undecided.Sum(factor => factor.Count)
                            )
                        )
                            Undecided = mixed;
                        return mixed.Count == 0;
                    })) is not null;
        }
        catch (SizeLimitException)
        {
            return false;
        }
    }

    // Submatrices of the required size that are invertible at a random point: first on the simplest rows and columns, then on others.
    private IEnumerable<List<Row>> Minors(List<Row> matrix)
    {
        int symbolCount =
            1 + matrix.SelectMany(row => row.Values).SelectMany(entry => entry.Symbols()).DefaultIfEmpty().Max();
        SparseVector<Residue>[] images = Specialisation.FirstLucky(symbolCount, at =>
            matrix
                .Select(row =>
                    SparseVector<Residue>.From(
                        row.Select(entry => (entry.Key, entry.Value.Evaluate(at.Field, at.Point)))
                    )
                )
                .ToArray()
        );
        var (random, tried) = (new SeededRandom(1), new HashSet<string>());
        for (int attempt = 0; attempt < 4 * MostMinors && tried.Count < MostMinors; attempt++)
        {
            int[] Independent(IReadOnlyList<SparseVector<Residue>> vectors, Func<int, long> size) =>
                new Echelon<Residue>() is var span
                    ?
                    [
                        .. Enumerable
                            .Range(0, vectors.Count)
                            .OrderBy(i => attempt == 0 ? size(i) : (long)random.NextBits())
                            .Where(i => span.Add(vectors[i]))
                            .Order(),
                    ]
                    : [];
            int[] rows = Independent(images, i => matrix[i].Sum(entry => entry.Value.Count));
            if (rows.Length < question.RequiredRank)
                yield break;
            int[] columns = Independent(Transposition.Of([.. rows.Select(row => images[row])], question.Dimension), j =>
                rows.Sum(row => matrix[row].GetValueOrDefault(j)?.Count ?? 0)
            );
            if (tried.Add($"{string.Join(',', rows)};{string.Join(',', columns)}"))
                yield return
                [
                    .. rows.Select(row =>
                        matrix[row].Where(entry => Array.BinarySearch(columns, entry.Key) >= 0).ToDictionary()
                    ),
                ];
        }
    }
}
