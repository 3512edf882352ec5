using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>All linear relations among the rates of a field, which are its linear laws.</summary>
/// <param name="Unconditional">A basis of those with rational coefficients.</param>
/// <param name="Parametric">What completes it to a basis over the scalars.</param>
/// <param name="Omitted">How many more there can be, where a bounded search found them too large to solve for.</param>
internal sealed record LinearRelations(
    List<SparseVector<Rational>> Unconditional,
    List<SparseVector<RationalFunction>> Parametric,
    int Omitted = 0
)
{
    private const long StepsToLiftOne = 60_000_000;
    private const long StepsToLiftAll = 240_000_000;

    /// <summary>Up to this many variables, sampled gradients are cheap even if their elimination fills in.</summary>
    private const int MostToSample = 1500;

    public int Count => Unconditional.Count + Parametric.Count;

    /// <summary>The relations that hold term by term: the left kernel of the stoichiometric matrix.</summary>
    public static LinearRelations Termwise(VectorField field) =>
        new(RationalKernel.Of(CoefficientMatrix.OverRationals(field.Rates)), []);

    /// <summary>All relations, starting from the <see cref="Termwise"/> ones.</summary>
    /// <param name="field">The field.</param>
    /// <param name="scalars">The symbols that coefficients may hold.</param>
    /// <param name="bounded">Whether relations that swell may be <see cref="Omitted"/>. Those of the stoichiometry never are.</param>
    public LinearRelations Complete(VectorField field, Scalars scalars, bool bounded = false)
    {
        // Without denominators, every unconditional relation holds term by term.
        bool polynomial = field.Rates.All(rate => rate.AsPolynomial is not null);
        if (polynomial && scalars.IsEmpty)
            return this;
        LinearRelations all = Extend(scalars, Unconditional);
        if (polynomial || all.Parametric.Count == 0)
            return all;
        LinearRelations hidden = scalars.IsEmpty ? all : Extend(Scalars.None, Unconditional);
        List<SparseVector<Rational>> unconditional =
        [
            .. Unconditional,
            .. hidden.Parametric.Select(relation => relation.Map(entry => entry.Numerator.LeadingCoefficient)),
        ];
        return scalars.IsEmpty ? new(unconditional, [], all.Omitted)
            : hidden.Parametric.Count == 0 ? all
            : Extend(scalars, unconditional);

        LinearRelations Extend(Scalars over, List<SparseVector<Rational>> known) =>
            Specialisation.FirstLucky(field.SymbolCount, at =>
                Lift(Bound(field, over, polynomial, at, known.Count), field, over, known, bounded, at)
            );
    }

    private static ModularKernel Bound(
        VectorField field,
        Scalars scalars,
        bool polynomial,
        Specialisation at,
        int least
    )
    {
        return polynomial
            ? ByTerms()
            : (
                field.Dimension <= MostToSample
                    ? null
                    : Budget.TryWithin(10_000 * field.Rates.Sum(rate => rate.TermCount), ByTerms)
            ) ?? SampledRates.Kernel(field, scalars, at, least);

        ModularKernel ByTerms()
        {
            var modular = ModularField.Of(field, scalars, at);
            return new(LieMatrix.Of(modular, new MonomialBasis(modular.Variables, 1), at));
        }
    }

    // The modular kernel is no smaller than the true one, so once each of its vectors is accounted for
    // by an exact relation with an independent image, none is missing. Null is bad luck.
    private static LinearRelations? Lift(
        ModularKernel kernel,
        VectorField field,
        Scalars scalars,
        List<SparseVector<Rational>> known,
        bool bounded,
        Specialisation at
    )
    {
        if (kernel.Nullity == known.Count)
            return new(known, []);
        var span = new Echelon<Residue>(known.Select(relation => relation.Map(at.Field.Image)));
        if (span.Rank < known.Count)
            return null;
        List<SparseVector<RationalFunction>> found =
        [
            .. AmongAmounts(field, scalars).Where(relation => span.Add(relation.Map(at.Image))),
        ];
        if (span.Rank == kernel.Nullity)
            return new(known, found);

        // Each row of a tableau is the only relation on its support. Short ones have small coefficients:
        // along a chain with side branches, those of the echelon form double in size at every link.
        SparseVector<Residue>[] images =
        [
            .. Components
                .Linked(kernel.Basis())
                .Where(group => !group.TrueForAll(image => span.Reduce(image).IsZero))
                .SelectMany(group =>
                    Circuits
                        .Sparser(
                            Tableau<Residue>.OfReduced(group),
                            steps: Math.Min(group.Sum(Allowance), StepsToLiftOne)
                        )
                        .Rows
                ),
        ];
        bool lucky = true;
        Within(StepsToLiftAll + Math.Min(images.Sum(Allowance), StepsToLiftAll), () =>
        {
            foreach (
                SparseVector<Residue> image in images
                    .OrderBy(image => image.Count)
                    .TakeWhile(_ => lucky)
                    .Where(image => !span.Reduce(image).IsZero)
            )
            {
                List<SparseVector<RationalFunction>>? lifted = Within(StepsToLiftOne + Allowance(image), () =>
                    Lifting
                        .Relations(image, variable => field.Rates[variable], scalars, at)
                        .ConvertAll(relation => relation.Primitive())
                );
                if (lifted is [var relation] && span.Add(relation.Map(at.Image)))
                    found.Add(relation);
                else
                    lucky = lifted is null;
            }

            return found;
        });
        return lucky ? new(known, found, kernel.Nullity - known.Count - found.Count) : null;

        static long Allowance(SparseVector<Residue> image) => 100_000L * image.Count;

        T? Within<T>(long steps, Func<T> attempt)
            where T : class => bounded ? Budget.TryWithin(steps, attempt) : attempt();
    }

    // Reactions balance amounts, so times its compartment's size, and over its conversion factor, each
    // concentration has rational coefficients in the laws of the stoichiometry.
    private static IEnumerable<SparseVector<RationalFunction>> AmongAmounts(VectorField field, Scalars scalars)
    {
        Polynomial[] weights =
        [
            .. Enumerable
                .Range(0, field.Dimension)
                .Select(variable => field.Symbols[variable])
                .Select(symbol => new Polynomial(
                    1,
                    Factor(symbol.Measure == Measure.Concentration ? symbol.Quantity.Compartment : null, 1)
                        * Factor(symbol.Quantity.ConversionFactor, -1)
                )),
        ];
        return Array.TrueForAll(weights, weight => weight.IsConstant)
            ? []
            : RationalKernel
                .Of(CoefficientMatrix.OverRationals(field.Rates.Select((rate, variable) => rate * weights[variable])))
                .Select(relation =>
                    new SparseVector<RationalFunction>(
                        relation.Indices,
                        [.. relation.Entries.Select(entry => RationalFunction.Of(weights[entry.Index] * entry.Value))]
                    ).Primitive()
                );

        Monomial Factor(Quantity? quantity, int exponent) =>
            quantity is not null
            && field.Symbols.IndexOf(quantity.Name) is var symbol
            && scalars.Contains(symbol)
            && !field.Symbols[symbol].IsFixed
                ? Monomial.Of(symbol, exponent)
                : default;
    }
}
