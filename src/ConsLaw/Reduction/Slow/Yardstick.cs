using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Slow;

/// <summary>An accurate simulation of the original model, against which reduced ones are measured.</summary>
internal sealed class Yardstick
{
    /// <summary>The error is taken at so many equal steps, time 0 left out.</summary>
    public const int Steps = 100;

    /// <summary>The integrator's tolerance for the original and for the final figure.</summary>
    public const double FineTolerance = 1e-8;

    /// <summary>That for a trial. It leaves the errors of the integration far below those of the reduction.</summary>
    public const double TrialTolerance = 1e-5;

    /// <summary>The value of what has none.</summary>
    public const string StandIn = "1";

    // As a share of the largest size of any variable: no variable's size counts as less.
    private const double LeastSize = 1e-9;

    // The relative error that a variable is given to see how it spreads, and how often.
    private const double Nudge = 1e-7;
    private const int StepsBetweenNudges = 14;

    private readonly Model original;
    private readonly string[] names;
    private readonly double[] scales;

    // What is infinite at some time in the original too, as a logarithm of the time is.
    private readonly HashSet<string> unbounded = [];

    // The values of what rules and events set, which is no variable.
    private readonly Dictionary<string, List<double>> others = [];

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public Yardstick(Model original, SymbolTable symbols, double duration, IReadOnlyDictionary<string, string> standIns)
    {
        this.original = original;
        Options = new()
        {
            Duration = duration,
            Steps = Steps,
            Tolerance = FineTolerance,
            Values = standIns,
        };
        names = [.. Enumerable.Range(0, symbols.VariableCount).Select(variable => symbols[variable].Name)];
        HashSet<string> variables = [.. names];
        foreach ((double time, CompiledModel model, double[] row) in Follow(original, Options))
        {
            foreach ((Quantity other, int register) in model.Outputs.Where(i => !variables.Contains(i.Quantity.Name)))
            {
                others.TryAdd(other.Name, []);
                others[other.Name].Add(model.Tape.Registers[register]);
            }

            Rows.Add(row);
            unbounded.UnionWith(InfiniteIn(model));
            Samples.Add(new(time, Sample.Read(model, symbols, time), []));
        }

        scales = Floored(variable => Rows.Max(row => Math.Abs(row[variable])));
        Sizes = Floored(variable => Samples.Max(sample => Math.Abs(sample.Values[variable])));
    }

    public SimulationOptions Options { get; }

    /// <summary>The original's symbols at time 0 and after each step.</summary>
    public List<Sample> Samples { get; } = [];

    /// <summary>Its variables at those times, each with the meaning that it has in the model's formulas.</summary>
    public List<double[]> Rows { get; } = [];

    /// <summary>The largest magnitude of each variable, in the measure that laws use. It is positive.</summary>
    public double[] Sizes { get; }

    /// <summary>The error of a reduced model. The simulation ends as soon as that is beyond the bound.</summary>
    public Deviation Measure(Model reduced, double bound, double tolerance)
    {
        Deviation largest = Deviation.None;
        double magnification = 0;
        int step = 0;
        try
        {
            foreach (
                (double time, CompiledModel model, double[] row) in Follow(reduced, OptionsFor(reduced, tolerance))
            )
            {
                if (!IsDefined(model, row))
                    return Deviation.Failure(time);
                for (int variable = 0; step > 0 && variable < names.Length; variable++)
                {
                    if (ErrorOf(row, step, variable) is var error && error > largest.Relative)
                        largest = new(error, names[variable], time);
                }

                if (largest.Relative > bound)
                    break;
                if (step++ % StepsBetweenNudges == 1)
                    magnification = Math.Max(magnification, MagnificationIn(model, row));
            }
        }
        catch (ModelException failure)
        {
            return failure.TimeReached is { } time
                ? Deviation.Failure(time)
                : Deviation.Failure(0) with
                {
                    Refusal = failure.Message,
                };
        }

        return largest with
        {
            Magnification = magnification,
        };
    }

    /// <summary>The largest error in what rules and events set, which the error of a model leaves out.</summary>
    /// <exception cref="ModelException">It cannot be simulated.</exception>
    public Deviation MeasureOthers(Model reduced)
    {
        double least = LeastSize * scales.DefaultIfEmpty(1).Max();
        Dictionary<string, double> sizes = others.ToDictionary(
            other => other.Key,
            other => other.Value.Where(double.IsFinite).Select(Math.Abs).Append(least).Max()
        );
        Deviation largest = Deviation.None;
        if (others.Count == 0)
            return largest;

        int step = 0;
        foreach ((double time, CompiledModel model, _) in Follow(reduced, OptionsFor(reduced, FineTolerance)).Skip(1))
        {
            step++;
            foreach ((Quantity other, int register) in model.Outputs.Where(i => others.ContainsKey(i.Quantity.Name)))
            {
                double error = Math.Abs(model.Tape.Registers[register] - others[other.Name][step]) / sizes[other.Name];
                if (double.IsFinite(error) && error > largest.Relative)
                    largest = new(error, other.Name, time);
            }
        }

        return largest;
    }

    /// <summary>The <see cref="Rows"/> of a reduced model.</summary>
    /// <exception cref="ModelException">It cannot be simulated.</exception>
    public IEnumerable<double[]> RowsOf(Model reduced) =>
        Follow(reduced, OptionsFor(reduced, FineTolerance)).Select(visit => visit.Row);

    public double ErrorOf(double[] row, int step, int variable) =>
        Math.Abs(row[variable] - Rows[step][variable]) / scales[variable];

    /// <summary>How to simulate a reduced model, in which the start of an eliminated variable is a parameter.</summary>
    public SimulationOptions OptionsFor(Model reduced, double tolerance)
    {
        bool StandsIn(Quantity quantity) =>
            quantity is { Initial: null, Assignment: null }
            && (Options.Values.ContainsKey(quantity.Name) || !original.Index.Quantities.ContainsKey(quantity.Name));
        Dictionary<string, string> values = reduced.Quantities.Where(StandsIn).ToDictionary(i => i.Name, _ => StandIn);
        return Options with { Tolerance = tolerance, Values = values };
    }

    // Other simulators stop at a division by zero, even where its result would drop out.
    private bool IsDefined(CompiledModel model, double[] row) =>
        row.All(double.IsFinite) && InfiniteIn(model).All(unbounded.Contains);

    private static IEnumerable<string> InfiniteIn(CompiledModel model) =>
        from output in model.Outputs
        where double.IsInfinity(model.Tape.Registers[output.Register])
        select output.Quantity.Name;

    private IEnumerable<(double Time, CompiledModel Model, double[] Row)> Follow(
        Model source,
        SimulationOptions options
    )
    {
        int[]? registers = null;
        foreach ((double time, CompiledModel model, _) in Simulator.Visit(source, options, progress: null))
        {
            registers ??= RegistersIn(model);
            yield return (time, model, Array.ConvertAll(registers, register => model.Tape.Registers[register]));
        }
    }

    // A small difference of large numbers is only as good as their last digits.
    private double MagnificationIn(CompiledModel model, double[] row)
    {
        int[] registers = RegistersIn(model);
        double[] state = model.State;
        double largest = 0;
        for (int nudged = 0; nudged < state.Length - 1; nudged++)
        {
            double[] moved = [.. state];
            moved[nudged] *= 1 + Nudge;
            model.LoadForOutput(moved);
            for (int variable = 0; variable < row.Length; variable++)
            {
                double change = Math.Abs(model.Tape.Registers[registers[variable]] - row[variable]) / scales[variable];
                largest = double.IsNaN(change) ? double.PositiveInfinity : Math.Max(largest, change / Nudge);
            }
        }

        model.LoadForOutput(state);
        return largest;
    }

    private int[] RegistersIn(CompiledModel model)
    {
        Dictionary<string, int> listed = model.Outputs.ToDictionary(
            output => output.Quantity.Name,
            output => output.Register
        );
        return Array.ConvertAll(names, name => listed[name]);
    }

    private double[] Floored(Func<int, double> size)
    {
        double[] sizes = [.. Enumerable.Range(0, names.Length).Select(size)];
        double least = LeastSize * sizes.Where(Simulator.IsScale).DefaultIfEmpty(1).Max();
        return Array.ConvertAll(sizes, value => Math.Max(value, least));
    }
}
