namespace ConsLaw.Laws.Proofs;

/// <summary>
/// A proof that linear laws L and further polynomial laws H generate every polynomial φ with dφ ∧ dL ∧ dH = 0, over the
/// field K of the parameters. In the coordinates (y, T) of <see cref="AdaptedLaws"/>, a test of the forms of top weight
/// in y puts φ in K(T)[H], and a test of H shows that it needs no denominator.
/// </summary>
/// <param name="Weights">One for each variable. Those of the variables that are not kept are ignored.</param>
internal sealed record Closure(int[] Weights)
{
    /// <summary>Keeps the weight of a monomial far inside a long.</summary>
    public const int GreatestWeight = 1 << 16;

    /// <summary>False proves nothing. It is also the answer for laws that are dependent.</summary>
    public bool Holds(IReadOnlyList<Polynomial> linear, IReadOnlyList<Polynomial> nonlinear, int dimension) =>
        AdaptedLaws.Of(linear, nonlinear, dimension) is { } adapted && Holds(adapted);

    public bool Holds(AdaptedLaws adapted)
    {
        if (Weights.Length != adapted.Dimension)
            return false;
        IEnumerable<int> kept = Enumerable.Range(0, adapted.Dimension).Where(adapted.IsKept);
        return kept.All(variable => Weights[variable] is > 0 and <= GreatestWeight)
            && GenerateTheirForms(LeadingForms(adapted), adapted)
            && NeedNoDenominator(adapted);
    }

    /// <summary>The terms of top weight of each law. Nothing else about the weights matters.</summary>
    public Polynomial[] LeadingForms(AdaptedLaws adapted)
    {
        return Array.ConvertAll(adapted.Laws, LeadingForm);

        Polynomial LeadingForm(Polynomial law)
        {
            Budget.Spend(100 + (20L * law.AllPowers.Length));
            long top = law.Select(term => WeightOf(term.Monomial)).DefaultIfEmpty().Max();
            return law.Restrict(monomial => WeightOf(monomial) == top);
        }

        long WeightOf(Monomial monomial)
        {
            long weight = 0;
            foreach ((int symbol, int exponent) in monomial.Powers)
                weight += adapted.IsKept(symbol) ? (long)Weights[symbol] * exponent : 0;
            return weight;
        }
    }

    // Whether every form f with df ∧ dh = 0 is in K(T)[h]. If the minors are coprime, df = Σ a_j·dh_j for polynomials
    // a_j. These are such forms of lower weight, and Euler's identity writes f in them and h.
    private static bool GenerateTheirForms(Polynomial[] forms, AdaptedLaws adapted) =>
        forms is [var only] ? IsNoPower(only, adapted) : AreCoprimeIn(adapted.Minors(forms), adapted.IsKept);

    // For a single h, a power of f is a power of h times an element of K(T). So is f itself, unless h is a power.
    private static bool IsNoPower(Polynomial form, AdaptedLaws adapted)
    {
        if (form.IsZero)
            return false;
        Integer common = 0;
        foreach ((Polynomial factor, int multiplicity) in Factorisation.Of(form))
        {
            if (factor.Has(power => adapted.IsKept(power.Symbol)))
                common = Integer.Gcd(common, multiplicity);
        }

        return common.IsOne;
    }

    // A denominator p(T) would give a relation among the laws modulo p, and so would divide all their minors.
    private static bool NeedNoDenominator(AdaptedLaws adapted)
    {
        IEnumerable<Polynomial> coefficients =
            from minor in adapted.Minors(adapted.Laws)
            from term in minor.Collect(adapted.IsKept)
            select term.Coefficient;
        return adapted.Totals.Count == 0 || AreCoprimeIn(coefficients, adapted.Totals.Contains);
    }

    // Whether they are not all zero, and no common factor holds a selected symbol.
    private static bool AreCoprimeIn(IEnumerable<Polynomial> polynomials, Func<int, bool> selected)
    {
        Polynomial divisor = Polynomial.Zero;
        foreach (Polynomial polynomial in polynomials)
        {
            divisor = PolynomialGcd.Of(divisor, polynomial);
            if (!divisor.IsZero && !divisor.Has(power => selected(power.Symbol)))
                return true;
        }

        return false;
    }
}
