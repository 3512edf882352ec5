using System.Numerics;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>The conservation laws of a model, and what has been proved about them.</summary>
public sealed class FindResult
{
    internal FindResult(Model model, SymbolTable symbols, FindOptions options) =>
        (Model, Symbols, Options) = (model, symbols, options);

    /// <summary>
    /// Generators: every polynomial law up to degree <see cref="ExhaustiveUpTo"/> is a linear combination
    /// of their products. Independent monomial laws are listed whatever their degree.
    /// </summary>
    public IReadOnlyList<Law> Laws { get; internal init; } = [];

    /// <summary>
    /// Rational, logarithmic, algebraic and other elementary laws. They are functionally independent of
    /// <see cref="Laws"/> and of each other.
    /// </summary>
    public IReadOnlyList<OtherLaw> OtherLaws => Other?.Laws ?? [];

    /// <summary>The same for laws that hold the time. It is empty unless they were asked for.</summary>
    public IReadOnlyList<OtherLaw> TimeLaws => Other?.TimeLaws ?? [];

    /// <summary>Every minimal non-negative linear law, or null unless they were asked for and all found.</summary>
    public IReadOnlyList<Law>? Moieties { get; internal init; }

    /// <summary>The degree that was asked for or, by default, chosen.</summary>
    public int Degree { get; internal init; }

    /// <summary>
    /// Entry i counts the linearly independent polynomial laws of degree at most i + 1, without the constants.
    /// </summary>
    public IReadOnlyList<BigInteger> Dimensions { get; internal init; } = [];

    /// <summary>How many of the <see cref="Laws"/> are functionally independent.</summary>
    public int IndependentCount { get; internal init; }

    /// <summary>
    /// The degree up to which it is proved that no polynomial law is missing; <see cref="int.MaxValue"/> for all
    /// degrees.
    /// </summary>
    public int ExhaustiveUpTo { get; internal init; }

    /// <summary>Whether it is proved that no polynomial law of any degree is missing.</summary>
    public bool IsExhaustiveForAllDegrees => ExhaustiveUpTo == int.MaxValue;

    /// <summary>A sentence on how <see cref="ExhaustiveUpTo"/> was shown.</summary>
    public string Proof { get; internal init; } = "";

    /// <summary>
    /// Whether it is proved that every analytic law is a function of <see cref="Laws"/> and <see cref="OtherLaws"/>,
    /// on the region that <see cref="AnalyticProof"/> states.
    /// </summary>
    public bool IsAnalyticallyExhaustive =>
        !Options.Polynomial && Findings?.Covered == ConsLaw.Laws.Proofs.Covered.AnalyticLaws;

    /// <summary>Sentences on what <see cref="IsAnalyticallyExhaustive"/> says and how it was shown, or null.</summary>
    public string? AnalyticProof =>
        IsAnalyticallyExhaustive ? $"{Reports.ProofText.AnalyticClaim(this)} {Scope.AnalyticArgument}" : null;

    /// <summary>What the answer takes for granted, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; internal set; } = [];

    /// <summary>
    /// A sentence on the cancellation or size limit that ended the search early, or null if none did.
    /// All that a partial result holds is still true.
    /// </summary>
    public string? Limit { get; internal set; }

    internal Model Model { get; }

    internal SymbolTable Symbols { get; }

    internal FindOptions Options { get; }

    internal Laws.Findings? Findings { get; init; }

    /// <summary>It is read only once the search is over.</summary>
    internal ProofScope Scope => field ??= ConsLaw.Laws.Scopes.Of(Findings);

    /// <summary>Null if there was no search for other laws.</summary>
    internal Laws.Elementary.OtherFindings? Other { get; set; }

    /// <summary>
    /// The field as it was built from the model; that of the <see cref="Findings"/> may be in generators.
    /// </summary>
    internal VectorField? Source
    {
        get => field ?? Findings?.Field;
        set;
    }

    /// <summary>Whether this answer comes from checking a certificate.</summary>
    internal bool IsVerified { get; set; }

    /// <summary>
    /// The laws and the data of the proof as JSON, for <see cref="ConservationLaws.VerifyFile"/>; null if not even
    /// degree 1 was settled.
    /// </summary>
    public string? ToCertificate() =>
        Findings is { Settled: > 0, LacksLinearLaws: false } findings
            ? Certificates.CertificateFile.Write(Certificates.Certificate.Of(this, findings))
            : null;

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw find</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.FindReport(this).Write(format);
}
