using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Models;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>The linear laws with which a reduction by time scales begins: exact ones, and those that nearly hold.</summary>
/// <param name="workspace">The model.</param>
/// <param name="staying">The variables that no law may give.</param>
internal sealed class StartingLaws(Workspace workspace, IReadOnlySet<int> staying)
{
    // A longer law costs more in every formula than its variable is worth.
    private const int MostTermsOfLaw = 2_000;

    // A factor on its size, since a model file cannot give it by the concentrations in it.
    private const double FavourOfCompartment = 1e-30;

    private readonly List<Polynomial> exact = LawsOf(workspace.Field);

    /// <summary>The exact laws that an event can change.</summary>
    public IEnumerable<Form> BrokenByEvents => exact.Where(IsBroken).Select(FormOf);

    /// <summary>The other exact laws.</summary>
    public IEnumerable<Form> Lasting => exact.Where(law => !IsBroken(law)).Select(FormOf);

    /// <summary>The coordinates of the exact laws that last.</summary>
    /// <param name="favour">A factor on each variable's size. The laws give the largest.</param>
    public Coordinates Exact(Func<int, double>? favour = null)
    {
        var coordinates = new Coordinates(workspace.Field.Dimension);
        foreach (Form law in Lasting)
            coordinates = Add(coordinates, law, Motion.Conserved, favour) ?? coordinates;
        return coordinates;
    }

    /// <summary>Null if the law is not new, or swells.</summary>
    public Coordinates? Add(Coordinates coordinates, Form law, Motion motion, Func<int, double>? favour = null)
    {
        // A small term would be the difference of large ones.
        double Merit(int variable, RationalFunction coefficient)
        {
            double size = Math.Abs(workspace.ValueOf(coefficient)) * workspace.Yardstick.Sizes[variable];
            if (staying.Contains(variable) || !double.IsFinite(size))
                return 0;
            if (workspace.Field.Symbols[variable].Quantity.Kind == QuantityKind.Compartment)
                size *= FavourOfCompartment;
            return (favour?.Invoke(variable) ?? 1) * size;
        }

        return Budget.TryWithin(Effort.TimeScales.AddLaw, () => coordinates.WithLaw(law, motion, Merit));
    }

    /// <summary>The laws of the terms that move a variable by more than this share of its size over the whole time.</summary>
    public IEnumerable<Form> WithoutSmallTerms(double share)
    {
        VectorField field = workspace.Field;
        FractionSum Mattering(FractionSum rate, int variable) =>
            FractionSum.Sum(
                rate.Fractions.Select(part => TermsAbove(share * workspace.Yardstick.Sizes[variable], part))
            );
        FractionSum[]? rates = Budget.TryWithin(Effort.TimeScales.SmallTerms, () =>
            field.Rates.Select(Mattering).ToArray()
        );
        if (rates is null || rates.Zip(field.Rates).All(pair => pair.First.TermCount == pair.Second.TermCount))
            return [];
        return LawsOf(field.WithRates(rates)).Where(law => law.Count > 1).Select(FormOf);
    }

    // The terms of a fraction whose magnitude, integrated over the time, is above the least or unknown.
    private FractionSum TermsAbove(double least, Fraction fraction)
    {
        double[] weights = Workspace.ValuesOf(
            FractionSum.Of(new Polynomial(1), fraction.Denominator),
            workspace.States
        );
        bool Matters(Term<Rational> term)
        {
            double[] values = Workspace.ValuesOf(new Polynomial(term.Coefficient, term.Monomial), workspace.States);
            double mean = values.Zip(weights, (value, weight) => Math.Abs(value * weight)).Average();
            return !(mean * workspace.Yardstick.Options.Duration <= least);
        }

        return FractionSum.Of(Polynomial.FromTerms(fraction.Numerator.Where(Matters)), fraction.Denominator);
    }

    private static List<Polynomial> LawsOf(VectorField field)
    {
        LinearLaws? laws = Budget.TryWithin(Effort.TimeScales.LinearLaws, () =>
            LinearLaws.Of(field, Scalars.ParametersOf(field.Symbols), [])
        );
        return laws?.Basis.FindAll(law => law.Count <= MostTermsOfLaw) ?? [];
    }

    private bool IsBroken(Polynomial law) => workspace.Field.Breaking(law, isExact: true).Length > 0;

    private Form FormOf(Polynomial law) =>
        Form.From(
            law.Collect(symbol => symbol < workspace.Field.Dimension)
                .Select(term => (term.Monomial.Powers[0].Symbol, RationalFunction.Of(term.Coefficient)))
        );
}
