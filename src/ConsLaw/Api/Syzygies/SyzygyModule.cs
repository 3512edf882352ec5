using System.Numerics;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Syzygies;

namespace ConsLaw;

/// <summary>Which syzygies to look for.</summary>
public sealed record SyzygyOptions : AnalysisOptions
{
    /// <summary>
    /// The highest degree of a syzygy, from 0 to <see cref="FindOptions.MaxDegree"/>. By default the whole module is
    /// computed.
    /// </summary>
    public int? Degree { get; init; }
}

/// <summary>
/// The syzygies of a model's rates, as a module over the polynomials in the variables. Parameters are generic, and may
/// divide.
/// </summary>
public sealed class SyzygyModule
{
    internal SyzygyModule(Model model, SymbolTable symbols) => (Model, Symbols) = (model, symbols);

    /// <summary>
    /// By ascending degree. Up to <see cref="Degree"/>, every syzygy is a sum of multiples of no higher degree of
    /// these.
    /// </summary>
    public IReadOnlyList<Syzygy> Generators { get; internal init; } = [];

    /// <summary>Whether they generate the whole module; null if that was not decided.</summary>
    public bool? GeneratesAll { get; internal init; }

    /// <summary>The degree that was asked for, if any.</summary>
    public int? Degree { get; internal init; }

    /// <summary>
    /// Entry d is the dimension of the syzygies of degree at most d, for each degree that was settled.
    /// </summary>
    public IReadOnlyList<BigInteger> Dimensions { get; internal init; } = [];

    /// <summary>
    /// The dimension of the syzygies of degree at most <see cref="Degree"/>; null without a degree, or if it was not
    /// reached.
    /// </summary>
    public BigInteger? Dimension => Degree < Dimensions.Count ? Dimensions[Degree.Value] : null;

    /// <summary>What the answer takes for granted, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>
    /// A sentence on the cancellation or size limit that ended the work early, or null if none did. A partial result is
    /// still true.
    /// </summary>
    public string? Limit { get; internal init; }

    internal Model Model { get; }

    internal SymbolTable Symbols { get; }

    /// <summary>The syzygies of a model whose rates are polynomials in the variables.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">
    /// The degree and the values to put in; by default the whole module, with symbolic parameters.
    /// </param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early, with a partial result.</param>
    /// <exception cref="ModelException">A rate is not a polynomial, or the options are at fault.</exception>
    public static SyzygyModule Of(
        Model model,
        SyzygyOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        if (options.Degree is < 0 or > FindOptions.MaxDegree)
            throw new ModelException(
                new($"--degree {options.Degree}"),
                "the degree is out of range",
                $"Ask for one from 0 to {FindOptions.MaxDegree}"
            );
        using Budget budget = options.Begin(cancellationToken);
        var stages = new Stages(progress);
        long steps = options.Degree is null ? options.UnlessTimed(Effort.Syzygies.DefaultModule) : long.MaxValue;
        VectorField? field = null;
        SyzygySearch? search = null;
        bool? all = null;
        string? limit = stages.Run(() =>
        {
            stages.Announce("expanding the rates");
            field = options.FieldOf(model);
            Stages.Limit(steps, "--degree or --timeout", () =>
            {
                var system = PolynomialSystem.Of(model, field, Scalars.ParametersOf(field.Symbols), stages);
                search = new(system, stages);
                all = search.Run(options.Degree);
            });
        });
        return new(model, field?.Symbols ?? new([], []))
        {
            Generators = [.. (search?.Found ?? []).OrderBy(syzygy => syzygy.Degree)],
            GeneratesAll = all,
            Degree = options.Degree,
            Dimensions = search?.Dimensions.ConvertAll(dimension => (BigInteger)dimension) ?? [],
            Assumptions = field?.Assumptions ?? [],
            Limit = limit,
        };
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw syzygies</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.SyzygyReport(this).Write(format);
}
