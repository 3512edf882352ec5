using ConsLaw.Models;

namespace ConsLaw.Laws.Squeeze;

/// <summary>A numerator, whose exponents may be negative, over a product of powers of monic, non-constant poles.</summary>
internal readonly record struct ModularFraction(
    ModularPolynomial Numerator,
    (ModularPolynomial Pole, int Order)[] Poles
);

/// <summary>A vector field modulo a prime, with random values for the scalars, and perhaps with variables eliminated.</summary>
internal sealed class ModularField
{
    private ModularField(int[] variables, ModularFraction[][] rates) => (Variables, Rates) = (variables, rates);

    /// <summary>The variables that are left, ascending.</summary>
    public int[] Variables { get; }

    /// <summary>By variable, the fractions whose sum is its rate; none for an eliminated variable.</summary>
    public ModularFraction[][] Rates { get; }

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public static ModularField Of(VectorField field, Scalars scalars, Specialisation at)
    {
        Func<int, bool> isScalar = scalars.Contains;
        return new(
            [.. Enumerable.Range(0, field.Dimension)],
            [
                .. field.Rates.Select(rate =>
                    rate.Fractions.Select(fraction =>
                            Normalise(
                                at.Image(fraction.Numerator, isScalar),
                                fraction.Denominator.Factors.Select(factor =>
                                    (at.Image(factor.Base, isScalar), factor.Multiplicity)
                                )
                            )
                        )
                        .ToArray()
                ),
            ]
        );
    }

    /// <summary>The field on an affine subspace that it leaves invariant, where some variables are given by the others.</summary>
    /// <exception cref="DivideByZeroException">A denominator vanishes on the subspace.</exception>
    public ModularField Eliminate(IReadOnlyDictionary<int, ModularPolynomial> images)
    {
        Func<int, ModularPolynomial?> image = images.GetValueOrDefault;
        return new(
            [.. Variables.Where(variable => !images.ContainsKey(variable))],
            [
                .. Rates.Select(
                    (rate, variable) => images.ContainsKey(variable) ? [] : rate.SelectMany(Substitute).ToArray()
                ),
            ]
        );

        // A negative power of an eliminated variable becomes a pole.
        IEnumerable<ModularFraction> Substitute(ModularFraction fraction) =>
            fraction
                .Numerator.GroupBy(term =>
                    term.Monomial.Where(power => power.Exponent < 0 && images.ContainsKey(power.Symbol))
                )
                .Select(group =>
                    Normalise(
                        (ModularPolynomial.FromTerms(group) * group.Key.Pow(-1)).Substitute(image),
                        fraction
                            .Poles.Select(pole => (pole.Pole.Substitute(image), pole.Order))
                            .Concat(group.Key.Powers.ToArray().Select(power => (images[power.Symbol], -power.Exponent)))
                    )
                );
    }

    /// <exception cref="DivideByZeroException">The point is a pole.</exception>
    public Residue RateAt(int variable, Residue[] point) =>
        Rates[variable]
            .Aggregate(default(Residue), (sum, fraction) =>
                sum
                + fraction.Poles.Aggregate(fraction.Numerator.Evaluate<Residue>(point), (value, pole) =>
                    value.TimesPower(pole.Pole.Evaluate<Residue>(point), -pole.Order)
                )
            );

    private static ModularFraction Normalise(
        ModularPolynomial numerator,
        IEnumerable<(ModularPolynomial Factor, int Order)> factors
    )
    {
        var poles = new OrderedDictionary<ModularPolynomial, int>();
        foreach ((ModularPolynomial factor, int order) in factors)
        {
            Residue inverse = factor.LeadingCoefficient.Inverse;
            numerator *= inverse.TimesPower(inverse, order - 1);
            if (factor * inverse is { IsConstant: false } pole)
                poles[pole] = poles.GetValueOrDefault(pole) + order;
        }

        return new(numerator, [.. poles.Select(pole => (pole.Key, pole.Value))]);
    }
}
