using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The state at an output time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Values">The variables and parameters by their numbers, each in the measure that laws use; NaN for one without a value.</param>
/// <param name="Events">The events executed since the sample before.</param>
internal sealed record Sample(double Time, double[] Values, string[] Events)
{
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
            .Select(visit =>
            {
                Budget.Spend(30L * symbols.Count);
                return new Sample(
                    visit.Time,
                    [
                        .. Enumerable
                            .Range(0, symbols.Count)
                            .Select(symbol =>
                                visit.Model.Measured(symbols[symbol].Quantity)
                                ?? symbols[symbol].Value?.ToDouble()
                                ?? double.NaN
                            ),
                    ],
                    [.. visit.Events.Order(NaturalOrder.Instance)]
                );
            });
}
