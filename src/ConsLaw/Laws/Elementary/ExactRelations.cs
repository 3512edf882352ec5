using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary;

/// <summary>Linear relations among functions of a ring, with coefficients in its constants and the totals.</summary>
internal sealed class ExactRelations(GeneratorRing ring, LevelSet level)
{
    /// <summary>
    /// Bases of ever more relations, at ever more cost: those that hold fraction by fraction, those that hold over a
    /// common denominator, and those that hold only on the level set.
    /// </summary>
    public IEnumerable<List<SparseVector<RationalFunction>>> Among(FractionSum[] functions)
    {
        yield return Termwise(functions);
        Polynomial[] numerators = Numerators(functions);
        if (
            functions.Any(function => function.AsPolynomial is null)
            || ring.Generators.Any(generator => generator.Relation is not null)
        )
            yield return Termwise(numerators.Select(numerator => (FractionSum)numerator));
        if (level.Images.Count > 0)
            yield return Termwise(numerators.Select(numerator => (FractionSum)level.Restrict(numerator)));
    }

    /// <summary>The relations that hold fraction by fraction.</summary>
    public List<SparseVector<RationalFunction>> Termwise(IEnumerable<FractionSum> functions) =>
        ParametricKernel.Of(CoefficientMatrix.Over(ring.IsConstant, functions));

    /// <summary>
    /// The functions times one common denominator, with no power of a varying generator that can be lowered.
    /// </summary>
    public Polynomial[] Numerators(FractionSum[] functions)
    {
        IEnumerable<Denominator> denominators = functions
            .SelectMany(function => function.Fractions)
            .Select(fraction => fraction.Denominator);
        Denominator common = denominators.Aggregate(Denominator.One, Denominator.Lcm);
        Dictionary<Denominator, Polynomial> cofactors = denominators
            .Distinct()
            .ToDictionary(own => own, own => (common / own).Expand());
        Polynomial Extended(FractionSum function) =>
            function.Fractions.Aggregate(Polynomial.Zero, (sum, fraction) =>
                sum + (fraction.Numerator * cofactors[fraction.Denominator])
            );
        Polynomial[] numerators = Array.ConvertAll(functions, Extended);
        Monomial shift = numerators.Select(numerator => numerator.MonomialDenominator()).Aggregate(Monomial.Lcm);
        return Array.ConvertAll(numerators, numerator => ring.Reduced(numerator * shift).AsPolynomial!);
    }
}
