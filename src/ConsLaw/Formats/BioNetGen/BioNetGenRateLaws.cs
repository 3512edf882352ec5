using ConsLaw.Models;

namespace ConsLaw.Formats.BioNetGen;

/// <summary>BioNetGen's named rate laws, as its ODE solver evaluates them. The reactants are listed with repeats.</summary>
internal static class BioNetGenRateLaws
{
    public static bool IsName(string word) => word is "Sat" or "MM" or "Hill";

    /// <exception cref="ModelException">The constants or the reactants are too many or too few.</exception>
    public static Expression Rate(string law, Expression[] constants, Expression[] reactants, SourcePlace place)
    {
        return (law, constants, reactants) switch
        {
            ("Sat", [var k], _) => k,
            ("Sat", [var k, .. var halves], _) when halves.Length <= reactants.Length => new Product([
                k,
                .. reactants,
                .. halves.Zip(reactants, (half, reactant) => Over(half, reactant)),
            ]),
            ("Hill", [var greatest, var half, var n], [var first, .. var others]) => new Product([
                greatest,
                Power(first, n),
                .. others,
                Over(Power(half, n), Power(first, n)),
            ]),
            ("MM", [var kcat, var km], [var substrate, _, ..]) => MichaelisMenten(
                kcat,
                km,
                substrate,
                new Sum(reactants[1..])
            ),
            _ => throw new ModelException(
                place,
                $"{law} cannot have {constants.Length} constants and {reactants.Length} reactants",
                "Write Sat k K, Hill V K n, or MM kcat Km with a substrate and an enzyme"
            ),
        };

        // The species is the total substrate, of which the free part solves a quadratic.
        Expression MichaelisMenten(Expression kcat, Expression km, Expression total, Expression enzyme)
        {
            var excess = new Sum(total, new Negation(km), new Negation(enzyme));
            var root = new Builtin(
                "root",
                new Number(2),
                new Sum(Power(excess, new Number(2)), new Product(new Number(4), total, km))
            )
            {
                Place = place,
            };
            var free = new Product(new Number(new Rational(1, 2)), new Sum(excess, root));
            return new Product(kcat, enzyme, free, Over(km, free));
        }

        Expression Power(Expression @base, Expression exponent) =>
            new Exponentiation(@base, exponent) { Place = place };

        Expression Over(Expression first, Expression second) =>
            new Reciprocal(new Sum(first, second)) { Place = place };
    }
}
