using System.Text.Json;
using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Cli;

/// <summary>Every command ends, and its answer says truly which limit ended it.</summary>
public class LimitTests
{
    private const string LinearSystem = "x0' = k1*x1 - x2; x1' = -k2*x0 - k0*x2; x2' = x1 - x0";

    private const string DenseSystem = """
        x' = a*x^2*y + b*y*z^2 - c*x*z + d
        y' = e*x*y^2 + f*z^2*x - g*y + 1
        z' = h*x*y*z + i*x^2*z - j*y^2 + k*w
        w' = x*y + l*w^2*z - m*x^3
        """;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void BranchesFallBackOnTheHighestDegreeThatFits()
    {
        JsonElement lowered = Partial(LinearSystem, "branches");
        string asked = CommandLine.Run(LinearSystem, "branches", "-", "--degree=3", "--format=json").Output;

        Assert.Equal(3, lowered.GetProperty("degree").GetInt32());
        Assert.Equal(0, lowered.GetProperty("unexplored").GetArrayLength());
        Assert.True(
            JsonElement.DeepEquals(JsonElement.Parse(asked).GetProperty("branches"), lowered.GetProperty("branches"))
        );
        Assert.Matches("above 3 are left out.*--degree", LimitOf(lowered));
    }

    [Fact]
    public void AGroebnerSystemEndsByDefault() =>
        Assert.Matches("by default.*--timeout", LimitOf(Partial(DenseSystem, "cgs")));

    [Fact]
    public void ARankEndsByDefault()
    {
        var random = new SeededRandom(1);
        char Name() => (char)random.Next('a', 'f');
        string Row(int _) =>
            string.Join(", ", Enumerable.Range(0, 6).Select(_ => $"{Name()}*{Name()} - 2*{Name()} + 1"));
        string matrix = string.Join('\n', Enumerable.Range(0, 6).Select(Row));

        Assert.Matches("by default.*--timeout", LimitOf(Partial(matrix, "rank")));
    }

    [Fact]
    public void AModuleOfSyzygiesEndsByDefault()
    {
        var module = SyzygyModule.Of(Model.Load(Outside.Models("odebase", "0085.ant")[0]), cancellationToken: Token);

        Assert.Matches("by default.*--degree", module.Limit);
        Assert.Null(module.GeneratesAll);
        Assert.NotEmpty(module.Generators);
    }

    [Fact]
    public void ACheckWithSwellingDenominatorsEndsWithinItsRules()
    {
        Model model = Model.Load(Outside.Models("biomodels", "BIOMD0000000070.xml")[0]);

        CheckResult result = ConservationLaws.Check(model, cancellationToken: Token);

        Assert.Equal((Verdict.Unknown, Verdict.Yes), (result.Complete.Verdict, result.Independent.Verdict));
        Assert.Null(result.Limit);
    }

    [Fact]
    public void ATimeLimitIsCalledOne() =>
        Assert.StartsWith(
            "The time limit was reached while",
            LimitOf(Partial(DenseSystem, "cgs", "--timeout=2")),
            StringComparison.Ordinal
        );

    [Fact]
    public void ADeadlineIsToldFromCancellation()
    {
        Model model = Model.Parse(LinearSystem);
        var late = new BranchOptions { Deadline = DateTimeOffset.UnixEpoch };
        var early = new BranchOptions { Deadline = DateTimeOffset.MaxValue };

        Assert.Equal(
            "The time limit was reached while expanding the rates.",
            ConservationLaws.Branches(model, late, cancellationToken: Token).Limit
        );
        Assert.Equal(
            "Interrupted while expanding the rates.",
            ConservationLaws.Branches(model, early, cancellationToken: new(canceled: true)).Limit
        );
    }

    private static string? LimitOf(JsonElement answer) => answer.GetProperty("limit").GetString();

    private static JsonElement Partial(string input, string command, params string[] options)
    {
        (ExitStatus status, string output, _) = CommandLine.Run(input, [command, "-", "--format=json", .. options]);
        Assert.Equal(ExitStatus.LimitReached, status);
        PublishedSchema.AssertValid(command, output);
        return JsonElement.Parse(output);
    }
}
