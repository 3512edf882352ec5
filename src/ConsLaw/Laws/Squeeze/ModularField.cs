using ConsLaw.Models;

namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// A numerator, whose exponents may be negative, over a product of powers of monic, non-constant poles.
/// </summary>
internal readonly record struct ModularFraction(
    ModularPolynomial Numerator,
    (ModularPolynomial Pole, int Order)[] Poles
);

/// <summary>
/// A vector field modulo a prime, with random values for the scalars, and perhaps with variables eliminated.
/// </summary>
internal sealed class ModularField
{
    private ModularField(int[] variables, ModularFraction[][] rates)
    {
        Variables = variables;
        Rates = rates;
    }

    /// <summary>The variables that are left, ascending.</summary>
    public int[] Variables { get; }

    /// <summary>By variable, the fractions whose sum is its rate; none for an eliminated variable.</summary>
    public ModularFraction[][] Rates { get; }

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public static ModularField Of(VectorField field, Scalars scalars, Specialisation at)
    {
        Func<int, bool> isScalar = scalars.Contains;
        ModularFraction[][] rates = [.. field.Rates.Select(rate => rate.Fractions.Select(Image).ToArray())];
        return new([.. Enumerable.Range(0, field.Dimension)], rates);

        ModularFraction Image(Fraction fraction) =>
            Normalise(
                at.Image(fraction.Numerator, isScalar),
                fraction.Denominator.Factors.Select(factor => (at.Image(factor.Base, isScalar), factor.Multiplicity))
            );
    }

    /// <summary>
    /// The field on an affine subspace that it leaves invariant, where some variables are given by the others.
    /// </summary>
    /// <exception cref="DivideByZeroException">A denominator vanishes on the subspace.</exception>
    public ModularField Eliminate(IReadOnlyDictionary<int, ModularPolynomial> images)
    {
        Func<int, ModularPolynomial?> image = images.GetValueOrDefault;
        var rates = new ModularFraction[Rates.Length][];
        for (int variable = 0; variable < rates.Length; variable++)
            rates[variable] = images.ContainsKey(variable) ? [] : [.. Rates[variable].SelectMany(Substitute)];
        return new([.. Variables.Where(variable => !images.ContainsKey(variable))], rates);

        // A negative power of an eliminated variable becomes a pole, so terms are grouped by those powers.
        IEnumerable<ModularFraction> Substitute(ModularFraction fraction)
        {
            foreach (IGrouping<Monomial, Term<Residue>> terms in fraction.Numerator.GroupBy(NewPolesOf))
            {
                ModularPolynomial numerator = ModularPolynomial.FromTerms(terms) * terms.Key.Pow(-1);
                IEnumerable<(ModularPolynomial, int)> oldPoles = fraction.Poles.Select(pole =>
                    (pole.Pole.Substitute(image), pole.Order)
                );
                IEnumerable<(ModularPolynomial, int)> newPoles = terms
                    .Key.Powers.ToArray()
                    .Select(power => (images[power.Symbol], -power.Exponent));
                yield return Normalise(numerator.Substitute(image), oldPoles.Concat(newPoles));
            }
        }

        Monomial NewPolesOf(Term<Residue> term) =>
            term.Monomial.Where(power => power.Exponent < 0 && images.ContainsKey(power.Symbol));
    }

    /// <exception cref="DivideByZeroException">The point is a pole.</exception>
    public Residue RateAt(int variable, Residue[] point)
    {
        Residue sum = default;
        foreach (ModularFraction fraction in Rates[variable])
        {
            Residue value = fraction.Numerator.Evaluate<Residue>(point);
            foreach ((ModularPolynomial pole, int order) in fraction.Poles)
                value = value.TimesPower(pole.Evaluate<Residue>(point), -order);
            sum += value;
        }

        return sum;
    }

    // Makes the factors monic, merges equal ones and drops the constants.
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
            ModularPolynomial pole = factor * inverse;
            if (!pole.IsConstant)
                poles[pole] = poles.GetValueOrDefault(pole) + order;
        }

        return new(numerator, [.. poles.Select(pole => (pole.Key, pole.Value))]);
    }
}
