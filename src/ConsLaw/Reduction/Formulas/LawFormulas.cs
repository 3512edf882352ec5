using ConsLaw.Models;
using ConsLaw.Reduction.Solving;

namespace ConsLaw.Reduction.Formulas;

/// <summary>The formulas of laws and of their solutions.</summary>
/// <param name="field">The full field.</param>
/// <param name="symbolAt">The formula of each variable, parameter and total.</param>
/// <param name="coefficients">Shortens long coefficients; null leaves them as they are.</param>
internal sealed class LawFormulas(VectorField field, Func<int, Expression> symbolAt, Coefficients? coefficients)
{
    private readonly PolynomialFormulas formulas = new(field.Dimension, symbolAt);

    public Expression Of(Polynomial law) => Folded.Sum(Terms(law));

    public Expression Of(EliminatedVariable solution)
    {
        Expression power = Folded.Quotient(
            PositiveTermsFirst(solution.Value.Numerator),
            PositiveTermsFirst(solution.Value.Denominator)
        );
        Expression magnitude = Folded.Root(power, solution.Root);
        return solution.IsNegative ? Folded.Negation(magnitude) : magnitude;
    }

    private Expression PositiveTermsFirst(Polynomial polynomial) =>
        Folded.Sum(Terms(polynomial).OrderBy(term => term is Negation));

    private List<Expression> Terms(Polynomial polynomial)
    {
        List<(Monomial Monomial, Polynomial Coefficient)> terms = polynomial.Collect(symbol =>
            !field.IsParameter(symbol)
        );
        if (coefficients is null || !terms.Exists(term => Coefficients.IsLong(term.Coefficient)))
            return formulas.CollectedTerms(polynomial);

        return terms.ConvertAll(term =>
        {
            int sign = term.Coefficient.LeadingCoefficient.Sign;
            Expression magnitude = coefficients.Of(term.Coefficient * sign);
            return Folded.Product([new Number(sign), magnitude, formulas.Term(1, term.Monomial)]);
        });
    }
}
