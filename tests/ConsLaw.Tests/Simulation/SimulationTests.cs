using System.Globalization;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Simulation;

public class SimulationTests
{
    [Theory]
    [InlineData("x' = -x; x = 1", 1, 0.36787944117144233)]
    [InlineData("x' = y; y' = -x; x = 0; y = 1", 100, -0.50636564110975879)]
    [InlineData(
        "x' = -0.04*x + 1e4*y*z; y' = 0.04*x - 1e4*y*z - 3e7*y^2; z' = 3e7*y^2; x = 1; y = 0; z = 0",
        40,
        0.7158270687
    )]
    [InlineData("x' = piecewise(1, time < 0.999, 0); x = 0", 1, 0.999)]
    [InlineData("x' = 1; x = 0\nat x > 0.3: x = 0", 1, 0.1)]
    [InlineData("x' = 0; x = 0; k = 1\nat 0.5 after time > 0.2: x = time", 1, 0.2)]
    [InlineData("A -> ; A + A^1.5\nA = 1", 1000, 0)]
    [InlineData("x' = -sqrt(x); x = 1", 1, 0.25)]
    [InlineData("x' = -sqrt(x); x = 1", 5, 0)]
    [InlineData("x' = (1 - x)^0.5; x = 0", 5, 1)]
    [InlineData("x' = -x + x*ln(x); x = 1", 50, 0)]
    [InlineData("species $A in c; A' = 1; A = 0; c = 1\nat (time >= 0.5): A = 2, c = 4", 1, 1)]
    [InlineData("species A in c; A = 0; c = 1\nat (time >= 0.5): A = 2, c = 4", 1, 0.5)]
    [InlineData("x' = (time - 10)*x; x = 1", 20, 1)]
    [InlineData("T' = r*T - piecewise(kill, time < 30, 0)*T; T = 1; r = 0.5; kill = 2", 120, 1)]
    [InlineData("x' = 1e-20 + 10*x*(1 - x); y' = -y; x = 0; y = 1", 4.6, 0.0867252)]
    [InlineData("x' = k*y - 2*x; y' = k*x - 2*y; x = 1; y = 1; k = 0\nat time > 30: k = 4", 60, 1)]
    [InlineData("x' = piecewise(1, time % 1 < 0.5, 0); x = 0", 100, 50)]
    [InlineData("x' = 0; x = 0\nat time % 24 > 12: x = x + 1", 2400, 100)]
    public void KnownSolutions(string model, double time, double expected) =>
        Assert.Equal(
            expected,
            Trajectory
                .Of(
                    Model.Parse(model),
                    new() { Duration = time, Steps = 1 },
                    null,
                    TestContext.Current.CancellationToken
                )
                .Values[1][0],
            1e-6
        );

    [Theory]
    [InlineData("x' = -k*x; x = 1", "'k' has no value")]
    [InlineData("J: A -> B;\nA = 1; B = 0", "J, which has no rate")]
    [InlineData("x' = -delay(x, 1); x = 1", "delay(x, 1)")]
    [InlineData("x' = x^2; x = 1", "fails at time 1")]
    [InlineData("x' = -1 - sqrt(x); x = 1", "fails at time 0.61")]
    public void WhatCannotBeSimulatedIsRefusedByName(string model, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ModelException>(() =>
                    Trajectory.Of(Model.Parse(model), null, null, TestContext.Current.CancellationToken)
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void PreyThatNearlyDiesOutKeepsItsOrbit()
    {
        Trajectory run = Run("x' = x*(1 - y); y' = y*(x - 1); x = 40; y = 1", 100);

        Assert.Empty(run.Warnings);
        Assert.Equal(41 - Math.Log(40), run.Values[^1].Sum(value => value - Math.Log(value)), 1e-4);
    }

    [Fact]
    public void GrowthFromTooSmallAValueGetsAWarning()
    {
        Trajectory run = Run("x' = piecewise(-50, time < 10, 1)*x; x = 1", 20);

        Assert.StartsWith("x gets too small to follow", Assert.Single(run.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x' = x; y' = x - y; x = 0; y = 1")]
    [InlineData("x' = x; x = 1\nat time > 1: x = 0")]
    public void AnExactZeroStaysWithoutAWarning(string model)
    {
        Trajectory run = Run(model, 100);

        Assert.Empty(run.Warnings);
        Assert.Equal(0, run.Values[^1][0]);
    }

    [Fact]
    public void TheCsvHasAHeader() =>
        Assert.Equal(
            "time,x\n0,0\n0.5,1\n1,2\n",
            Trajectory
                .Of(
                    Model.Parse("x' = 2; x = 0"),
                    new() { Duration = 1, Steps = 2 },
                    null,
                    TestContext.Current.CancellationToken
                )
                .ToCsv()
        );

    [Fact]
    public void TheSbmlTestSuitesTrajectoriesAreMatched()
    {
        var differing = new List<string>();
        int compared = 0;
        foreach (string path in Outside.Models("sbml-test-suite", "*-sbml-l?v?.xml"))
        {
            string stem = path[..path.LastIndexOf("-sbml-", StringComparison.Ordinal)];
            Dictionary<string, string> settings = File.ReadLines($"{stem}-settings.txt")
                .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                .Where(pair => pair.Length == 2)
                .ToDictionary(pair => pair[0], pair => pair[1]);
            try
            {
                Model model = Model.Load(path);
                var run = Trajectory.Of(
                    model,
                    new() { Duration = Number(settings["duration"]), Steps = (int)Number(settings["steps"]) },
                    null,
                    TestContext.Current.CancellationToken
                );
                compared++;
                if (
                    Mismatch(
                        model,
                        run,
                        settings,
                        [
                            .. File.ReadLines($"{stem}-results.csv")
                                .Where(line => line != "")
                                .Select(line => line.Split(',', StringSplitOptions.TrimEntries)),
                        ]
                    ) is
                    { } where
                )
                    differing.Add($"{Path.GetFileName(path)}: {where}");
            }
            catch (ModelException)
            {
                // A refusal is no mismatch.
            }
        }

        Assert.True(differing.Count == 0, string.Join('\n', differing));
        Assert.InRange(compared, 450, int.MaxValue);
    }

    private static Trajectory Run(string model, double duration) =>
        Trajectory.Of(Model.Parse(model), new() { Duration = duration }, null, TestContext.Current.CancellationToken);

    private static double Number(string text) =>
        text.ToUpperInvariant() switch
        {
            "INF" => double.PositiveInfinity,
            "-INF" => double.NegativeInfinity,
            _ => double.Parse(text, CultureInfo.InvariantCulture),
        };

    private static string? Mismatch(
        Model model,
        Trajectory run,
        Dictionary<string, string> settings,
        string[][] reference
    )
    {
        var constants = new InitialValues(model, new Dictionary<string, string>());
        double? Value(Quantity quantity, int row) =>
            run.Names.ToList().IndexOf(quantity.Name) is >= 0 and int column
                ? run.Values[row][column]
                : constants.Of(quantity)?.ToDouble();
        foreach ((int column, string name) in reference[0].Index().Skip(1))
        {
            bool IsListedAs(string measure) =>
                settings[measure].Split(',', StringSplitOptions.TrimEntries).Contains(name);
            for (
                int row = 0;
                row < run.Times.Count && model.Index.Quantities.TryGetValue(name, out Quantity? quantity);
                row++
            )
            {
                double? value =
                    quantity.IsConcentration && IsListedAs("amount")
                        ? Value(quantity, row) * Value(quantity.Compartment, row)
                    : quantity is { IsConcentration: false, Compartment.IsZeroDimensional: false }
                    && IsListedAs("concentration")
                        ? Value(quantity, row) / Value(quantity.Compartment, row)
                    : Value(quantity, row);
                double expected = Number(reference[row + 1][column]);
                if (
                    value is { } actual
                    && !actual.Equals(expected)
                    && !(
                        Math.Abs(actual - expected)
                        <= Number(settings["absolute"]) + (Number(settings["relative"]) * Math.Abs(expected))
                    )
                )
                    return $"{name} is {actual}, not {expected}, at time {run.Times[row]}";
            }
        }

        return null;
    }
}
