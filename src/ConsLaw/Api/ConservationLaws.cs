using ConsLaw.Branches;
using ConsLaw.Certificates;
using ConsLaw.Completeness;
using ConsLaw.Formats;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Syzygies;

namespace ConsLaw;

/// <summary>Finds conservation laws.</summary>
public static class ConservationLaws
{
    /// <summary>
    /// Finds the linear, monomial and polynomial laws of a model. Cancellation or a size limit ends the
    /// search with a partial result, whose <see cref="FindResult.Limit"/> says so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">What to look for; by default, laws up to degree 4 with symbolic parameters.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ModelException">The model's formulas or the options are at fault.</exception>
    public static FindResult Find(
        Model model,
        FindOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        RequireInRange(options.Degree);
        using Budget budget = options.Begin(cancellationToken);
        const string Stage = "expanding the rates";
        progress?.Report(Stage);
        VectorField field;
        try
        {
            field = options.FieldOf(model);
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            return new FindResult(model, new SymbolTable([], []), options)
            {
                Degree = options.Degree ?? 1,
                Proof = Findings.NothingProved,
                Limit = Stages.Stopped(Stage, stop),
            };
        }

        return options.Method == FindMethod.Auto
            ? WholeSearch.Run(model, field, options, progress)
            : new SyzygyLawSearch(model, field, options, progress).Run();
    }

    /// <summary>
    /// Decides whether laws are conserved, independent and complete. Cancellation or a size limit leaves the
    /// verdicts that are still open as unknown, and <see cref="CheckResult.Limit"/> says so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">What to check; by default, the laws that are found, at the positive steady states.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">The model's formulas, a law or the options are at fault.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before the rates were expanded.</exception>
    /// <exception cref="InsufficientMemoryException">The rates do not fit the memory limit.</exception>
    public static CheckResult Check(
        Model model,
        CheckOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        RequireInRange(options.Degree);
        return options.Run(
            "The model",
            () => new LawCheck(model, options.FieldOf(model), options, progress).Run(),
            cancellationToken
        );
    }

    /// <summary>
    /// Finds the parameter values at which a model has more polynomial laws. Cancellation or a size limit ends the
    /// search with the finished branches and the conditions left unexplored, and <see cref="BranchResult.Limit"/> says
    /// so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">
    /// What to look for; by default, laws up to degree 4 at all positive parameter values.
    /// </param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ModelException">A rate is not a rational function, or the options are at fault.</exception>
    public static BranchResult Branches(
        Model model,
        BranchOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        RequireInRange(options.Degree);
        using Budget budget = options.Begin(cancellationToken);
        return new BranchSearch(model, options, progress).Run();
    }

    /// <summary>
    /// Checks a certificate from <see cref="FindResult.ToCertificate"/> without any search, and returns the answer that
    /// it proves.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="certificate">The certificate's text. It holds the parameter values that were put in.</param>
    /// <param name="limits">The threads and memory to use.</param>
    /// <param name="cancellationToken">Ends the check early.</param>
    /// <exception cref="ModelException">
    /// The certificate is malformed or altered, belongs to another model, or does not prove its claim.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The check does not fit the memory limit.</exception>
    public static FindResult Verify(
        Model model,
        string certificate,
        AnalysisOptions? limits = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return Verify(model, new SourceText("certificate", certificate), limits, cancellationToken);
    }

    /// <summary>
    /// As <see cref="Verify(Model, string, AnalysisOptions?, CancellationToken)"/>, for a certificate in a file.
    /// </summary>
    public static FindResult VerifyFile(
        Model model,
        string path,
        AnalysisOptions? limits = null,
        CancellationToken cancellationToken = default
    ) => Verify(model, SourceText.Read(path), limits, cancellationToken);

    private static FindResult Verify(
        Model model,
        SourceText source,
        AnalysisOptions? limits,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        var place = new SourcePlace(source.Name);
        return (limits ?? new()).Run(
            "The check",
            () => new Verifier(model, CertificateFile.Read(source.Text, place), place).Run(),
            cancellationToken
        );
    }

    internal static void RequireInRange(int? degree)
    {
        if (degree is < 1 or > FindOptions.MaxDegree)
            throw new ModelException(
                new($"--degree {degree}"),
                "the degree is out of range",
                $"Ask for one from 1 to {FindOptions.MaxDegree}"
            );
    }
}
