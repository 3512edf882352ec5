using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// With each parameter set to c·ε^w, the limit of a law as ε → 0 is constant along the dominant flux. Setting a
/// reactant of that flux to zero exposes the next, and so on until the directions fill a compatibility class
/// (Theorem 6). It needs no equilibrium, and only rational arithmetic.
/// </summary>
/// <param name="Values">The factor c of each symbol after the variables.</param>
/// <param name="Weights">The exponent w of each.</param>
/// <param name="Zeros">The variables that are set to zero, one after each direction but the last.</param>
internal sealed record TimeScaleProof(Rational[] Values, int[] Weights, int[] Zeros) : Proof
{
    public override string Summary =>
        Zeros.Length == 0
            ? "Each level set of these laws is a point, or a line along which the system moves."
            : "With the rates on separate time scales, a law must be constant along one reaction after another, and these span every direction that the linear laws leave free.";

    /// <summary>The field as a sum of fluxes, each a constant vector times ε^order · monomial / denominator.</summary>
    public static List<Flux> Fluxes(VectorField field, Rational[] values, Func<Monomial, long> orderOf)
    {
        Rational[] point = [.. field.Rates.Select(_ => Rational.One), .. values];
        var vectors =
            new OrderedDictionary<(long Order, Monomial Monomial, Denominator Denominator), List<(int, Rational)>>();
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            foreach ((Polynomial numerator, Denominator denominator) in field.Rates[variable].Fractions)
            {
                Budget.Spend(300L * numerator.Count);
                foreach ((Rational coefficient, Monomial monomial) in numerator)
                {
                    (Monomial variables, Monomial parameters) = monomial.SplitAt(field.Dimension);
                    (long, Monomial, Denominator) key = (orderOf(parameters), variables, denominator);
                    if (!vectors.TryGetValue(key, out List<(int, Rational)>? entries))
                        vectors[key] = entries = [];
                    entries.Add((variable, parameters.Evaluate(coefficient, point)));
                }
            }
        }

        return
        [
            .. vectors
                .Select(pair => new Flux(
                    pair.Key.Order,
                    pair.Key.Monomial,
                    pair.Key.Denominator,
                    SparseVector<Rational>.From(pair.Value)
                ))
                .Where(flux => !flux.Vector.IsZero),
        ];
    }

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        int n = field.Dimension,
            directions = n - laws.Count;
        int[] order = [.. Zeros.Concat(Enumerable.Range(0, n).Except(Zeros))],
            position = new int[n];
        if (
            Values.Length != field.SymbolCount - n
            || Weights.Length != Values.Length
            || Values.Contains(0)
            || order.Length != n
            || Zeros.Length != Math.Max(directions - 1, 0)
        )
            return 0;
        for (int i = 0; i < n; i++)
            position[order[i]] = i;
        if (!field.Rates.SelectMany(rate => rate.Fractions).All(fraction => IsRegular(fraction, position)))
            return 0;

        // Row j of the span has its pivot at the j-th zero, so the span meets the subspace of the zeros transversally.
        var span = new Echelon<Rational>();
        var levels = new Queue<IGrouping<long, Flux>>(
            Fluxes(field, Values, OrderOf).GroupBy(flux => flux.Order).OrderBy(level => level.Key)
        );
        for (int step = 0; step < directions; step++)
        {
            bool Survives(Flux flux) => !flux.Monomial.Powers.ToArray().Any(power => position[power.Symbol] < step);
            while (levels.TryPeek(out IGrouping<long, Flux>? level) && !level.Any(Survives))
                levels.Dequeue();
            Flux[] fresh =
                levels.Count == 0
                    ? []
                    :
                    [
                        .. levels
                            .Peek()
                            .Where(Survives)
                            .Select(flux =>
                                flux with
                                {
                                    Vector = span.Reduce(flux.Vector.Reindex(variable => position[variable])),
                                }
                            )
                            .Where(flux => !flux.Vector.IsZero),
                    ];

            // Distinct monomials over one denominator cannot cancel.
            if (
                fresh.Count(flux => span.Add(flux.Vector)) != 1
                || fresh.Any(flux => !flux.Denominator.Equals(fresh[0].Denominator))
                || (step < Zeros.Length && fresh[0].Vector.Indices[0] != step)
            )
            {
                return 0;
            }
        }

        return AllDegrees;

        long OrderOf(Monomial parameters) =>
            parameters.Powers.ToArray().Sum(power => checked((long)Weights[power.Symbol - n] * power.Exponent));
    }

    // No denominator depends on ε or vanishes identically on the subspace of the zeros.
    private bool IsRegular(Fraction fraction, int[] position)
    {
        int n = position.Length;
        bool IsZero(int symbol) => symbol < n && position[symbol] < Zeros.Length;
        return !fraction.Numerator.Has(power => power.Exponent < 0 && IsZero(power.Symbol))
            && fraction.Denominator.Factors.All(factor =>
                !factor.Base.Has(power => power.Symbol >= n && Weights[power.Symbol - n] != 0)
                && !factor
                    .Base.Substitute(symbol =>
                        symbol >= n ? new Polynomial(Values[symbol - n])
                        : IsZero(symbol) ? Polynomial.Zero
                        : null
                    )
                    .IsZero
            );
    }

    internal readonly record struct Flux(
        long Order,
        Monomial Monomial,
        Denominator Denominator,
        SparseVector<Rational> Vector
    );
}
