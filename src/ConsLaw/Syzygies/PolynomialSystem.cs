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
    private const long StepsToCancel = 20_000_000;

    private readonly int[] kept;
    private readonly Polynomial[] denominators;

    /// <param name="field">The field.</param>
    /// <param name="scalars">The symbols that a syzygy's coefficients may hold.</param>
    /// <param name="rates">The field's rates, with no variable in a denominator.</param>
    public PolynomialSystem(VectorField field, Scalars scalars, IReadOnlyList<RationalFunction> rates)
    {
        (Field, Scalars) = (field, scalars);
        if (scalars.IsEmpty && rates.Any(rate => !rate.Denominator.IsConstant))
            rates = [.. RationalFunction.ClearDenominators(rates).Select(RationalFunction.Of)];
        (LinearRelations relations, kept) = Split(rates);
        Linear = new(relations);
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
            // A denominator with a variable in it may cancel, but a long sum of such fractions is not worth expanding.
            bool divides = rate.Fractions.Any(fraction =>
                fraction.Denominator.Factors.Any(factor => factor.Base.DegreeBelow(field.Dimension) > 0)
            );
            if (
                Budget.TryWithin(divides ? StepsToCancel : long.MaxValue, () => new[] { rate.ToRationalFunction() })
                    is not [var value]
                || value.Denominator.DegreeBelow(field.Dimension) > 0
            )
            {
                throw new ModelException(
                    new(model.Source),
                    $"the rate of {field.Symbols[variable].Name} divides by a variable, and syzygies need rates that are polynomials in the variables",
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
        Polynomial[] cleared = syzygy
            .Zip(denominators, (entry, denominator) => entry * denominator)
            .OverParameters(Variables)
            .Cleared();
        var vector = new Polynomial[Variables];
        Array.Fill(vector, Polynomial.Zero);
        foreach ((int variable, Polynomial entry) in kept.Zip(cleared))
            vector[variable] = entry;
        return Verified(vector);
    }

    /// <summary>The only way in for a syzygy: it is verified exactly, against the field itself.</summary>
    public Syzygy Verified(Polynomial[] vector)
    {
        Budget.Spend(vector.Length * 20L);
        var sum = new FractionSum.Builder();
        foreach ((int variable, Polynomial entry) in vector.Index().Where(entry => !entry.Item.IsZero))
            sum.AddProduct(entry, Field.Rates[variable]);
        return sum.ToSum().IsIdenticallyZero()
            ? new(vector, Field.Symbols)
            : throw new InvalidOperationException("A syzygy failed its exact verification.");
    }

    // Rates with independent images are independent, so with as many relations as there are other rates, none is missing.
    private (LinearRelations, int[]) Split(IReadOnlyList<RationalFunction> rates)
    {
        FractionSum[] numerators = [.. rates.Select(rate => (FractionSum)rate.Numerator)];
        List<SparseVector<Rational>> termwise = Scalars.IsEmpty
            ? RationalKernel.Of(CoefficientMatrix.OverRationals(numerators))
            : LinearRelations.Termwise(Field).Unconditional;
        SparseVector<RationalFunction>[] columns = CoefficientMatrix.Over(Scalars, numerators);
        List<SparseVector<RationalFunction>>? all = null;
        return Specialisation
            .FirstLucky(Field.SymbolCount, at =>
            {
                var span = new Echelon<Residue>();
                int[] independent =
                [
                    .. Enumerable
                        .Range(0, Variables)
                        .OrderBy(variable => rates[variable].Numerator.Count)
                        .Where(variable => span.Add(columns[variable].Map(at.Image)))
                        .Order(),
                ];
                List<SparseVector<RationalFunction>> parametric = [];
                if (independent.Length + termwise.Count < Variables)
                {
                    all ??= ParametricKernel
                        .Of(columns)
                        .ConvertAll(relation =>
                            SparseVector<RationalFunction>.From(
                                relation.Entries.Select(entry =>
                                    (entry.Index, entry.Value * RationalFunction.Of(rates[entry.Index].Denominator))
                                )
                            )
                        );
                    var known = new Echelon<Residue>(termwise.Select(relation => relation.Map(at.Field.Image)));
                    parametric =
                        known.Rank < termwise.Count ? [] : all.FindAll(relation => known.Add(relation.Map(at.Image)));
                }

                return independent.Length + termwise.Count + parametric.Count == Variables
                    ? Tuple.Create(new LinearRelations(termwise, parametric), independent)
                    : null;
            })
            .ToValueTuple();
    }
}
