using ConsLaw.Formats.Syntax;
using ConsLaw.Laws;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Certificates;

/// <summary>
/// Checks a certificate against a model. It trusts nothing in the certificate and searches for nothing: each
/// law is differentiated, and each degree is settled by the stated proof or by one rank at the stated prime.
/// </summary>
internal sealed class Verifier(Model model, Certificate certificate, SourcePlace place)
{
    /// <exception cref="ModelException">The certificate does not hold.</exception>
    public FindResult Run()
    {
        int degree = certificate.Dimensions.Length;
        var field = VectorField.Of(model, certificate.Options);
        Require(
            Certificate.FingerprintOf(field) == certificate.Fingerprint,
            $"it belongs to a model other than {model.Source}"
        );
        Require(degree is >= 1 and <= FindOptions.MaxDegree, "it states no degree that can be checked");

        var findings = new Findings(field, certificate.Options with { Degree = degree });
        findings.Accept([.. certificate.Laws.Select(text => ReadLaw(text, findings))]);
        Squeeze(findings, 1);
        Require(certificate.Dimensions[0] == $"{findings.Generators.Linear.Count}", "its linear laws are not a basis");
        if (certificate.Proof is { } proof)
        {
            int reach = proof.Check(field, findings.LawsForProofs());
            Require(reach > 0, "its proof does not hold");
            findings.Adopt(proof, reach, degree);
        }

        while (findings.Settled < degree)
            Squeeze(findings, findings.Settled + 1);

        FindResult result = findings.ToResult(model, limit: null);
        Require(
            result
                .Dimensions.Select(dimension => ((Integer)dimension).ToString())
                .SequenceEqual(certificate.Dimensions),
            "the numbers of laws are not those that it states"
        );
        Require(result.ExhaustiveUpTo >= certificate.ExhaustiveUpTo, "it claims a higher degree than it proves");
        result.IsVerified = true;
        return result;
    }

    // A law is a polynomial with no constant term, or one monomial, and its coefficients hold only scalars.
    private Polynomial ReadLaw(string text, Findings findings)
    {
        int n = findings.Field.Dimension;
        Polynomial? law = SymbolFormula.Parse(text, findings.Field.Symbols, place).AsPolynomial;
        Require(
            law is { IsZero: false }
                && law.All(term => !term.Monomial.SplitAt(n).Below.IsOne)
                && (law.Count == 1 || !law.Has(power => power.Exponent < 0))
                && !law.Has(power =>
                    power.Symbol >= n && (power.Exponent < 0 || !findings.Scalars.Contains(power.Symbol))
                ),
            $"{text} does not have the form of a law"
        );
        Require(findings.Field.Conserves(law), $"{text} is not conserved");
        return law;
    }

    private void Squeeze(Findings findings, int degree)
    {
        (VectorField field, uint prime) = (findings.Field, certificate.Primes.GetValueOrDefault(degree));
        Integer? dimension = null;
        try
        {
            if (degree > 1 && Specialisation.At(prime, field.SymbolCount) is { } first)
                dimension = ReducedSqueeze
                    .At(first, field, findings.Scalars, findings.Generators.Linear)
                    ?.Dimension(findings.Generators, degree);
        }
        catch (DivideByZeroException)
        {
            // The totals are at a pole, which does not affect the squeeze in all the variables.
        }

        if (
            dimension is null
            && Specialisation.At(prime, field.SymbolCount) is { } at
            && TryFull(at) is { IsClosed: true } full
        )
            dimension = full.UpperBound;
        Require(dimension is not null, $"it does not show that its laws give all those of degree {degree}");
        findings.Settle(dimension.Value, prime);

        FullSqueeze? TryFull(Specialisation point)
        {
            try
            {
                return new(field, findings.Scalars, findings.Generators, degree, point);
            }
            catch (DivideByZeroException)
            {
                return null;
            }
        }
    }

    private void Require([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
            throw CertificateFile.Rejected(place, otherwise);
    }
}
