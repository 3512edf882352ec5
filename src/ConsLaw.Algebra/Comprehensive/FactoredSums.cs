using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>Adds <see cref="Factored"/> values modulo the equations of a case, and multiplies them out.</summary>
internal sealed class FactoredSums(FactorTable factors, Constraints where)
{
    private const long StepsPerTerm = 150;

    // By the sum as a primitive polynomial in the factors, without a common one. Networks repeat few sums many times.
    private readonly Dictionary<Polynomial, Factored> known = [];

    /// <summary>Only what is left of the values after their common factors is multiplied out.</summary>
    public Factored Of(List<Factored> values)
    {
        if (values is [var only])
            return only;
        var formal = Polynomial.FromTerms(values.Select(static value => value.AsTerm));
        if (formal.Count <= 1)
            return formal.IsZero ? default : new(formal[0].Coefficient, formal[0].Monomial);
        Budget.Spend(StepsPerTerm * formal.Count);
        var common = new Factored(formal.Content(), formal.MonomialContent());
        formal = (formal * common.Powers.Pow(-1)).PrimitivePart();
        if (!known.TryGetValue(formal, out Factored sum))
        {
            Polynomial expanded = Expand([.. formal]);
            sum = where.Unsolved.Count > 0 ? factors.Of(where.Reduce(expanded)) : factors.Of(expanded, formal);
            known.Add(formal, sum);
        }

        return sum.IsZero ? default : factors.Refined(sum) * common;
    }

    /// <summary>For a value without a denominator.</summary>
    public Polynomial Expand(Factored value) => Expand([value.AsTerm]);

    // Horner's rule, in the factor that the most terms hold.
    private Polynomial Expand(List<Term<Rational>> terms)
    {
        Budget.Spend(StepsPerTerm * terms.Count);
        if (Commonest(terms) is not int factor)
            return terms is [var only] ? new(only.Coefficient, only.Monomial) : Polynomial.FromTerms(terms);
        Monomial lower = Monomial.Of(factor, -1);
        List<Term<Rational>> multiples = terms.FindAll(term => term.Monomial[factor] > 0);
        List<Term<Rational>> others = terms.FindAll(term => term.Monomial[factor] == 0);
        Polynomial quotient = Expand(multiples.ConvertAll(term => term with { Monomial = term.Monomial * lower }));
        Polynomial product = quotient * factors[factor];
        return others.Count == 0 ? product : product + Expand(others);
    }

    /// <summary>Of the sums that the most terms hold, the longest; null if they hold symbols only.</summary>
    private int? Commonest(List<Term<Rational>> terms)
    {
        var counts = new Dictionary<int, int>();
        foreach (Term<Rational> term in terms)
        {
            foreach ((int factor, _) in term.Monomial.SplitAt(factors.FirstSum).Others.Powers)
                counts[factor] = counts.GetValueOrDefault(factor) + 1;
        }

        return counts.Count == 0 ? null : counts.MaxBy(count => (count.Value, factors[count.Key].Count)).Key;
    }
}
