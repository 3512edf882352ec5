namespace ConsLaw.Models;

/// <summary>Expands formulas into rational functions, given the value of each name.</summary>
internal sealed class Expander(Func<Reference, FractionSum> valueOf)
{
    /// <summary>About 100,000 products of terms, plus what the formula's own length warrants.</summary>
    private const long StepsPerFormula = 50_000_000;

    public FractionSum Expand(Expression formula) =>
        Budget.TryWithin(StepsPerFormula + (formula.Operands.Count * 20_000L), () => Evaluate(formula))
        ?? throw new ModelException(formula.Place, "this formula has too many terms once it is multiplied out", "Lower its powers");

    private FractionSum Evaluate(Expression formula)
    {
        try
        {
            return formula switch
            {
                Number number => new Polynomial(number.Value),
                Reference reference => valueOf(reference),
                Sum => FractionSum.Sum(formula.Operands.Select(Evaluate)),
                Product => formula.Operands.Aggregate((FractionSum)new Polynomial(1), (product, factor) => product * Evaluate(factor)),
                Negation negation => -Evaluate(negation.Operand),
                Reciprocal reciprocal => Evaluate(reciprocal.Operand).Inverse(),
                Exponentiation power => Evaluate(power.Base).Pow(Exponent(power)),
                _ => throw new System.Diagnostics.UnreachableException(),
            };
        }
        catch (DivideByZeroException)
        {
            throw new ModelException(formula.Place, "division by zero", "Change the denominator, or the values that make it zero");
        }
    }

    private int Exponent(Exponentiation power)
    {
        if (Evaluate(power.Exponent).AsPolynomial is not { IsConstant: true, LeadingCoefficient: { IsInteger: true } value })
            throw new ModelException(power.Place, "the exponent is not an integer", "Write an integer, or give its parameters values with --set or --numeric");
        if (!value.Numerator.TryGetInt32(out int exponent) || exponent is > Limits.Exponent or < -Limits.Exponent)
            throw new ModelException(power.Place, $"the exponent is beyond the limit of {Limits.Exponent}", "Use a smaller one");
        return exponent;
    }
}
