using ConsLaw.Algebra.Real;

namespace ConsLaw.Completeness;

/// <summary>
/// Shows that a polynomial has no zero at the positive solutions of linear equations, by putting in the solutions of
/// one equation after another. A few often give its coefficients one sign, where the rays of all would make it too large.
/// </summary>
internal static class StepwiseSigns
{
    /// <param name="polynomial">A polynomial in positive symbols.</param>
    /// <param name="equations">Linear forms in such symbols, without constant terms, that are zero.</param>
    public static bool ExcludeZeros(Polynomial polynomial, IEnumerable<Polynomial> equations)
    {
        polynomial *= polynomial.MonomialContent().Pow(-1);
        List<Polynomial> open = Solvable(equations);
        while (!SignRules.IsDefinite(polynomial))
        {
            if (polynomial.IsZero || open.Count == 0)
                return false;
            int unused = 1 + open.Append(polynomial).SelectMany(one => one.Symbols()).Max();
            (polynomial, Func<int, Polynomial?> solution) = open.Select(equation => Solution(equation, unused))
                .Select(values => (Result: polynomial.Substitute(values), values))
                .MinBy(step => (ShareOfRarerSign(step.Result), step.Result.Count));
            open = Solvable(open.Select(equation => equation.Substitute(solution)));
        }

        return true;
    }

    // To leave an equation out only admits more points.
    private static List<Polynomial> Solvable(IEnumerable<Polynomial> equations) =>
        [.. equations.Where(equation => !SignRules.HasOneSign(equation))];

    /// <summary>
    /// All positive solutions of Σ a_i·p_i = Σ b_j·q_j, for a, b > 0, in new positive symbols w_ij: a_i·p_i = Σ_j w_ij
    /// and b_j·q_j = Σ_i w_ij. A solution whose sides are T has w_ij = a_i·p_i·b_j·q_j / T.
    /// </summary>
    private static Func<int, Polynomial?> Solution(Polynomial equation, int unused)
    {
        var values = new Dictionary<int, Polynomial>();
        foreach (Term<Rational> left in equation.Where(term => term.Coefficient.Sign > 0))
        {
            foreach (Term<Rational> right in equation.Where(term => term.Coefficient.Sign < 0))
            {
                Monomial shared = Monomial.Of(unused++);
                Add(left, shared);
                Add(right, shared);
            }
        }

        return values.GetValueOrDefault;

        void Add(Term<Rational> term, Monomial shared)
        {
            int symbol = term.Monomial.Powers[0].Symbol;
            var part = new Polynomial(term.Coefficient.Abs.Inverse, shared);
            values[symbol] = values.GetValueOrDefault(symbol, Polynomial.Zero) + part;
        }
    }

    private static double ShareOfRarerSign(Polynomial polynomial)
    {
        int positive = polynomial.Count(term => term.Coefficient.Sign > 0);
        return Math.Min(positive, polynomial.Count - positive) / Math.Max(polynomial.Count, 1.0);
    }
}
