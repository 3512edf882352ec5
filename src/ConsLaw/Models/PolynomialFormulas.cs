namespace ConsLaw.Models;

/// <summary>
/// Arranges polynomials as formulas. Terms go by their monomial in the variables, highest degree first; within
/// a term come the number, the parameters and the variables, and negative powers go in a denominator.
/// </summary>
/// <param name="variableCount">The symbols below it are the variables.</param>
/// <param name="symbolAt">The formula of each symbol, by its number.</param>
internal sealed class PolynomialFormulas(int variableCount, Func<int, Expression> symbolAt)
{
    /// <summary>The same, where the symbols from <paramref name="first"/> on stand for these sums.</summary>
    public PolynomialFormulas With(int first, IReadOnlyList<Polynomial> sums)
    {
        Expression[] written = [.. sums.Select(Expanded)];
        return new(variableCount, symbol => symbol < first ? symbolAt(symbol) : written[symbol - first]);
    }

    /// <summary>The form <c>a*y + b*y</c>.</summary>
    public Expression Expanded(Polynomial polynomial) =>
        Folded.Sum(
            from part in ByVariables(polynomial)
            from term in part.Coefficient
            select Term(term.Coefficient, term.Monomial * part.Monomial)
        );

    /// <summary>The form <c>(a + b)*y</c>.</summary>
    public Expression Collected(Polynomial polynomial) => Folded.Sum(CollectedTerms(polynomial));

    /// <summary>The same, in the order <c>b - a</c>.</summary>
    public Expression PositiveTermsFirst(Polynomial polynomial) => PositiveTermsFirst(Collected(polynomial));

    /// <summary>Any sum in that order.</summary>
    public static Expression PositiveTermsFirst(Expression sum) =>
        sum is Sum ? new Sum([.. sum.Operands.OrderBy(term => term is Negation)]) : sum;

    /// <summary>A sum of fractions, each over its factored denominator.</summary>
    public Expression Sum(FractionSum function) =>
        Folded.Sum(
            function.Fractions.SelectMany(fraction =>
                fraction.Denominator.IsOne ? CollectedTerms(fraction.Numerator) : [Quotient(fraction)]
            )
        );

    /// <summary>The terms of <see cref="Collected"/>, one for each monomial in the variables.</summary>
    public List<Expression> CollectedTerms(Polynomial polynomial)
    {
        var terms = new List<Expression>();
        foreach ((Monomial variables, Polynomial coefficient) in ByVariables(polynomial))
        {
            if (variables.IsOne || coefficient.Count == 1)
            {
                terms.AddRange(coefficient.Select(term => Term(term.Coefficient, term.Monomial * variables)));
                continue;
            }

            (Rational number, Monomial common) = (coefficient.Content(), coefficient.MonomialContent());
            Polynomial rest = coefficient * new Polynomial(number.Inverse, common.Pow(-1));
            terms.Add(Term(number, common * variables, Expanded(rest)));
        }

        return terms;
    }

    /// <summary>One term, with further factors above the line or below it.</summary>
    public Expression Term(Rational number, Monomial monomial, Expression? factor = null, Expression? divisor = null)
    {
        (Monomial variables, Monomial parameters) = monomial.SplitAt(variableCount);
        List<Expression> factors = [new Number(number)];
        AddSide(sign: 1, factor);
        AddSide(sign: -1, divisor is null ? null : Folded.Reciprocal(divisor));
        return Folded.Product(factors);

        void AddSide(int sign, Expression? further)
        {
            AddPowers(parameters, sign);
            if (further is not null)
                factors.Add(further);
            AddPowers(variables, sign);
        }

        void AddPowers(Monomial part, int sign)
        {
            foreach ((int symbol, int exponent) in part.Powers)
            {
                if (Math.Sign(exponent) == sign)
                    factors.Add(Folded.Power(symbolAt(symbol), exponent));
            }
        }
    }

    private Expression Quotient(Fraction fraction) =>
        Folded.Product([
            Expanded(fraction.Numerator),
            .. fraction.Denominator.Factors.Select(factor => Folded.Power(Expanded(factor.Base), -factor.Multiplicity)),
        ]);

    private List<(Monomial Monomial, Polynomial Coefficient)> ByVariables(Polynomial polynomial) =>
        polynomial.Collect(symbol => symbol < variableCount);
}
