using ConsLaw.Algebra.Real;
using ConsLaw.Formats;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>
/// An immutable matrix of polynomials with rational coefficients. Its text has a row on each line, with commas between
/// the entries.
/// </summary>
public sealed class ParametricMatrix
{
    internal ParametricMatrix(string name, SymbolTable symbols, IReadOnlyList<PolynomialRow> rows, int columnCount) =>
        (Name, Symbols, Rows, ColumnCount) = (name, symbols, rows, columnCount);

    /// <summary>The number of rows.</summary>
    public int RowCount => Rows.Count;

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>The names in the entries, sorted.</summary>
    public IReadOnlyList<string> Parameters => [.. Symbols.Variables.Select(symbol => symbol.Name)];

    internal string Name { get; }

    /// <summary>Every name is a variable here.</summary>
    internal SymbolTable Symbols { get; }

    internal IReadOnlyList<PolynomialRow> Rows { get; }

    /// <summary>Reads a matrix from its text.</summary>
    /// <param name="text">The matrix.</param>
    /// <param name="name">What results and messages call it; by default "matrix".</param>
    /// <exception cref="ModelException">The text is not a matrix of polynomials.</exception>
    public static ParametricMatrix Parse(string text, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return MatrixReader.Read(new(name ?? "matrix", text));
    }

    /// <summary>Reads a matrix from a file.</summary>
    /// <exception cref="ModelException">The file cannot be read, or is not a matrix of polynomials.</exception>
    public static ParametricMatrix Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return MatrixReader.Read(SourceText.Read(path));
    }

    /// <summary>Reads a matrix from the rest of a stream, which stays open.</summary>
    /// <param name="stream">The bytes of the text.</param>
    /// <param name="name">What results and messages call it.</param>
    /// <exception cref="ModelException">The stream cannot be read, or is not a matrix of polynomials.</exception>
    public static ParametricMatrix Load(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return MatrixReader.Read(SourceBytes.Read(stream, name).Decode());
    }

    /// <summary>The rank at every point of the domain.</summary>
    /// <param name="options">The domain, by default all real points, and the limits.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early, with a partial result.</param>
    /// <exception cref="ArgumentException">The options put in values, which only a model takes.</exception>
    public RankResult Rank(
        CaseOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        if (options.Values.Count > 0)
            throw new ArgumentException("A matrix takes no values. Write them into its entries.", nameof(options));
        ParameterDomain domain = options.Domain ?? ParameterDomain.Real;
        using Budget budget = options.Begin(cancellationToken);
        var stages = new Stages(progress);
        var cases = new List<(Constraints Where, int Rank)>();
        List<RankCase>? simplified = null;
        string? limit = stages.Run(() =>
        {
            stages.Announce("splitting into cases");
            var everywhere = Constraints.None(Symbols.Count, domain == ParameterDomain.Positive);
            long steps = options.UnlessTimed(Effort.Cases.DefaultSplit);
            Stages.Limit(steps, "--timeout", () => ParametricRank.AddCases(Rows, everywhere, cases));
            stages.Announce("merging the cases");
            CaseMerging.Merge(cases);
            simplified = cases.ConvertAll(found => new RankCase(new(found.Where, Symbols), found.Rank));
        });

        // After a limit there is no work left for dropping needless inequations.
        simplified ??= cases.ConvertAll(found => new RankCase(
            new(found.Where, Symbols, found.Where.Inequations),
            found.Rank
        ));
        return new(this, domain, [.. simplified.OrderByDescending(found => found.Rank)], limit);
    }
}
