using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;

namespace ConsLaw.Reduction.Slow;

/// <summary>Writes functions of the original's symbols, the pools and a solver's named coefficients as formulas.</summary>
internal sealed class SlowFormulas
{
    private readonly Dictionary<int, string> names;
    private readonly ExpandedRates formulas;

    /// <param name="field">The original's field.</param>
    /// <param name="chart">The pools.</param>
    /// <param name="solver">The named coefficients.</param>
    /// <param name="symbolAt">The formula of each variable and parameter.</param>
    /// <param name="nameOpen">What to write for a function that has no formula.</param>
    /// <param name="abbreviations">Takes the coefficients and the long functions.</param>
    public SlowFormulas(
        VectorField field,
        Chart chart,
        FastSolver solver,
        Func<int, Expression> symbolAt,
        Func<UnknownFunction, Expression> nameOpen,
        Abbreviations abbreviations
    )
    {
        names = chart.Pools.ToDictionary(pool => pool.Symbol, pool => pool.Name);
        Expression NameOf(UnknownFunction unknown) =>
            names.TryGetValue(unknown.Symbol, out string? name) ? new Reference(name) : nameOpen(unknown);
        formulas = new(field, symbolAt, NameOf, abbreviations);
        foreach ((int symbol, FractionSum value) in solver.Definitions)
        {
            Expression formula = Write(value);
            names[symbol] = abbreviations.Define(abbreviations.NewName("c"), formula).Name;
        }
    }

    /// <summary>A function, with its positive terms first.</summary>
    public Expression Write(FractionSum function) => PolynomialFormulas.PositiveTermsFirst(formulas.Of(function));

    /// <summary>A solution in closed form.</summary>
    public Expression Write(FastSolution solution)
    {
        if (solution is QuotientSolution quotient)
            return Folded.Quotient(Write(quotient.Numerator), Write(quotient.Denominator));

        (_, FractionSum a, FractionSum b, FractionSum c, int sign, bool wouldCancel) = (RootSolution)solution;
        FractionSum two = new Polynomial(2 * sign);
        if (b.Fractions.Count == 0)
            return Folded.Product([new Number(sign), Folded.Root(Folded.Quotient(Write(-c), Write(a)), 2)]);

        // Both forms are multiplied through by the sign, so that the root is added to what has the same sign.
        FractionSum size = b * new Polynomial(wouldCancel ? sign : -sign);
        Expression product =
            a.TermCount == 1 && c.TermCount == 1
                ? Write(a * c * new Polynomial(-4))
                : Folded.Product([new Number(-4), Write(a), Write(c)]);
        Expression root = Folded.Root(Folded.Sum([Folded.Power(Write(size), 2), product]), 2);
        Expression sum = Folded.Sum([Write(size), root]);
        return wouldCancel ? Folded.Quotient(Write(-c * two), sum) : Folded.Quotient(sum, Write(a * two));
    }
}
