using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// Takes the orders of magnitude of a truncation from a trajectory, since initial values are often 0 and seldom typical.
/// </summary>
internal static class SimulatedOrders
{
    private const double Tolerance = 1e-5;

    /// <summary>
    /// The truncation with an order for each variable, and for each parameter whose value is not rational. It is
    /// unchanged if it has no scale or the model cannot be simulated.
    /// </summary>
    /// <exception cref="ModelException">The scale or a value that was set is at fault.</exception>
    public static Truncation Complete(Truncation truncation, Model model, AnalysisOptions options)
    {
        if (truncation.Scale is not { } scale)
            return truncation;
        double logScale = Magnitudes.LogOfScale(scale);
        SymbolTable symbols = new FieldBuilder(model, options).Symbols;
        bool IsOpen(int symbol) =>
            (symbol < symbols.VariableCount || symbols[symbol].Value is null)
            && symbols[symbol].Name != truncation.Small
            && !truncation.Orders.ContainsKey(symbols[symbol].Name);
        int[] open = [.. Enumerable.Range(0, symbols.Count).Where(IsOpen)];
        if (open.Length == 0 || Simulate(model, symbols, options.Values) is not [_, _, ..] samples)
            return truncation;

        int? OrderOf(int symbol) =>
            samples.Max(sample => Math.Abs(sample.Values[symbol])) is var size && Simulator.IsScale(size)
                ? (int)Math.Round(Math.Log(size) / logScale)
                : null;

        // What stays at 0 is smaller than all that does not.
        int vanishing = 1 + (Enumerable.Range(0, symbols.VariableCount).Max(OrderOf) ?? 0);
        Dictionary<string, int> found = open.Where(symbol => !double.IsNaN(samples[0].Values[symbol]))
            .ToDictionary(symbol => symbols[symbol].Name, symbol => OrderOf(symbol) ?? vanishing);
        return truncation with
        {
            Orders = new Dictionary<string, int>(truncation.Orders.Concat(found)),
            SimulatedUntil = samples[^1].Time,
        };
    }

    // As much of the trajectory as there is, and as the work allows.
    private static List<Sample> Simulate(Model model, SymbolTable symbols, IReadOnlyDictionary<string, string> values)
    {
        List<Sample> samples = [];
        try
        {
            var options = new SimulationOptions
            {
                Duration = Settling.Of(model, values).Duration,
                Tolerance = Tolerance,
                Values = values,
            };
            Budget.TryWithin(Effort.TimeScales.HorizonRun, () =>
            {
                foreach (Sample sample in Sample.Along(model, symbols, options, progress: null))
                    samples.Add(sample);
            });
        }
        catch (ModelException)
        {
            // The initial values then give the orders, or say what is missing.
        }

        return samples;
    }
}
