namespace ConsLaw.Models;

/// <summary>A model as exact algebra: variable i changes at the rate <c>Rates[i]</c>, a rational function of the symbols.</summary>
internal sealed class VectorField(SymbolTable symbols, IReadOnlyList<FractionSum> rates)
{
    private string? unknownStem;

    public SymbolTable Symbols { get; } = symbols;

    public IReadOnlyList<FractionSum> Rates { get; } = rates;

    public int Dimension => Rates.Count;

    /// <summary>The unknown functions that the rates hold, by ascending symbol.</summary>
    public IReadOnlyList<UnknownFunction> Unknowns { get; init; } = [];

    /// <summary>One more than the greatest symbol in use, the unknown functions included.</summary>
    public int SymbolCount => Unknowns is [.., var last] ? last.Symbol + 1 : Symbols.Count;

    /// <summary>Sentences on where the field differs from the model as written.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The model's events; null for a field that was derived from another.</summary>
    public EventEffects? Events { get; init; }

    /// <summary>If this is a fast field, how it came from the model's.</summary>
    public TimeScales? TimeScales { get; init; }

    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    public static VectorField Of(Model model, AnalysisOptions options) =>
        options.Truncation is { } truncation
            ? TimeScales.FastField(model, options, truncation)
            : new FieldBuilder(model, options).Build();

    /// <summary>A symbol's name. The unknown functions are numbered from 1 under a stem of their own.</summary>
    public string NameOf(int symbol) =>
        symbol < Symbols.Count
            ? Symbols[symbol].Name
            : $"{unknownStem ??= Symbols.FreeStem("u")}{Unknowns.Count(unknown => unknown.Symbol <= symbol)}";

    /// <summary>A function of the symbols as a formula.</summary>
    public string Describe(FractionSum function) => new PolynomialText(Symbols, new Notation(NameOf)).Sum(function);

    /// <summary>Another field in the same symbols.</summary>
    public VectorField WithRates(IReadOnlyList<FractionSum> others) => new(Symbols, others) { Unknowns = Unknowns };

    /// <summary>This field, for a job that cannot work with unknown functions.</summary>
    /// <exception cref="ModelException">A rate holds one.</exception>
    public VectorField WithoutUnknowns(Model model, string job) =>
        Unknowns is not [var first, ..]
            ? this
            : throw new ModelException(
                new(model.Source),
                $"{first.Description}, and {job} needs explicit rates",
                Unknowns.All(unknown => unknown.YieldsToValues)
                    ? "Add --numeric, which makes them so"
                    : "Use the command find, which takes any rate"
            );

    /// <summary>The derivative along the field, Σ f_i ∂φ/∂x_i.</summary>
    public FractionSum Derivative(Polynomial function)
    {
        var sum = new FractionSum.Builder();
        foreach ((Rational coefficient, Monomial monomial) in function)
        {
            foreach ((int variable, int exponent) in monomial.SplitAt(Dimension).Below.Powers)
                sum.AddProduct(
                    new Polynomial(coefficient * exponent, monomial * Monomial.Of(variable, -1)),
                    Rates[variable]
                );
        }

        return sum.ToSum();
    }

    /// <summary>The exact test that every law passes before it is reported.</summary>
    public bool Conserves(Polynomial function) => Derivative(function).IsIdenticallyZero();
}
