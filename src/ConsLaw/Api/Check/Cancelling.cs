using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw;

/// <summary>Whether a sum looks like zero in floating point. It chooses words, and never a verdict.</summary>
internal static class Cancelling
{
    private const int States = 8;
    private const int FewestDefinedStates = 3;
    private const double RelativeRounding = 1e-11;
    private const double LeastValue = 0.25;
    private const double RangeOfValues = 2;

    // Its multiples are spread evenly modulo 1, and are the same on every machine.
    private const double GoldenRatio = 0.618_033_988_749_894_9;

    public static bool AtSeveralStates(IReadOnlyList<Expression> terms)
    {
        int draws = 0;
        double[][] defined = [.. Enumerable.Range(0, States).Select(_ => AtNextState()).Where(AreInformative)];
        return defined.Length >= FewestDefinedStates && defined.All(Cancel);

        double Draw() => LeastValue + (RangeOfValues * (++draws * draws * GoldenRatio % 1));

        double[] AtNextState()
        {
            var state = new Dictionary<string, double>();
            double ValueOf(string name) => state.TryGetValue(name, out double known) ? known : state[name] = Draw();
            double time = Draw();
            return [.. terms.Select(term => FloatingFormula.Value(term, ValueOf, time))];
        }
    }

    private static bool AreInformative(double[] values) => double.IsNormal(values.Sum(Math.Abs));

    private static bool Cancel(double[] values) => Math.Abs(values.Sum()) <= RelativeRounding * values.Sum(Math.Abs);
}
