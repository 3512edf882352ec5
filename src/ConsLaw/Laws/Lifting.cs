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

        IEnumerable<FractionSum> merged = Merged(functions, Uncancelled(functions, image.Values, at));
        List<SparseVector<RationalFunction>> relations = ParametricKernel.Of(CoefficientMatrix.Over(scalars, merged));
        return relations.ConvertAll(relation => relation.Reindex(index => image.Indices[index]));
    }

    /// <summary>
    /// The combination of monomials, scaled by a positive element to have coprime polynomial coefficients.
    /// </summary>
    public static Polynomial ToLaw(SparseVector<RationalFunction> coefficients, Func<int, Monomial> monomialAt)
    {
        Polynomial[] cleared = RationalFunction.ClearDenominators(coefficients.Values);
        var law = new PolynomialBuilder<Rational>();
        for (int i = 0; i < cleared.Length; i++)
            law.AddMultiple(1, monomialAt(coefficients.Indices[i]), cleared[i]);
        return law.ToPolynomial();
    }

    /// <summary>The denominators over which the fractions of a combination do not cancel among themselves.</summary>
    private static Denominator[] Uncancelled(FractionSum[] functions, Residue[] coefficients, Specialisation at)
    {
        var sums = new OrderedDictionary<Denominator, Residue>();
        foreach ((FractionSum function, Residue coefficient) in functions.Zip(coefficients))
        {
            foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
            {
                Residue value = coefficient * numerator.Evaluate(at.Field, at.Point);
                sums[denominator] = sums.GetValueOrDefault(denominator) + value;
            }
        }

        return [.. sums.Where(sum => !sum.Value.IsZero).Select(sum => sum.Key)];
    }

    /// <summary>
    /// The functions with these denominators replaced by a common one. The other fractions stay apart.
    /// </summary>
    private static IEnumerable<FractionSum> Merged(FractionSum[] functions, Denominator[] denominators)
    {
        if (denominators.Length == 0)
            return functions;
        Denominator common = denominators.Aggregate(Denominator.One, Denominator.Lcm);
        Dictionary<Denominator, Polynomial> cofactors = denominators.ToDictionary(
            own => own,
            own => (common / own).Expand()
        );
        return functions.Select(function => FractionSum.Sum(function.Fractions.Select(Extended)));

        FractionSum Extended(Fraction fraction) =>
            cofactors.TryGetValue(fraction.Denominator, out Polynomial? cofactor)
                ? FractionSum.Of(fraction.Numerator * cofactor, common)
                : FractionSum.Of(fraction.Numerator, fraction.Denominator);
    }
}
