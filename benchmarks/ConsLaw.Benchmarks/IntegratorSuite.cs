using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ConsLaw.Simulation;

namespace ConsLaw.Benchmarks;

/// <summary>
/// The integrator beside SciPy's LSODA at equal accuracy, on each SBML file without events or jumps; and on a generated
/// stiff network. For each accuracy, each program counts with its quickest run that reaches it. The times are taken
/// within the processes. They leave out compiling the model, unless they are said to be with set-up.
/// </summary>
internal static class IntegratorSuite
{
    private const double Duration = 100;
    private const int Steps = 100;
    private const int Repeats = 5;
    private const double PeerSeconds = 60;

    // As a share of the largest size of any variable: no variable's size counts as less.
    private const double LeastSize = 1e-9;

    private static readonly double[] Tolerances = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];
    private static readonly double[] Accuracies = [1e-3, 1e-6];

    /// <param name="Error">The largest error at any output, as a share of its variable's largest size.</param>
    /// <param name="Seconds">The time from the first output to the last.</param>
    /// <param name="SetUp">The time before that.</param>
    private sealed record Trial(double Error, double Seconds, double SetUp = 0);

    public static void Run(string folder)
    {
        List<(Trial[] Ours, Trial[] Peer)> models = [];
        Table.Header([
            "Model",
            "Variables",
            .. Accuracies.SelectMany(error => (string[])[$"conslaw, {error:0e0}", $"LSODA, {error:0e0}"]),
        ]);
        foreach (string path in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            if (Compare(path) is { } trials)
                models.Add(trials);
        }

        Table.Header(
            "Error",
            "Reached by conslaw",
            "By LSODA",
            "Median, conslaw",
            "Median, LSODA",
            "LSODA over conslaw, geometric mean",
            "conslaw is slower on",
            "With its set-up, on"
        );
        foreach (double accuracy in Accuracies)
            Summarise(
                accuracy,
                [.. models.Select(model => (Quickest(accuracy, model.Ours), Quickest(accuracy, model.Peer)))]
            );

        Table.Header("Tolerance", "Median time with set-up", "Median error", "Ninth decile", "Largest error");
        foreach ((int i, double tolerance) in Tolerances.Index())
        {
            double[] errors = [.. models.Select(model => model.Ours[i].Error).Order()];
            string time = Table.Time(Median(models.Select(model => model.Ours[i].Seconds + model.Ours[i].SetUp)));
            Table.Row(
                $"{tolerance:0e0}",
                time,
                $"{Median(errors):0e0}",
                $"{errors[errors.Length * 9 / 10]:0e0}",
                $"{errors[^1]:0e0}"
            );
        }

        StiffNetwork.Run();
    }

    private static (Trial[] Ours, Trial[] Peer)? Compare(string path)
    {
        Model model;
        CompiledModel compiled;
        try
        {
            model = Model.Load(path);
            compiled = new(model, new Dictionary<string, string>());
        }
        catch (ModelException)
        {
            return null;
        }

        if (PythonRates.Of(compiled) is not { } source)
            return null;
        double[] numbers = [Duration, Steps, Simulator.NegligibleSize(compiled.State), .. Tolerances];
        IEnumerable<string> arguments = numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
        Measurement python = Measurement.OfPython("lsoda.py", arguments, source, PeerSeconds);
        if (!python.Finished || StatesIn(python.Json.GetProperty("reference")) is not { } reference)
            return null;

        Trial Read(JsonElement run) =>
            new(Error(StatesIn(run.GetProperty("states")), reference), run.GetProperty("seconds").GetDouble());
        Trial[] peer = Array.ConvertAll(python.Items("runs"), Read);
        Trial[] ours = Array.ConvertAll(Tolerances, tolerance =>
            Enumerable
                .Range(0, Repeats)
                .Select(_ => Simulate(model, tolerance, reference))
                .MinBy(trial => trial.Seconds)!
        );
        IEnumerable<Trial?> times = Accuracies.SelectMany(error =>
            (Trial?[])[Quickest(error, ours), Quickest(error, peer)]
        );
        IEnumerable<string> cells = times.Select(time => time is not null ? Table.Time(time.Seconds) : "not reached");
        Table.Row([Path.GetFileNameWithoutExtension(path), reference[0].Length, .. cells]);
        return (ours, peer);
    }

    private static Trial Simulate(Model model, double tolerance, double[][] reference)
    {
        var options = new SimulationOptions
        {
            Duration = Duration,
            Steps = Steps,
            Tolerance = tolerance,
        };
        var clock = Stopwatch.StartNew();
        try
        {
            IEnumerable<(double, CompiledModel Model, IReadOnlySet<string>)> visits = Simulator.Visit(
                model,
                options,
                null
            );
            double setUp = clock.Elapsed.TotalSeconds;
            double[][] states = [.. visits.Select(visit => visit.Model.State)];
            double seconds = clock.Elapsed.TotalSeconds - setUp;
            return new(Error(states, reference), seconds, setUp);
        }
        catch (ModelException)
        {
            return new(double.PositiveInfinity, clock.Elapsed.TotalSeconds);
        }
    }

    private static double[][]? StatesIn(JsonElement states) =>
        states.ValueKind == JsonValueKind.Null
            ? null
            :
            [
                .. states
                    .EnumerateArray()
                    .Select(state => state.EnumerateArray().Select(value => value.GetDouble()).ToArray()),
            ];

    private static double Error(double[][]? states, double[][] reference)
    {
        if (states is null)
            return double.PositiveInfinity;
        double[] sizes = [.. reference[0].Select((_, i) => reference.Max(state => Math.Abs(state[i])))];
        double least = Math.Max(LeastSize * sizes.Max(), double.Epsilon);
        double Deviation(int i) => states.Zip(reference, (state, exact) => Math.Abs(state[i] - exact[i])).Max();
        return sizes.Select((size, i) => Deviation(i) / Math.Max(size, least)).Max();
    }

    private static Trial? Quickest(double accuracy, Trial[] trials) =>
        trials.Where(trial => trial.Error <= accuracy).MinBy(trial => trial.Seconds);

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private static void Summarise(double accuracy, (Trial? Ours, Trial? Peer)[] times)
    {
        (Trial Ours, Trial Peer)[] both =
        [
            .. times.Where(time => time is (not null, not null)).Select(time => (time.Ours!, time.Peer!)),
        ];
        Table.Row(
            $"{accuracy:0e0}",
            $"{times.Count(time => time.Ours is not null)} of {times.Length}",
            times.Count(time => time.Peer is not null),
            Table.Time(Median(both.Select(time => time.Ours.Seconds))),
            Table.Time(Median(both.Select(time => time.Peer.Seconds))),
            $"{Math.Exp(both.Average(time => Math.Log(time.Peer.Seconds / time.Ours.Seconds))):0.0}",
            both.Count(time => time.Ours.Seconds > time.Peer.Seconds),
            both.Count(time => time.Ours.Seconds + time.Ours.SetUp > time.Peer.Seconds)
        );
    }
}
