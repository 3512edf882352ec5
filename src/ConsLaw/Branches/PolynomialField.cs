using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// A field times the common denominator of its rates. It has the same laws at every parameter point that is not
/// excluded.
/// </summary>
internal sealed class PolynomialField
{
    private const long StepsPerEntry = 200;

    private readonly Polynomial[] rates;

    private PolynomialField(VectorField original, Polynomial[] rates)
    {
        this.rates = rates;
        Field = original.WithRates(Array.ConvertAll(rates, static rate => (FractionSum)rate));
    }

    public VectorField Field { get; }

    public int Variables => rates.Length;

    /// <summary>No common factor is cancelled, since it may vanish.</summary>
    public static PolynomialField Of(VectorField field)
    {
        Denominator common = field
            .Rates.SelectMany(static rate => rate.Fractions)
            .Select(static fraction => fraction.Denominator)
            .Aggregate(Denominator.One, Denominator.Lcm);
        Polynomial[] rates = [.. field.Rates.Select(rate => NumeratorOver(common, rate))];

        // Negative exponents are denominators too.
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

    /// <summary>The field with 1 in place of each variable whose rate is zero.</summary>
    public PolynomialField WithConstantsAtOne()
    {
        return new(Field, Array.ConvertAll(rates, rate => rate.Substitute(ValueOf)));

        Polynomial? ValueOf(int symbol) => symbol < Variables && rates[symbol].IsZero ? new(1) : null;
    }

    /// <summary>The field of some fluxes in the same variables.</summary>
    public PolynomialField Only(List<FluxColumn> fluxes)
    {
        return new(Field, [.. Enumerable.Range(0, Variables).Select(RateOf)]);

        Polynomial RateOf(int variable) =>
            fluxes.Aggregate(Polynomial.Zero, (sum, flux) => sum + (flux[variable] * flux.Monomial));
    }

    /// <summary>The terms of the rates, by their monomials in the variables.</summary>
    public List<FluxColumn> Fluxes() =>
        [
            .. from variable in Enumerable.Range(0, Variables)
            from part in rates[variable].Collect(symbol => symbol < Variables)
            group (variable, part.Coefficient) by part.Monomial into entries
            select new FluxColumn(entries.Key, PolynomialRow.Of(entries)),
        ];

    /// <summary>
    /// The rows of φ ↦ Σ f_i ∂φ/∂x_i, with polynomials in the parameters as entries, on the columns that are kept.
    /// </summary>
    public List<PolynomialRow> LieRows(MonomialBasis basis, Func<Monomial, bool> keep)
    {
        List<(Monomial Shift, Polynomial Coefficient)>[] terms = [.. Enumerable.Range(0, Variables).Select(ShiftsOf)];
        var keys = new MonomialTable();
        var rows = new List<List<(int Column, Polynomial Value)>>();
        for (int column = 0; column < basis.Count; column++)
        {
            Monomial monomial = basis[column];
            if (!keep(monomial))
                continue;
            foreach ((int variable, int exponent) in monomial.Powers)
            {
                Budget.Spend(StepsPerEntry * terms[variable].Count);
                foreach ((Monomial shift, Polynomial coefficient) in terms[variable])
                {
                    int row = keys.Intern(monomial, shift, monomial.Hash + shift.Hash);
                    Add(row, column, exponent == 1 ? coefficient : coefficient * (Rational)exponent);
                }
            }
        }

        return rows.ConvertAll(PolynomialRow.Of);

        // Columns are written in order, so a repeated entry is the last of its row.
        void Add(int row, int column, Polynomial value)
        {
            if (row == rows.Count)
                rows.Add([]);
            if (rows[row] is [.., var last] && last.Column == column)
                rows[row][^1] = (column, last.Value + value);
            else
                rows[row].Add((column, value));
        }
    }

    private static Polynomial NumeratorOver(Denominator common, FractionSum rate)
    {
        Polynomial sum = Polynomial.Zero;
        foreach ((Polynomial numerator, Denominator denominator) in rate.Fractions)
            sum += numerator * (common / denominator).Expand();
        return sum;
    }

    /// <summary>The terms of f_i/x_i, by their monomials in the variables.</summary>
    private List<(Monomial Shift, Polynomial Coefficient)> ShiftsOf(int variable) =>
        rates[variable]
            .Collect(symbol => symbol < Variables)
            .ConvertAll(part => (part.Monomial / Monomial.Of(variable), part.Coefficient));
}
