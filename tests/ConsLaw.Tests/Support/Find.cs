using ConsLaw.Laws;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Tests.Support;

/// <summary>Runs <c>find</c> on a model's text, and compares its laws with formulas.</summary>
internal static class Find
{
    public static FindResult In(string model, int? degree = null, FindOptions? options = null) =>
        In(Model.Parse(model), degree, options);

    public static FindResult In(Model model, int? degree = null, FindOptions? options = null) =>
        ConservationLaws.Find(
            model,
            (options ?? new()) with
            {
                Degree = degree,
            },
            null,
            TestContext.Current.CancellationToken
        );

    public static int[] Counts(this FindResult result) => [.. result.Dimensions.Select(dimension => (int)dimension)];

    /// <summary>A formula in the symbols of a result's model.</summary>
    public static Polynomial Formula(this FindResult result, string formula)
    {
        var probe = VectorField.Of(Model.Parse($"probe' = {formula}"), new());
        return probe
            .Rates[0]
            .AsPolynomial!.Substitute(symbol => new Polynomial(
                1,
                Monomial.Of(result.Symbols.IndexOf(probe.Symbols[symbol].Name))
            ));
    }

    /// <summary>The laws are exactly these, in any order.</summary>
    public static void AssertLaws(this FindResult result, params string[] expected) =>
        Assert.Equal(
            expected
                .Select(formula => ConsLaw.Models.PolynomialText.Plain(result.Formula(formula), result.Symbols))
                .Order(),
            result.Laws.Select(law => law.Expression).Order()
        );

    /// <summary>Whether a polynomial without a constant term is a combination, over Q(k), of products of the laws of no higher degree.</summary>
    public static bool Generates(this FindResult result, Polynomial polynomial, Law? without = null)
    {
        IEnumerable<(Polynomial, int)> factors = result
            .Laws.Where(law => law.Degree is not null && law != without)
            .Select(law => (law.Value, law.Degree!.Value));
        FractionSum[] functions =
        [
            polynomial,
            .. Products
                .UpTo(polynomial.DegreeBelow(result.Symbols.VariableCount), factors)
                .Select(product => product.Value),
        ];
        return ParametricKernel
            .Of(CoefficientMatrix.Over(Scalars.ParametersOf(result.Symbols), functions))
            .Exists(relation => !relation[0].IsZero);
    }
}
