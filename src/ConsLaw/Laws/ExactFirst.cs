using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>Chooses generators of a fast field's laws among which as many as possible are laws of the full field too.</summary>
internal static class ExactFirst
{
    /// <summary>Generators that give the same laws, up to the degree found, as those found.</summary>
    public static List<Polynomial> Of(Model model, Findings fast, TimeScales scales)
    {
        VectorField field = fast.Field;

        // The laws of both fields are those of fast + u·(full − fast), for an unknown function u.
        var weight = new UnknownFunction(field.SymbolCount, "");
        var pencil = new VectorField(
            field.Symbols,
            [
                .. field.Rates.Zip(scales.Full.Rates, (part, rate) =>
                    part + ((rate - part) * new Polynomial(1, Monomial.Of(weight.Symbol)))
                ),
            ]
        )
        {
            Unknowns = [.. field.Unknowns, weight],
        };
        int degree = fast.Laws.Max(law => law.Degree <= fast.Dimensions.Count ? law.Degree : null) ?? 1;
        IReadOnlyList<Law> exact = new LawSearch(
            pencil,
            new() { Degree = degree, Unconditional = fast.Scalars.IsEmpty },
            null
        )
            .Run(model)
            .Laws;
        Law[] candidates =
        [
            .. exact.Concat(fast.Laws).OrderBy(law => law.Kind == LawKind.Monomial ? 1.5 : law.Degree ?? 0),
        ];
        Scalars scalars = fast.Scalars;

        // Independence modulo a prime is certain, and reaching the proved dimensions shows that nothing needed was dropped.
        return Specialisation.FirstLucky(field.SymbolCount, at =>
        {
            var (chosen, exponents) = (new List<Law>(), new Echelon<Rational>());
            int RankUpTo(int last, IEnumerable<Law> laws) =>
                Products.Rank(
                    [
                        .. Products
                            .UpTo(
                                last,
                                laws.Where(law => law.Degree <= last)
                                    .Select(law => (at.Image(law.Value, scalars.Contains), law.Degree!.Value))
                            )
                            .Select(product => product.Value),
                    ],
                    at.Field
                );
            bool IsNewMonomial(Law law) =>
                law.Value is [var term]
                && exponents.Add(
                    SparseVector<Rational>.From(
                        term.Monomial.Powers.ToArray().Select(power => (power.Symbol, (Rational)power.Exponent))
                    )
                );
            foreach (Law law in candidates)
            {
                bool independent = IsNewMonomial(law);
                if (
                    law.Degree is { } own && own <= degree
                        ? RankUpTo(own, [.. chosen, law]) > RankUpTo(own, chosen)
                        : independent
                )
                    chosen.Add(law);
            }

            return Enumerable.Range(1, degree).All(last => RankUpTo(last, chosen) == fast.Dimensions[last - 1])
                ? chosen.ConvertAll(law => law.Value)
                : null;
        });
    }
}
