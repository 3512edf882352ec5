using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// The numbers by which an elimination is judged: the model's values and, if they are asked for, the sizes that the
/// variables reach in a rough simulation. They guide a choice among solutions that are all exact.
/// </summary>
internal sealed class TypicalValues(Model model, VectorField full, IReadOnlyDictionary<string, string> settings)
{
    private const int Samples = 50;
    private const double Tolerance = 1e-5;

    // The integrator's matrices are dense.
    private const int MostVariablesSimulated = 300;

    // As a share of the largest size. A variable that stays below it is as good as 0.
    private const double LeastSize = 1e-12;

    /// <summary>As much of a simulation as the work allows; empty if there is none.</summary>
    public IReadOnlyList<Sample> Trajectory => field ??= Simulate();

    private double[] Sizes => field ??= Measure();

    private StandIns StandIns => field ??= new(model, full.Symbols, settings);

    /// <summary>The value at time 0: exact if the model gives it so, else a stand-in.</summary>
    public Rational Of(int symbol) => full.Symbols[symbol].Value ?? StandIns.Of(full.Symbols[symbol]);

    /// <summary>The largest magnitude that a variable reaches. It is positive.</summary>
    public double SizeOf(int variable) => Sizes[variable];

    private List<Sample> Simulate()
    {
        var samples = new List<Sample>();
        if (full.Dimension > MostVariablesSimulated)
            return samples;

        var options = new SimulationOptions
        {
            Values = settings,
            Steps = Samples,
            Tolerance = Tolerance,
        };
        try
        {
            Budget.TryWithin(Effort.Reduce.RoughSimulation, () =>
            {
                foreach (Sample sample in Sample.Along(model, full.Symbols, options, progress: null))
                    samples.Add(sample);
            });
        }
        catch (ModelException)
        {
            // A model that cannot be simulated, or not that far, can still be reduced.
        }

        return samples;
    }

    private double[] Measure()
    {
        double Reached(int variable) =>
            Trajectory
                .Select(sample => sample.Values[variable])
                .Append(Of(variable).ToDouble())
                .Where(double.IsFinite)
                .Select(Math.Abs)
                .DefaultIfEmpty()
                .Max();
        double[] sizes = [.. Enumerable.Range(0, full.Dimension).Select(Reached)];
        double[] nonZero = [.. sizes.Where(size => size > 0).DefaultIfEmpty(1)];

        // With no trajectory, to start at 0 says nothing of a variable's size.
        double least = Trajectory.Count > 1 ? LeastSize * nonZero.Max() : nonZero.Min();
        return Array.ConvertAll(sizes, size => Math.Max(size, least));
    }
}
