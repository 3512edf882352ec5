using System.Diagnostics.CodeAnalysis;
using ConsLaw.Formats.Syntax;
using ConsLaw.Functions;
using ConsLaw.Laws;
using ConsLaw.Laws.Elementary;
using ConsLaw.Laws.Proofs;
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
        var source = VectorField.Of(model, certificate.Options);
        Require(
            Certificate.FingerprintOf(source) == certificate.Fingerprint,
            $"it belongs to a model other than {model.Source}"
        );
        Require(degree is >= 1 and <= FindOptions.MaxDegree, "it states no degree that can be checked");

        NormalField? normal = certificate.UsesGenerators ? NormalField.Of(source) : null;
        VectorField field = normal?.Field ?? source;

        // The lower bound: every law is conserved.
        var findings = new Findings(field, certificate.Options with { Degree = degree });
        findings.Accept([.. certificate.Laws.Select(text => ReadLaw(text, findings))]);

        // The upper bounds: a squeeze at degree 1, then the proof as far as it reaches, then a squeeze at each degree.
        Squeeze(findings, 1);
        Require(certificate.Dimensions[0] == $"{findings.Generators.Linear.Count}", "its linear laws are not a basis");
        if (certificate.Proof is { } proof)
        {
            int reach = proof.Check(field, findings.LawsForProofs());
            Require(reach > 0, "its proof does not hold");
            findings.Adopt(proof, reach, degree);
        }

        // The proofs that the count is that of the real rates, and that every law depends on those listed.
        OtherFindings? other = ReadOtherLaws(findings, source);
        RealRates rates = findings.Rates = new(source, normal, findings) { OtherLaws = other?.Laws ?? [] };
        foreach (LocalProof local in certificate.RateProofs.OfType<LocalProof>())
            Adopt(local, rates, degree);
        if (certificate.Dependence is { } dependence)
            Adopt(dependence, rates, degree);
        while (findings.Settled < degree)
            Squeeze(findings, findings.Settled + 1);
        foreach (SampleProof samples in certificate.RateProofs.OfType<SampleProof>())
            Adopt(samples, rates, degree);

        // The claim is no more than what has now been shown.
        FindResult result = findings.ToResult(model, limit: null);
        Require(
            Certificate.DimensionsOf(result).SequenceEqual(certificate.Dimensions),
            "the numbers of laws are not those that it states"
        );
        Require(result.ExhaustiveUpTo >= certificate.ExhaustiveUpTo, "it claims a higher degree than it proves");
        Require(
            result.IsAnalyticallyExhaustive || !certificate.IsAnalyticallyExhaustive,
            "it does not show that there is no other analytic law"
        );
        result.Source = source;
        result.Assumptions = findings.FinalAssumptions(source, normal);
        result.Other = other;
        result.IsVerified = true;
        return result;
    }

    // A law is a polynomial with no constant term, or one monomial, and its coefficients are polynomials in scalars.
    private static bool HasFormOfLaw(Polynomial law, int n, Scalars scalars)
    {
        if (law.IsZero)
            return false;
        bool hasConstantTerm = law.Any(term => term.Monomial.SplitAt(n).Below.IsOne);
        bool isPolynomialOrMonomial = law.Count == 1 || !law.Has(power => power.Exponent < 0);
        bool IsAllowed(Power power) => power.Symbol < n || (scalars.Contains(power.Symbol) && power.Exponent >= 0);
        return !hasConstantTerm && isPolynomialOrMonomial && !law.Has(power => !IsAllowed(power));
    }

    /// <summary>The number of laws up to the degree, if the squeeze on one class closes at this prime.</summary>
    private static Integer? SqueezeOnClass(Findings findings, int degree, uint prime)
    {
        if (degree == 1 || Specialisation.At(prime, findings.Field.SymbolCount) is not { } at)
            return null;
        try
        {
            var squeeze = ReducedSqueeze.At(at, findings.Field, findings.Scalars, findings.Generators.Linear);
            return squeeze?.Dimension(findings.Generators, degree);
        }
        catch (DivideByZeroException)
        {
            // The totals are at a pole, which does not affect the squeeze in all the variables.
            return null;
        }
    }

    /// <summary>The number of laws up to the degree, if the squeeze in all variables closes at this prime.</summary>
    private static Integer? SqueezeInFull(Findings findings, int degree, uint prime)
    {
        if (Specialisation.At(prime, findings.Field.SymbolCount) is not { } at)
            return null;
        try
        {
            var squeeze = new FullSqueeze(findings.Field, findings.Scalars, findings.Generators, degree, at);
            return squeeze.IsClosed ? squeeze.UpperBound : null;
        }
        catch (DivideByZeroException)
        {
            // The point is a pole, so Theorem 1 says nothing.
            return null;
        }
    }

    private void Adopt(RateProof proof, RealRates rates, int degree)
    {
        int reach = proof.Check(rates);
        Require(reach > 0, "its proof for the real rates does not hold");
        rates.Findings.Adopt(proof, reach, degree);
    }

    private void Adopt(DependenceProof proof, RealRates rates, int degree)
    {
        Covered covered = proof.Check(rates);
        Require(covered != Covered.Nothing, "it does not show that other laws depend on its own");
        if (certificate.Closure is { } closure)
        {
            Generators? laws = rates.Findings.GeneratorsAmongFirst(proof.LawCount);
            bool holds =
                laws is not null
                && closure.Holds(laws.Linear, [.. laws.Nonlinear.Select(law => law.Value)], rates.Source.Dimension);
            Require(holds, "it does not show that its laws generate all that depend on them");
        }

        rates.Findings.Adopt(proof, covered, certificate.Closure, degree);
    }

    private Polynomial ReadLaw(string text, Findings findings)
    {
        VectorField field = findings.Field;
        Polynomial? law = SymbolFormula.Parse(text, field.Symbols, place).AsPolynomial;
        Require(
            law is not null && HasFormOfLaw(law, field.Dimension, findings.Scalars),
            $"{text} does not have the form of a law"
        );
        Require(field.Conserves(law), $"{text} is not conserved");
        return law;
    }

    private OtherFindings? ReadOtherLaws(Findings findings, VectorField source)
    {
        if (certificate.OtherLaws.Length == 0)
            return null;

        var other = new OtherFindings(source, certificate.Options.Unconditional);
        Expression[] formulas =
        [
            .. certificate.OtherLaws.Select(text => SymbolFormula.Read(text, source.Symbols, place)),
        ];
        foreach ((Expression formula, string text) in formulas.Zip(certificate.OtherLaws))
            Require(other.Offer(Folded.Substitute(formula, static _ => null)), $"{text} is not conserved");

        IEnumerable<Expression> polynomials = findings.Laws.Select(law => law.Formula);
        int rank = FormulaRank.Of([.. polynomials, .. formulas], source);
        Require(rank == findings.IndependentCount + formulas.Length, "its other laws are not independent of the rest");
        return other;
    }

    private void Squeeze(Findings findings, int degree)
    {
        uint prime = certificate.Primes.GetValueOrDefault(degree);
        Integer? dimension = SqueezeOnClass(findings, degree, prime) ?? SqueezeInFull(findings, degree, prime);
        Require(dimension is not null, $"it does not show that its laws give all those of degree {degree}");
        findings.Settle(dimension.Value, prime);
    }

    private void Require([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
            throw CertificateFile.Rejected(place, otherwise);
    }
}
