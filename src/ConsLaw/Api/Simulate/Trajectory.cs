using System.Globalization;

namespace ConsLaw;

/// <summary>
/// How far and how finely to simulate. Of the options of an analysis, the values and the limits apply.
/// </summary>
public sealed record SimulationOptions : AnalysisOptions
{
    /// <summary>The end time; the start is 0.</summary>
    public double Duration { get; init; } = 10;

    /// <summary>The number of equal intervals between output times.</summary>
    public int Steps { get; init; } = 100;

    /// <summary>The relative error allowed in each step of the integrator.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The simulation fails once it has taken so many steps and jumps in all.</summary>
    internal long MostSteps { get; init; } = long.MaxValue;
}

/// <summary>A numerical solution of a model. Unlike the other results, it is approximate.</summary>
public sealed class Trajectory
{
    internal Trajectory(
        IReadOnlyList<string> names,
        IReadOnlyList<double> times,
        IReadOnlyList<IReadOnlyList<double>> values
    ) => (Names, Times, Values) = (names, times, values);

    /// <summary>
    /// The species and whatever else can change, in the model's order. Each has the meaning that it has in the model's
    /// formulas.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The output times.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>For each time, the value of each name.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Values { get; }

    /// <summary>
    /// Sentences on how the model was read, on species that their rules make negative, and on variables that grow from
    /// values too small to follow.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Integrates a model with a method for stiff systems.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">By default, 100 steps up to time 10.</param>
    /// <param name="progress">Told the time that has been reached.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">
    /// The model lacks a value, holds something that cannot be simulated, or has no solution up to that time.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The work does not fit the memory limit.</exception>
    public static Trajectory Of(
        Model model,
        SimulationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        return options.Run(
            "The simulation",
            () => Simulation.Simulator.Run(model, options, progress),
            cancellationToken
        );
    }

    /// <summary>
    /// CSV with a header, and a column for the time first. Names are identifiers, so none needs quoting or is a formula
    /// to a spreadsheet.
    /// </summary>
    public string ToCsv()
    {
        static string Line(IEnumerable<string> cells) => $"{string.Join(',', cells)}\n";
        static string Cell(double value) => value.ToString("g12", CultureInfo.InvariantCulture);
        IEnumerable<string> rows = Values.Zip(Times, (row, time) => Line(row.Prepend(time).Select(Cell)));
        return Line(Names.Prepend("time")) + string.Concat(rows);
    }
}
