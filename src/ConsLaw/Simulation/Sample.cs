using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The state at an output time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Values">
/// The variables and parameters by their numbers, each in the measure that laws use; NaN for one without a value.
/// </param>
/// <param name="Events">The events executed since the sample before.</param>
internal sealed record Sample(double Time, double[] Values, string[] Events)
{
    private const long StepsPerValue = 25;

    /// <summary>Simulates the whole model, with no use of its laws.</summary>
    /// <exception cref="ModelException">The model cannot be simulated, or not that far.</exception>
    public static IEnumerable<Sample> Along(
        Model model,
        SymbolTable symbols,
        SimulationOptions options,
        IProgress<string>? progress
    ) =>
        Simulator
            .Visit(model, options, progress)
            .Select(visit => new Sample(
                visit.Time,
                Read(visit.Model, symbols, visit.Time),
                [.. visit.Events.Order(NaturalOrder.Instance)]
            ));

    public double ValueOf(Polynomial polynomial)
    {
        Budget.Spend(StepsPerValue * (polynomial.Count + polynomial.AllPowers.Length));
        double sum = 0;
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            double term = coefficient.ToDouble();
            foreach ((int symbol, int exponent) in monomial.Powers)
                term *= exponent == 1 ? Values[symbol] : Math.Pow(Values[symbol], exponent);
            sum += term;
        }

        return sum;
    }

    public double ValueOf(Expression formula, SymbolTable symbols) =>
        FloatingFormula.Value(formula, name => Values[symbols.IndexOf(name)], Time);

    /// <summary>The values of the symbols in the state that the model is in.</summary>
    public static double[] Read(CompiledModel model, SymbolTable symbols, double time)
    {
        Budget.Spend(StepsPerValue * symbols.Count);
        double[] values = new double[symbols.Count];

        // A constant is numbered after the parameters that define it.
        double Value(Symbol symbol) =>
            symbol.Definition is { } definition
                ? FloatingFormula.Value(definition, name => values[symbols.IndexOf(name)], time)
                : model.Measured(symbol.Quantity) ?? symbol.Value?.ToDouble() ?? double.NaN;
        for (int number = 0; number < values.Length; number++)
            values[number] = Value(symbols[number]);
        return values;
    }
}
