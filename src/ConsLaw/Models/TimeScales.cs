namespace ConsLaw.Models;

/// <summary>How a fast field came from a model's field.</summary>
/// <param name="Full">The model's field.</param>
/// <param name="Dominant">The terms of lowest order of each rate.</param>
/// <param name="Orders">The order of each variable's relative rate, f_i/x_i; null if it is constant.</param>
/// <param name="Cut">Variables of a higher order are frozen in the fast field.</param>
internal sealed record TimeScales(VectorField Full, FractionSum[] Dominant, long?[] Orders, long Cut)
{
    /// <summary>The orders that were used. Given these, the same field follows with no simulation.</summary>
    public required Truncation Truncation { get; init; }

    /// <summary>The truncated system of Desoeuvres et al., with the slower variables frozen.</summary>
    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    public static VectorField FastField(Model model, AnalysisOptions options, Truncation truncation)
    {
        // Values go in after the truncation, which needs the symbols; but an exponent needs its value at once.
        bool HasOrder(string name) => name == truncation.Small || truncation.Orders.ContainsKey(name);
        VectorField valued = new FieldBuilder(model, options, name => name == truncation.Small).Build();
        VectorField symbolic = new FieldBuilder(model, options, static _ => true).Build();
        if (symbolic.Unknowns.Count > valued.Unknowns.Count)
            symbolic = new FieldBuilder(model, options, HasOrder).Build();

        try
        {
            return Truncate(symbolic, valued, truncation);
        }
        catch (DivideByZeroException)
        {
            throw new ModelException(
                new(model.Source),
                "with these values the truncated system divides by zero",
                "Change the orders, or the values that are zero"
            );
        }
    }

    private static VectorField Truncate(VectorField symbolic, VectorField valued, Truncation truncation)
    {
        SymbolTable symbols = valued.Symbols;
        var magnitudes = new Magnitudes(symbolic, truncation);
        var terms = new LeadingTerms(symbolic, magnitudes, symbols);
        (FractionSum Part, long? Order)[] leading = [.. symbolic.Rates.Select(terms.Of)];
        long?[] orders = [.. leading.Select((part, variable) => part.Order - magnitudes.Of(Monomial.Of(variable)))];
        long cut = truncation.Cut ?? orders.Min() ?? 0;
        if (cut < orders.Min())
        {
            throw new ModelException(
                new($"--cut {cut}"),
                "no variable is that fast",
                $"The time scales have the orders {string.Join(", ", orders.OfType<long>().Distinct().Order())}"
            );
        }

        var full = new VectorField(symbols, [.. symbolic.Rates.Select(terms.Valued)])
        {
            Unknowns = symbolic.Unknowns,
            AllUnknowns = symbolic.AllUnknowns,
            Rules = valued.Rules,
            Assumptions = valued.Assumptions,
            Events = valued.Events,
        };
        FractionSum[] dominant = [.. leading.Select(part => part.Part)];
        string[] onUnknowns = symbolic.Unknowns.Count > 0 ? ["The unknown functions are taken to have order 0."] : [];
        return new(symbols, [.. dominant.Select((rate, variable) => orders[variable] <= cut ? rate : FractionSum.Zero)])
        {
            Unknowns = symbolic.Unknowns,
            AllUnknowns = symbolic.AllUnknowns,
            Assumptions = [.. valued.Assumptions, .. onUnknowns],
            Events = valued.Events,
            TimeScales = new(full, dominant, orders, cut) { Truncation = truncation },
        };
    }
}
