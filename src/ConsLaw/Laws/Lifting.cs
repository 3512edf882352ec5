namespace ConsLaw.Laws;

/// <summary>From a relation modulo a prime to exact ones, by solving on its support alone.</summary>
internal static class Lifting
{
    /// <summary>
    /// Independent exact relations among the functions on the support of <paramref name="image"/>. If
    /// the specialisation is lucky, the image is a combination of theirs.
    /// </summary>
    public static List<SparseVector<RationalFunction>> Relations(
        SparseVector<Residue> image,
        Func<int, FractionSum> functionAt,
        Scalars scalars,
        Specialisation at
    )
    {
        FractionSum[] functions = [.. image.Indices.Select(functionAt)];

        // Fractions that cancel over their own denominator stay apart. Only the others need a common one.
        var sums = new OrderedDictionary<Denominator, Residue>();
        foreach ((FractionSum function, Residue coefficient) in functions.Zip(image.Values))
        {
            foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
                sums[denominator] =
                    sums.GetValueOrDefault(denominator) + (coefficient * numerator.Evaluate(at.Field, at.Point));
        }

        Denominator common = sums.Where(sum => !sum.Value.IsZero)
            .Select(sum => sum.Key)
            .Aggregate(Denominator.One, Denominator.Lcm);
        Dictionary<Denominator, Polynomial> cofactors = sums.Where(sum => !sum.Value.IsZero)
            .ToDictionary(sum => sum.Key, sum => (common / sum.Key).Expand());
        IEnumerable<FractionSum> merged =
            cofactors.Count == 0
                ? functions
                : functions.Select(function =>
                    FractionSum.Sum(
                        function.Fractions.Select(fraction =>
                            cofactors.TryGetValue(fraction.Denominator, out Polynomial? cofactor)
                                ? FractionSum.Of(fraction.Numerator * cofactor, common)
                                : FractionSum.Of(fraction.Numerator, fraction.Denominator)
                        )
                    )
                );
        return
        [
            .. ParametricKernel
                .Of(CoefficientMatrix.Over(scalars, merged))
                .Select(relation => relation.Reindex(index => image.Indices[index])),
        ];
    }

    /// <summary>The combination of monomials, scaled by a positive element to have coprime polynomial coefficients.</summary>
    public static Polynomial ToLaw(SparseVector<RationalFunction> coefficients, Func<int, Monomial> monomialAt)
    {
        var law = new PolynomialBuilder<Rational>();
        foreach (
            (int index, Polynomial coefficient) in coefficients.Indices.Zip(
                RationalFunction.ClearDenominators(coefficients.Values)
            )
        )
            law.AddMultiple(1, monomialAt(index), coefficient);
        return law.ToPolynomial();
    }
}
