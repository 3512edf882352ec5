using ConsLaw.Models;

namespace ConsLaw.Formats.BioNetGen;

/// <summary>BioNetGen's named rate laws, as its ODE solver evaluates them, for the reaction at a place.</summary>
internal sealed class BioNetGenRateLaws(SourcePlace place)
{
    public static bool IsName(string word) => word is "Sat" or "MM" or "Hill";

    /// <summary>The reactants are listed with repeats.</summary>
    /// <exception cref="ModelException">The constants or the reactants are too many or too few.</exception>
    public Expression Rate(string law, Expression[] constants, Expression[] reactants) =>
        (law, constants, reactants.Length) switch
        {
            ("Sat", [var k], _) => k,
            ("Sat", [var k, .. var halves], var count) when halves.Length <= count => Saturated(k, halves, reactants),
            ("Hill", [var greatest, var half, var order], >= 1) => Hill(greatest, half, order, reactants),
            ("MM", [var kcat, var km], >= 2) => MichaelisMenten(kcat, km, reactants[0], new Sum(reactants[1..])),
            _ => throw new ModelException(
                place,
                $"{law} cannot have {constants.Length} constants and {reactants.Length} reactants",
                "Write Sat k K, Hill V K n, or MM kcat Km with a substrate and an enzyme"
            ),
        };

    private Product Saturated(Expression k, Expression[] halves, Expression[] reactants) =>
        new([k, .. reactants, .. halves.Zip(reactants, OverSum)]);

    private Product Hill(Expression greatest, Expression half, Expression order, Expression[] reactants)
    {
        Expression power = Power(reactants[0], order);
        return new([greatest, power, .. reactants[1..], OverSum(Power(half, order), power)]);
    }

    // The species is the total substrate T. Its free part S solves S^2 - (T - Km - E) S - T Km = 0.
    private Product MichaelisMenten(Expression kcat, Expression km, Expression total, Expression enzyme)
    {
        var excess = new Sum(total, new Negation(km), new Negation(enzyme));
        var discriminant = new Sum(Power(excess, new Number(2)), new Product(new Number(4), total, km));
        var root = new Builtin("root", new Number(2), discriminant) { Place = place };
        var free = new Product(new Number(new Rational(1, 2)), new Sum(excess, root));
        return new(kcat, enzyme, free, OverSum(km, free));
    }

    private Exponentiation Power(Expression @base, Expression exponent) => new(@base, exponent) { Place = place };

    private Reciprocal OverSum(Expression first, Expression second) => new(new Sum(first, second)) { Place = place };
}
