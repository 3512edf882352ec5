using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Syzygies;

/// <summary>
/// A field whose rates are polynomials in the variables, with its linear relations split off. Its syzygies
/// are the direct sum of the multiples of those relations and the syzygies of the <see cref="Rates"/> that are left.
/// </summary>
internal sealed class PolynomialSystem
{
    private const long StepsPerEntry = 20;

    private readonly int[] kept;
    private readonly Polynomial[] denominators;

    /// <param name="field">The field.</param>
    /// <param name="scalars">The symbols that a syzygy's coefficients may hold.</param>
    /// <param name="rates">The field's rates, with no variable in a denominator.</param>
    public PolynomialSystem(VectorField field, Scalars scalars, IReadOnlyList<RationalFunction> rates)
    {
        Field = field;
        Scalars = scalars;
        if (scalars.IsEmpty && rates.Any(rate => !rate.Denominator.IsConstant))
            rates = [.. RationalFunction.ClearDenominators(rates).Select(RationalFunction.Of)];
        Splitting splitting = Split(rates);
        kept = splitting.Independent;
        Linear = new(splitting.Relations);
        Rates = Array.ConvertAll(kept, variable => rates[variable].Numerator);
        denominators = Array.ConvertAll(kept, variable => rates[variable].Denominator);
    }

    public VectorField Field { get; }

    public Scalars Scalars { get; }

    public int Variables => Field.Dimension;

    /// <summary>The potentials of the constant syzygies.</summary>
    public LinearLaws Linear { get; }

    /// <summary>The numerators of the shortest rates that are a basis of all, over the scalars.</summary>
    public Polynomial[] Rates { get; }

    /// <exception cref="ModelException">A rate is not a polynomial in the variables.</exception>
    public static PolynomialSystem Of(Model model, VectorField field, Scalars scalars, Stages stages)
    {
        field.WithoutUnknowns(model, "a syzygy");
        var rates = new List<RationalFunction>();
        foreach ((int variable, FractionSum rate) in field.Rates.Index())
        {
            if (AsPolynomialIn(field.Dimension, rate) is not { } value)
            {
                throw new ModelException(
                    new(model.Source),
                    $"the rate of {field.Symbols[variable].Name} divides by a variable, "
                        + "and syzygies need rates that are polynomials in the variables",
                    "Use the command find with its default method, which takes any rate"
                );
            }

            rates.Add(value);
        }

        stages.Announce("finding the linear relations");
        return new(field, scalars, rates);
    }

    /// <summary>The syzygy of the field that a syzygy of the <see cref="Rates"/> gives.</summary>
    public Syzygy Embed(Polynomial[] syzygy)
    {
        IEnumerable<Polynomial> scaled = syzygy.Zip(denominators, (entry, denominator) => entry * denominator);
        Polynomial[] cleared = scaled.OverParameters(Variables).Cleared();
        var vector = new Polynomial[Variables];
        Array.Fill(vector, Polynomial.Zero);
        foreach ((int variable, Polynomial entry) in kept.Zip(cleared))
            vector[variable] = entry;
        return Verified(vector);
    }

    /// <summary>The only way in for a syzygy: it is verified exactly, against the field itself.</summary>
    public Syzygy Verified(Polynomial[] vector)
    {
        Budget.Spend(StepsPerEntry * vector.Length);
        var sum = new FractionSum.Builder();
        foreach ((int variable, Polynomial entry) in vector.Index().Where(entry => !entry.Item.IsZero))
            sum.AddProduct(entry, Field.Rates[variable]);
        if (!sum.ToSum().IsIdenticallyZero())
            throw new InvalidOperationException("A syzygy failed its exact verification.");
        return new(vector, Field.Symbols);
    }

    /// <summary>
    /// The rate as one fraction, unless a variable stays in its denominator or is too much work to cancel.
    /// </summary>
    private static RationalFunction? AsPolynomialIn(int variables, FractionSum rate)
    {
        bool dividesByVariable = rate
            .Fractions.SelectMany(fraction => fraction.Denominator.Factors)
            .Any(factor => factor.Base.DegreeBelow(variables) > 0);
        long steps = dividesByVariable ? Effort.Syzygies.CancelDenominator : long.MaxValue;
        RationalFunction value = default;
        bool isExpanded = Budget.TryWithin(steps, () =>
        {
            value = rate.ToRationalFunction();
        });
        return isExpanded && value.Denominator.DegreeBelow(variables) <= 0 ? value : null;
    }

    // Rates with independent images are independent, so with as many relations as there are other rates, none is
    // missing.
    private Splitting Split(IReadOnlyList<RationalFunction> rates)
    {
        FractionSum[] numerators = [.. rates.Select(rate => (FractionSum)rate.Numerator)];
        List<SparseVector<Rational>> termwise = Scalars.IsEmpty
            ? RationalKernel.Of(CoefficientMatrix.OverRationals(numerators))
            : LinearRelations.Termwise(Field).Unconditional;
        SparseVector<RationalFunction>[] columns = CoefficientMatrix.Over(Scalars, numerators);
        List<SparseVector<RationalFunction>>? all = null;
        return Specialisation.FirstLucky(Field.SymbolCount, at =>
        {
            int[] independent = IndependentAt(at);
            int relationCount = Variables - independent.Length;
            var relations = new LinearRelations(termwise, termwise.Count < relationCount ? FurtherAt(at) : []);
            return relations.Count == relationCount ? new Splitting(relations, independent) : null;
        });

        int[] IndependentAt(Specialisation at)
        {
            var span = new Echelon<Residue>();
            var independent = new List<int>();
            foreach (
                int variable in Enumerable.Range(0, Variables).OrderBy(variable => rates[variable].Numerator.Count)
            )
            {
                if (span.Add(columns[variable].Map(at.Image)))
                    independent.Add(variable);
            }

            return [.. independent.Order()];
        }

        // Relations whose images extend the span of the termwise ones.
        List<SparseVector<RationalFunction>> FurtherAt(Specialisation at)
        {
            all ??= ParametricKernel.Of(columns).ConvertAll(AmongRates);
            var span = new Echelon<Residue>(termwise.Select(relation => relation.Map(at.Field.Image)));
            return span.Rank < termwise.Count ? [] : all.FindAll(relation => span.Add(relation.Map(at.Image)));
        }

        SparseVector<RationalFunction> AmongRates(SparseVector<RationalFunction> amongNumerators) =>
            SparseVector<RationalFunction>.From(
                amongNumerators.Entries.Select(entry =>
                    (entry.Index, entry.Value * RationalFunction.Of(rates[entry.Index].Denominator))
                )
            );
    }

    /// <summary>A basis of the linear relations, and the variables whose rates are a basis of all rates.</summary>
    private sealed record Splitting(LinearRelations Relations, int[] Independent);
}
