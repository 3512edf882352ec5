using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>The signs that a formula in the model's symbols is proved to keep along the solution.</summary>
internal sealed class FormulaSigns(VectorField full, SolutionSigns signs)
{
    public Signs Of(Expression formula)
    {
        bool isRational = formula
            .Parts()
            .All(part => part is not (Builtin or Exponentiation { Exponent: not Number { Value.IsInteger: true } }));
        if (isRational && formula is not (Product or Reciprocal or Negation))
            return Of(new SymbolExpander(full.Symbols).Evaluate(formula, ""));
        return formula switch
        {
            Builtin { Name: "exp" or "cosh" or "pi" } => Signs.Positive,
            Builtin { Name: "root", Operands: [_, var radicand] } when Of(radicand) == Signs.Positive => Signs.Positive,
            Exponentiation power when Of(power.Base) == Signs.Positive => Signs.Positive,
            Negation negation => Of(negation.Operand).Times(Signs.Negative),
            Reciprocal reciprocal when Of(reciprocal.Operand) is var below && below.IsStrict() => below,
            Product => formula.Operands.Select(Of).Aggregate(Signs.Positive, SignArithmetic.Times),
            Sum => formula.Operands.Select(Of).Aggregate(Signs.Zero, SignArithmetic.Plus),
            _ => Signs.Any,
        };
    }

    private Signs Of(FractionSum function)
    {
        Signs plain = SignArithmetic.Of(function, signs.Of);
        if (plain.IsStrict() || function.AsPolynomial is not { } polynomial || polynomial.Symbols().Any(signs.Jumps))
            return plain;
        return full.Symbols.InitialValue(polynomial) is { } start && IsDarboux(polynomial)
            ? SignArithmetic.Of(start)
            : plain;
    }

    // If D' = K·D with a polynomial K, then D is its initial value times an exponential.
    private bool IsDarboux(Polynomial polynomial)
    {
        FractionSum derivative = full.Derivative(polynomial);
        if (derivative.IsIdenticallyZero())
            return true;

        (Polynomial numerator, Denominator denominator) = derivative.Combine();
        IEnumerable<int> below = denominator
            .Factors.SelectMany(factor => factor.Base.Symbols())
            .Concat(numerator.DividingSymbols());
        return below.All(full.IsParameter)
            && !numerator.Has(power => power.Symbol >= full.Symbols.Count)
            && !polynomial.DividingSymbols().Any()
            && (numerator * numerator.MonomialDenominator()).TryDivide(polynomial, out _);
    }
}
