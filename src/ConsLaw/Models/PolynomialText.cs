namespace ConsLaw.Models;

/// <summary>
/// Writes polynomials as formulas. Terms go by their monomial in the variables, highest degree first; within
/// a term come the number, the parameters and the variables, and negative powers go in a denominator.
/// </summary>
internal sealed class PolynomialText(SymbolTable symbols, Notation notation)
{
    /// <summary>A writer in the plain notation, with the model's own names.</summary>
    public PolynomialText(SymbolTable symbols)
        : this(symbols, new Notation(symbol => symbols[symbol].Name)) { }

    public Notation Notation => notation;

    /// <summary>The expanded form in the plain notation.</summary>
    public static string Plain(Polynomial polynomial, SymbolTable symbols) =>
        new PolynomialText(symbols).Expanded(polynomial);

    /// <summary>The form <c>a*y + b*y</c>.</summary>
    public string Expanded(Polynomial polynomial) =>
        notation.Sum([
            .. ByVariables(polynomial)
                .SelectMany(group =>
                    group.Coefficient.Select(term => Term(term.Coefficient, term.Monomial * group.Monomial))
                ),
        ]);

    /// <summary>The form <c>(a + b)*y</c>.</summary>
    public string Collected(Polynomial polynomial) => notation.Sum(CollectedTerms(polynomial));

    /// <summary>A sum of fractions, each over its factored denominator.</summary>
    public string Sum(FractionSum function) =>
        notation.Sum([
            .. function.Fractions.SelectMany(fraction =>
                fraction.Denominator.IsOne
                    ? CollectedTerms(fraction.Numerator)
                    :
                    [
                        notation.Quotient(
                            fraction.Numerator.Count == 1 && !fraction.Numerator.Has(static power => power.Exponent < 0)
                                ? Expanded(fraction.Numerator)
                                : $"({Expanded(fraction.Numerator)})",
                            [
                                .. fraction.Denominator.Factors.Select(factor =>
                                    factor.Multiplicity == 1
                                        ? $"({Expanded(factor.Base)})"
                                        : notation.Power($"({Expanded(factor.Base)})", factor.Multiplicity)
                                ),
                            ]
                        ),
                    ]
            ),
        ]);

    /// <summary>The terms of <see cref="Collected"/>, one for each monomial in the variables.</summary>
    public List<string> CollectedTerms(Polynomial polynomial)
    {
        var terms = new List<string>();
        foreach ((Monomial variables, Polynomial coefficient) in ByVariables(polynomial))
        {
            if (variables.IsOne)
            {
                terms.AddRange(coefficient.Select(term => Term(term.Coefficient, term.Monomial)));
                continue;
            }

            (Rational number, Monomial common) = (coefficient.Content(), coefficient.MonomialContent());
            terms.Add(
                Term(
                    number,
                    common * variables,
                    coefficient.Count == 1 ? null : coefficient * new Polynomial(number.Inverse, common.Pow(-1))
                )
            );
        }

        return terms;
    }

    /// <summary>One term, with a sum as a further factor above the line or below it.</summary>
    public string Term(Rational number, Monomial monomial, Polynomial? factor = null, Polynomial? divisor = null)
    {
        (Monomial variables, Monomial parameters) = monomial.SplitAt(symbols.VariableCount);
        List<string> above = Factors(number.Numerator.Abs, factor, sign: 1),
            below = Factors(number.Denominator, divisor, sign: -1);
        string numerator = above.Count == 0 ? notation.Digits(1) : string.Join(notation.Times, above);
        return (number.Sign < 0 ? "-" : "") + (below.Count == 0 ? numerator : notation.Quotient(numerator, below));

        List<string> Factors(Integer integer, Polynomial? sum, int sign)
        {
            List<string> factors = integer.IsOne ? [] : [notation.Digits(integer)];
            AddPowers(factors, parameters, sign);
            if (sum is not null)
                factors.Add($"({Expanded(sum)})");
            AddPowers(factors, variables, sign);
            return factors;
        }
    }

    private void AddPowers(List<string> factors, Monomial monomial, int sign)
    {
        foreach ((int symbol, int exponent) in monomial.Powers)
        {
            if (exponent * sign > 0)
                factors.Add(
                    exponent == sign ? notation.Name(symbol) : notation.Power(notation.Name(symbol), exponent * sign)
                );
        }
    }

    private List<(Monomial Monomial, Polynomial Coefficient)> ByVariables(Polynomial polynomial) =>
        polynomial.Collect(symbol => symbol < symbols.VariableCount);
}
