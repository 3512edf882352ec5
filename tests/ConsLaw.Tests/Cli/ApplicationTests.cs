using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Cli;

public class ApplicationTests
{
    private const string Decay = "x' = -(a + b)*x; y' = a*x; z' = b*x; a = 1; b = 2";

    [Theory]
    [InlineData(
        "find - --degree 2 --moieties --unconditional --format JSON --threads 1 --memory 100000 --timeout 1e6",
        OutputFormat.Json
    )]
    [InlineData("find --degree=2 --moieties --unconditional -", OutputFormat.Text)]
    public void FindPrintsWhatTheLibraryReturns(string call, OutputFormat format)
    {
        var options = new FindOptions
        {
            Degree = 2,
            Moieties = true,
            Unconditional = true,
        };
        string expected = ConservationLaws
            .Find(Model.Parse(Decay, "stdin"), options, cancellationToken: TestContext.Current.CancellationToken)
            .ToString(format);
        Assert.Equal((ExitStatus.Answered, expected, ""), CommandLine.Run(Decay, call.Split(' ')));
    }

    [Theory]
    [InlineData("network --set a=1/2 --set b=0.25 -", "v1 = x/4")]
    [InlineData("network - --numeric --set a=4", "v1 = 2*x")]
    [InlineData("find --help", "Examples:")]
    [InlineData("--help", "conslaw network examples/")]
    public void Answers(string call, string expected)
    {
        (ExitStatus status, string output, string errors) = CommandLine.Run(Decay, call.Split(' '));
        Assert.Equal((ExitStatus.Answered, ""), (status, errors));
        Assert.Contains(expected, output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("fnd -", "no command 'fnd'")]
    [InlineData("find", "argument missing")]
    [InlineData("find --degre 3 -", "no option '--degre'")]
    [InlineData("find --moities", "no option '--moities'")]
    [InlineData("find - --degree 0", "from 1 to 1000")]
    [InlineData("find - --timeout 1,5", "number of seconds")]
    [InlineData("find - --timeout NaN", "number of seconds")]
    [InlineData("find - --format xml", "one of text, json")]
    [InlineData("find - --set a", "NAME=VALUE")]
    [InlineData("find - --set a=1 --set a=2", "two values")]
    [InlineData("find - --set c=1", "no parameter or variable named 'c'")]
    [InlineData("find @missing.ant", "no such file")]
    [InlineData("network .", "this is a directory")]
    public void BadCallsGetOneMessage(string call, string cause)
    {
        (ExitStatus status, string output, string errors) = CommandLine.Run(
            Decay,
            call.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.Equal((ExitStatus.BadInput, ""), (status, output));
        Assert.Contains(cause, errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnexpectedFailureIsABugOnOneLine()
    {
        (ExitStatus status, _, string errors) = CommandLine.Run(
            terminal => terminal with { OpenInput = () => throw new InvalidOperationException("a\nb") },
            "find",
            "-"
        );
        Assert.Equal(ExitStatus.Bug, status);
        Assert.Matches(@"\Aconslaw: this is a bug .*\n\z", errors);
    }

    [Fact]
    public void ASizeLimitPrintsWhatIsProved()
    {
        string cycle =
            string.Join(
                "\n",
                Enumerable.Range(0, 40).Select(i => $"x{i}' = k{(i + 1) % 40}*x{(i + 1) % 40}^2 - k{i}*x{i}^2")
            ) + "\nu' = v; v' = -u";
        (ExitStatus status, string output, _) = CommandLine.Run(cycle, "find", "-", "--degree", "30");
        Assert.Equal(ExitStatus.LimitReached, status);
        Assert.Contains("x0 + x1 + x2", output, StringComparison.Ordinal);
        Assert.Contains("Incomplete:", output, StringComparison.Ordinal);
    }

    [Fact]
    public void VerifyAcceptsACertificateForItsModelOnly()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("proof.json");
        Assert.Equal(ExitStatus.Answered, CommandLine.Run("A -> B; k*A", "find", "-", "--certificate", path).Status);

        (ExitStatus status, string output, _) = CommandLine.Run("A -> B; k*A", "verify", "-", path, "--format", "json");

        Assert.Equal(ExitStatus.Answered, status);
        Assert.Contains("\"verified\": true", output, StringComparison.Ordinal);
        Assert.Equal(ExitStatus.BadInput, CommandLine.Run("A -> 2 B; k*A", "verify", "-", path).Status);
    }

    [Fact]
    public void TheTimeLimitEndsAWaitForInput()
    {
        var released = new TaskCompletionSource<Stream>();
        (ExitStatus status, string output, _) = CommandLine.Run(
            terminal => terminal with { OpenInput = () => released.Task.Result },
            "find",
            "-",
            "--timeout",
            "0.01"
        );
        released.SetResult(Stream.Null);
        Assert.Equal((ExitStatus.LimitReached, ""), (status, output));
    }

    [Fact]
    public void TheFirstInterruptCancelsAndTheSecondIsLeftToKill()
    {
        var handled = new List<bool>();
        using var supervisor = new Supervisor(
            new(() => Stream.Null, _ => { }, _ => { }) { OnInterrupt = PressTwice },
            deadline: null
        );
        Assert.True(supervisor.Run(() => supervisor.Cancellation.WaitHandle.WaitOne()));
        Assert.Equal([true, false], handled);

        IDisposable PressTwice(Func<bool> handler)
        {
            handled.AddRange(handler(), handler());
            return Stream.Null;
        }
    }

    [Theory]
    [InlineData(0.9, 80, "")]
    [InlineData(2, null, "")]
    [InlineData(2, 80, "\r2 s: degree 3\r               \r")]
    [InlineData(2, 8, "\r2 s: de\r        \r")]
    public void ProgressShowsOnATerminalAfterASecondAndIsErased(double seconds, int? width, string expected)
    {
        string written = "";
        using (
            var line = new ProgressLine(
                new(() => Stream.Null, _ => { }, text => written += text) { ProgressWidth = () => width }
            )
        )
        {
            line.Report("degree 3");
            line.Refresh(TimeSpan.FromSeconds(seconds));
        }

        Assert.Equal(expected, written);
    }
}
