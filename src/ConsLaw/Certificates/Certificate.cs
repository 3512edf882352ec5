using System.Globalization;
using ConsLaw.Laws;
using ConsLaw.Laws.Proofs;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Certificates;

/// <summary>An answer of <c>find</c>, with the data from which it can be checked without a search.</summary>
/// <param name="Fingerprint">Tells the field from others. It only improves a message: no proof rests on it.</param>
/// <param name="Options">The values that were put in, and whether the laws are the unconditional ones.</param>
/// <param name="Laws">The laws, as formulas.</param>
/// <param name="Dimensions">The number of laws up to each degree.</param>
/// <param name="ExhaustiveUpTo">The degree up to which no law is claimed to be missing.</param>
/// <param name="Primes">By degree, the prime at which the squeeze closes. Degree 1 always has one.</param>
/// <param name="Proof">What settles the other degrees, if there are any.</param>
internal sealed record Certificate(
    string Fingerprint,
    FindOptions Options,
    string[] Laws,
    string[] Dimensions,
    int ExhaustiveUpTo,
    SortedDictionary<int, uint> Primes,
    Proof? Proof
)
{
    /// <summary>The laws that are not polynomials, those that hold the time among them, as formulas.</summary>
    public string[] OtherLaws { get; init; } = [];

    /// <summary>
    /// Whether the polynomial laws are those of the rates in generators, and not with unknown functions.
    /// </summary>
    public bool UsesGenerators { get; init; }

    /// <summary>What shows that the count is that of the real rates, where they are not rational.</summary>
    public RateProof[] RateProofs { get; init; } = [];

    /// <summary>What shows that further laws depend on the listed ones.</summary>
    public DependenceProof? Dependence { get; init; }

    /// <summary>What turns that into a proof for all degrees, where some of those are nonlinear.</summary>
    public Closure? Closure { get; init; }

    /// <summary>Whether it claims that every analytic law depends on the listed ones.</summary>
    public bool IsAnalyticallyExhaustive { get; init; }

    /// <summary>Whether its claim about polynomial laws needs more than the <see cref="Proof"/> and the squeezes.</summary>
    public bool RestsOnLaterProofs { get; init; }

    public static Certificate Of(FindResult result, Findings findings)
    {
        VectorField field = findings.Field;
        FullSqueeze linear = Specialisation.FirstLucky(field.SymbolCount, at =>
        {
            var squeeze = new FullSqueeze(field, findings.Scalars, findings.Generators, 1, at);
            return squeeze.IsClosed ? squeeze : null;
        });
        return new(
            FingerprintOf(result.Source!),
            result.Options with
            {
                Truncation = result.Source?.TimeScales?.Truncation,
            },
            [.. result.Laws.Select(law => law.Expression)],
            DimensionsOf(result),
            result.ExhaustiveUpTo,
            new(findings.Primes) { [1] = linear.Prime },
            findings.Proof
        )
        {
            OtherLaws = [.. result.OtherLaws.Concat(result.TimeLaws).Select(law => law.Expression)],
            UsesGenerators = field != result.Source,
            RateProofs = [.. findings.RateProofs],
            Dependence = findings.Dependence,
            Closure = findings.Closure,
            IsAnalyticallyExhaustive = result.IsAnalyticallyExhaustive,
            RestsOnLaterProofs =
                findings.Proof is RemainderProof or TimeScaleProof { IsNested: false }
                || result.ExhaustiveUpTo > (field.IsRational ? Math.Max(findings.Reach, findings.Settled) : 0),
        };
    }

    /// <summary>The numbers of laws as a certificate states them.</summary>
    public static string[] DimensionsOf(FindResult result) =>
        [.. result.Dimensions.Select(dimension => ((Integer)dimension).ToString())];

    /// <summary>A digest of the symbols' names, and of the rates' values at one point.</summary>
    public static string FingerprintOf(VectorField field)
    {
        IEnumerable<string> names = Enumerable
            .Range(0, field.Symbols.Count)
            .Select(symbol => field.Symbols[symbol].Name);
        return Specialisation.FirstLucky(field.SymbolCount, at =>
        {
            IEnumerable<string> values = field.Rates.Select(rate => rate.Evaluate(at.Field, at.Point).ToString());
            return Digest(names.Concat(values));
        });
    }

    /// <summary>Sixteen hexadecimal digits. It detects accidents; forgery is left to the mathematics.</summary>
    public static string Digest(IEnumerable<string> parts)
    {
        ulong digest = 0;
        foreach (string part in parts)
        {
            // The length marks where one part ends and the next begins.
            digest = SeededRandom.Mix(digest + (ulong)part.Length + 1);
            foreach (char letter in part)
                digest = SeededRandom.Mix(digest + letter);
        }

        return digest.ToString("x16", CultureInfo.InvariantCulture);
    }
}
