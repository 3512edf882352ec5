using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>A field times the common denominator of its rates. It has the same laws at every parameter point that is not excluded.</summary>
internal sealed class PolynomialField
{
    private readonly Polynomial[] rates;

    private PolynomialField(VectorField original, Polynomial[] rates) =>
        (this.rates, Field) = (rates, original.WithRates(Array.ConvertAll(rates, static rate => (FractionSum)rate)));

    public VectorField Field { get; }

    public int Variables => rates.Length;

    /// <summary>No common factor is cancelled, since it may vanish.</summary>
    public static PolynomialField Of(VectorField field)
    {
        Denominator common = field
            .Rates.SelectMany(static rate => rate.Fractions)
            .Select(static fraction => fraction.Denominator)
            .Aggregate(Denominator.One, Denominator.Lcm);
        Polynomial[] rates =
        [
            .. field.Rates.Select(rate =>
                rate.Fractions.Aggregate(Polynomial.Zero, (sum, fraction) =>
                    sum + (fraction.Numerator * (common / fraction.Denominator).Expand())
                )
            ),
        ];
        Monomial poles = rates
            .Where(static rate => !rate.IsZero)
            .Aggregate(default(Monomial), static (least, rate) => Monomial.Gcd(least, rate.MonomialContent()));
        return new(field, Array.ConvertAll(rates, rate => rate * poles.Pow(-1)));
    }

    /// <summary>The field with the equations of the constraints applied.</summary>
    public PolynomialField On(Constraints where) => new(Field, where.Reduce(rates));

    /// <summary>The exact test that a function is a law at every point of the constraints.</summary>
    public bool Conserves(Polynomial function, Constraints where) =>
        where.Reduce(Field.Derivative(function).AsPolynomial!).IsZero;

    /// <summary>
    /// Whether the field is affine, and for positive parameters only moves mass between variables or loses it. Its matrix
    /// then has a semisimple eigenvalue 0, and all others to the left of the imaginary axis, so the linear laws generate all.
    /// </summary>
    public bool IsCompartmental() =>
        Array.TrueForAll(rates, rate => rate.DegreeBelow(Variables) <= 1)
        && rates
            .Index()
            .All(rate =>
                rate.Item.All(term =>
                    term.Coefficient.Sign > 0
                    || term.Monomial.DegreeBelow(Variables) == 0
                    || term.Monomial[rate.Index] == 1
                )
            )
        && rates
            .Aggregate(Polynomial.Zero, static (sum, rate) => sum + rate)
            .All(term => term.Coefficient.Sign < 0 || term.Monomial.DegreeBelow(Variables) == 0);

    /// <summary>The rows of φ ↦ Σ f_i ∂φ/∂x_i, with polynomials in the parameters as entries, on the columns that are kept.</summary>
    public List<PolynomialRow> LieRows(MonomialBasis basis, Func<Monomial, bool> keep)
    {
        List<(Monomial Shift, Polynomial Coefficient)>[] terms =
        [
            .. rates.Select(
                (rate, variable) =>
                    rate.Collect(symbol => symbol < Variables)
                        .ConvertAll(part => (part.Monomial / Monomial.Of(variable), part.Coefficient))
            ),
        ];
        (var keys, var rows) = (new MonomialTable(), new List<List<(int Column, Polynomial Value)>>());
        for (int column = 0; column < basis.Count; column++)
        {
            Monomial monomial = basis[column];
            foreach ((int variable, int exponent) in keep(monomial) ? monomial.Powers : [])
            {
                Budget.Spend(terms[variable].Count * 200L);
                foreach ((Monomial shift, Polynomial coefficient) in terms[variable])
                {
                    int key = keys.Intern(monomial, shift, monomial.Hash + shift.Hash);
                    if (key == rows.Count)
                        rows.Add([]);
                    Polynomial value = exponent == 1 ? coefficient : coefficient * (Rational)exponent;
                    if (rows[key] is [.., var last] && last.Column == column)
                        rows[key][^1] = (column, last.Value + value);
                    else
                        rows[key].Add((column, value));
                }
            }
        }

        return rows.ConvertAll(PolynomialRow.Of);
    }
}
