namespace ConsLaw.Models;

/// <summary>A model as exact algebra: variable i changes at the rate <c>Rates[i]</c>, a rational function of the symbols.</summary>
internal sealed class VectorField(SymbolTable symbols, IReadOnlyList<FractionSum> rates)
{
    public SymbolTable Symbols { get; } = symbols;

    public IReadOnlyList<FractionSum> Rates { get; } = rates;

    public int Dimension => Rates.Count;

    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    public static VectorField Of(Model model, AnalysisOptions options) => new FieldBuilder(model, options).Build();

    /// <summary>The derivative along the field, Σ f_i ∂φ/∂x_i.</summary>
    public FractionSum Derivative(Polynomial function)
    {
        var sum = new FractionSum.Builder();
        foreach ((Rational coefficient, Monomial monomial) in function)
        {
            foreach ((int variable, int exponent) in monomial.SplitAt(Dimension).Below.Powers)
                sum.AddProduct(new Polynomial(coefficient * exponent, monomial * Monomial.Of(variable, -1)), Rates[variable]);
        }

        return sum.ToSum();
    }

    /// <summary>The exact test that every law passes before it is reported.</summary>
    public bool Conserves(Polynomial function) => Derivative(function).IsIdenticallyZero();
}
