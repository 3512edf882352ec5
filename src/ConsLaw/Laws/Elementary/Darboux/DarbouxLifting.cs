using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>A function, its exact derivative, and its coefficient modulo a prime in a Darboux polynomial.</summary>
internal readonly record struct DarbouxTerm(Polynomial Function, FractionSum Derivative, Residue Coefficient);

/// <summary>
/// From a Darboux polynomial modulo a prime to the exact one. With the terms of D and of its cofactor K known,
/// F·D = K·D is a small bilinear system, and the modular solution chooses among its branches.
/// </summary>
internal sealed class DarbouxLifting(GeneratorRing ring, LevelSet level, Specialisation at)
{
    /// <summary>Null if it is not defined over the rational functions of the constants, or takes too long.</summary>
    public Polynomial? Lift(IReadOnlyList<DarbouxTerm> terms, ModularPolynomial cofactor)
    {
        if (terms is [var only])
            return only.Function;
        long steps = cofactor.IsConstant ? Effort.OtherLaws.LiftEigenvector : Effort.OtherLaws.LiftDarboux;
        return Budget.TryWithin(steps, () => Solve(terms, cofactor));
    }

    private Polynomial? Solve(IReadOnlyList<DarbouxTerm> terms, ModularPolynomial cofactor)
    {
        // The unknowns are numbered after all symbols. The first coefficient is 1.
        List<Residue> point = [.. at.Point];
        Polynomial Unknown(Residue value)
        {
            point.Add(value);
            return GeneratorRing.Of(point.Count - 1);
        }

        Residue scale = terms[0].Coefficient.Inverse;
        Polynomial[] coefficients = [new(1), .. terms.Skip(1).Select(term => Unknown(term.Coefficient * scale))];
        Polynomial darboux = Sum(coefficients.Zip(terms, (coefficient, term) => coefficient * term.Function));
        Polynomial factor = Sum(cofactor.Select(term => Unknown(term.Coefficient) * term.Monomial));
        FractionSum derivative = FractionSum.Sum(
            coefficients.Zip(terms, (coefficient, term) => coefficient * term.Derivative)
        );
        Polynomial identity = level.Restrict(
            new ExactRelations(ring, level).Numerators([derivative - (factor * darboux)])[0]
        );
        IEnumerable<Polynomial> equations = identity
            .Collect(symbol => !ring.IsConstant(symbol))
            .Select(part => part.Coefficient);
        if (GuidedSolver.Solve(equations, at.Point.Length, at.Field, [.. point]) is not { } values)
            return null;

        RationalFunction[] solved = [RationalFunction.One, .. values.Take(terms.Count - 1)];
        return Sum(
            RationalFunction.ClearDenominators(solved).Zip(terms, (coefficient, term) => coefficient * term.Function)
        );
    }

    private static Polynomial Sum(IEnumerable<Polynomial> terms) =>
        terms.Aggregate(Polynomial.Zero, (sum, term) => sum + term);
}
