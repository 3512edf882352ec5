using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// Chooses generators of a fast field's laws among which as many as possible are laws of the full field too.
/// </summary>
internal static class ExactFirst
{
    // Monomial laws are tried after the linear laws and before the quadratic ones.
    private const double PlaceOfMonomials = 1.5;

    /// <summary>Generators that give the same laws, up to the degree found, as those found.</summary>
    public static List<Polynomial> Of(Model model, Findings fast, TimeScales scales)
    {
        int degree = fast.Laws.Where(law => law.Degree <= fast.Settled).Max(law => law.Degree) ?? 1;
        var options = new FindOptions { Degree = degree, Unconditional = fast.Scalars.IsEmpty };
        IReadOnlyList<Law> exact = new LawSearch(Pencil(fast.Field, scales.Full), options, new(progress: null))
            .Run(model)
            .Laws;
        Law[] candidates = [.. exact.Concat(fast.Laws).OrderBy(PlaceOf)];
        return Specialisation.FirstLucky(fast.Field.SymbolCount, at => Choose(candidates, fast, degree, at));
    }

    // The laws of both fields are those of fast + u·(full − fast), for an unknown function u.
    private static VectorField Pencil(VectorField fast, VectorField full)
    {
        var weight = new UnknownFunction(fast.SymbolCount, "");
        var u = new Polynomial(1, Monomial.Of(weight.Symbol));
        FractionSum[] rates = [.. fast.Rates.Zip(full.Rates, (part, rate) => part + ((rate - part) * u))];
        return new(fast.Symbols, rates) { Unknowns = [.. fast.Unknowns, weight] };
    }

    private static double PlaceOf(Law law) => law.Kind == LawKind.Monomial ? PlaceOfMonomials : law.Degree ?? 0;

    // Independence modulo a prime is certain, and reaching the proved dimensions shows that nothing needed was dropped.
    private static List<Polynomial>? Choose(Law[] candidates, Findings fast, int degree, Specialisation at)
    {
        var chosen = new List<Law>();
        var exponents = new Echelon<Rational>();
        foreach (Law law in candidates)
        {
            bool isNew = law.Value.Count == 1 && exponents.Add(ExponentsOf(law.Value[0].Monomial));
            if (law.Degree is { } own && own <= degree)
                isNew = RankUpTo(own, [.. chosen, law]) > RankUpTo(own, chosen);
            if (isNew)
                chosen.Add(law);
        }

        bool givesAll = Enumerable.Range(1, degree).All(last => RankUpTo(last, chosen) == fast.Dimensions[last - 1]);
        return givesAll ? chosen.ConvertAll(law => law.Value) : null;

        int RankUpTo(int last, IEnumerable<Law> laws)
        {
            IEnumerable<(ModularPolynomial, int)> factors = laws.Where(law => law.Degree <= last)
                .Select(law => (at.Image(law.Value, fast.Scalars.Contains), law.Degree!.Value));
            return Products.Rank([.. Products.UpTo(last, factors).Select(product => product.Value)], at.Field);
        }
    }

    private static SparseVector<Rational> ExponentsOf(Monomial monomial) =>
        SparseVector<Rational>.From(
            monomial.Powers.ToArray().Select(power => (power.Symbol, (Rational)power.Exponent))
        );
}
