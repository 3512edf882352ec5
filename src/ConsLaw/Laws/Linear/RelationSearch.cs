using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>
/// Completes known linear relations among the rates of a field. A modular kernel is no smaller than the true one, so
/// once each of its vectors is accounted for by an exact relation with an independent image, none is missing.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="bounded">Whether relations that swell may be omitted.</param>
internal sealed class RelationSearch(VectorField field, bool bounded)
{
    /// <summary>Up to this many variables, sampled gradients are cheap even if their elimination fills in.</summary>
    private const int MostToSample = 1500;

    public bool IsPolynomial { get; } = field.Rates.All(rate => rate.AsPolynomial is not null);

    /// <summary>The known relations, which must be independent, and what completes them over the scalars.</summary>
    public LinearRelations Extend(List<SparseVector<Rational>> known, Scalars scalars) =>
        Specialisation.FirstLucky(field.SymbolCount, at => TryExtend(known, scalars, at));

    private static long Allowance(SparseVector<Residue> image) => Effort.Find.LiftPerVariable * image.Count;

    // Each row of a tableau is the only relation on its support. Short ones have small coefficients:
    // along a chain with side branches, those of the echelon form double in size at every link.
    private static List<SparseVector<Residue>> ShortImages(ModularKernel kernel, Echelon<Residue> span)
    {
        var images = new List<SparseVector<Residue>>();
        foreach (List<SparseVector<Residue>> group in Components.Linked(kernel.Basis()))
        {
            if (group.TrueForAll(image => span.Reduce(image).IsZero))
                continue;
            long steps = Math.Min(group.Sum(Allowance), Effort.Find.LiftOne);
            images.AddRange(Circuits.Sparser(Tableau<Residue>.OfReduced(group), steps: steps).Rows);
        }

        return images;
    }

    /// <summary>Null if the specialisation is unlucky.</summary>
    private LinearRelations? TryExtend(List<SparseVector<Rational>> known, Scalars scalars, Specialisation at)
    {
        ModularKernel kernel = UpperBound(scalars, at, least: known.Count);
        if (kernel.Nullity == known.Count)
            return new(known, []);
        var span = new Echelon<Residue>(known.Select(relation => relation.Map(at.Field.Image)));
        if (span.Rank < known.Count)
            return null;

        var found = new List<SparseVector<RationalFunction>>();
        foreach (SparseVector<RationalFunction> relation in AmongAmounts(scalars))
            TryAdd(relation);
        if (span.Rank == kernel.Nullity)
            return new(known, found);

        List<SparseVector<Residue>> images = ShortImages(kernel, span);
        long steps = Effort.Find.LiftAll + Math.Min(images.Sum(Allowance), Effort.Find.LiftAll);
        bool isLucky = true;
        Budget.TryWithin(Limit(steps), () =>
        {
            isLucky = LiftAll(images);
        });
        return isLucky ? new(known, found, Omitted: kernel.Nullity - known.Count - found.Count) : null;

        bool TryAdd(SparseVector<RationalFunction> relation)
        {
            bool isNew = span.Add(relation.Map(at.Image));
            if (isNew)
                found.Add(relation);
            return isNew;
        }

        // At a lucky specialisation, the support of each image outside the span holds just one relation, a new one.
        bool LiftAll(List<SparseVector<Residue>> candidates)
        {
            foreach (SparseVector<Residue> image in candidates.OrderBy(image => image.Count))
            {
                if (span.Reduce(image).IsZero || TryLift(image, scalars, at) is not { } relations)
                    continue;
                if (relations.Count != 1 || !TryAdd(relations[0]))
                    return false;
            }

            return true;
        }
    }

    private long Limit(long steps) => bounded ? steps : long.MaxValue;

    /// <summary>The exact relations on the support of an image; null if they swell.</summary>
    private List<SparseVector<RationalFunction>>? TryLift(
        SparseVector<Residue> image,
        Scalars scalars,
        Specialisation at
    ) =>
        Budget.TryWithin(Limit(Effort.Find.LiftOne + Allowance(image)), () =>
            Lifting
                .Relations(image, variable => field.Rates[variable], scalars, at)
                .ConvertAll(relation => relation.Primitive())
        );

    /// <summary>A kernel that holds the image of every relation.</summary>
    private ModularKernel UpperBound(Scalars scalars, Specialisation at, int least)
    {
        if (IsPolynomial)
            return ByTerms();
        if (field.Dimension > MostToSample)
        {
            long steps = Effort.Find.LinearBoundPerTerm * field.Rates.Sum(rate => rate.TermCount);
            if (Budget.TryWithin(steps, ByTerms) is { } kernel)
                return kernel;
        }

        return SampledRates.Kernel(field, scalars, at, least);

        ModularKernel ByTerms()
        {
            var modular = ModularField.Of(field, scalars, at);
            return new(LieMatrix.Of(modular, new MonomialBasis(modular.Variables, 1), at));
        }
    }

    // Reactions balance amounts, so times its compartment's size, and over its conversion factor, each
    // concentration has rational coefficients in the laws of the stoichiometry.
    private IEnumerable<SparseVector<RationalFunction>> AmongAmounts(Scalars scalars)
    {
        Polynomial[] weights = [.. Enumerable.Range(0, field.Dimension).Select(WeightOf)];
        if (Array.TrueForAll(weights, weight => weight.IsConstant))
            return [];
        IEnumerable<FractionSum> amountRates = field.Rates.Select((rate, variable) => rate * weights[variable]);
        return RationalKernel.Of(CoefficientMatrix.OverRationals(amountRates)).Select(Weighted);

        Polynomial WeightOf(int variable)
        {
            Quantity species = field.Symbols[variable].Quantity;
            bool isConcentration = field.Symbols[variable].Measure == Measure.Concentration;
            Monomial size = isConcentration ? Factor(species.Compartment, 1) : default;
            return new(1, size * Factor(species.ConversionFactor, -1));
        }

        // A power of the quantity if that is a free scalar, and otherwise 1.
        Monomial Factor(Quantity? quantity, int exponent)
        {
            if (quantity is null)
                return default;
            int symbol = field.Symbols.IndexOf(quantity.Name);
            return scalars.Contains(symbol) && !field.Symbols[symbol].IsFixed ? Monomial.Of(symbol, exponent) : default;
        }

        SparseVector<RationalFunction> Weighted(SparseVector<Rational> relation)
        {
            RationalFunction[] values =
            [
                .. relation.Entries.Select(entry => RationalFunction.Of(weights[entry.Index] * entry.Value)),
            ];
            return new SparseVector<RationalFunction>(relation.Indices, values).Primitive();
        }
    }
}
