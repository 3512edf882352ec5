using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>
/// A command that reads a file and prints an answer. It holds the options that all such commands share.
/// </summary>
internal abstract class InputCommand : Subcommand
{
    private const long BytesPerMegabyte = 1_000_000;

    // Thirty years: a longer time limit is none, and might not fit a date.
    private const double MostSeconds = 1e9;

    // In the order of the enumeration, whose own names would cost reflection at every start.
    private static readonly string[] FormatWords = ["text", "json", "latex", "sympy", "singular", "csv"];

    private readonly Argument<string> input;
    private readonly Option<Dictionary<string, string>> values = OptionKinds.Assignments(
        "--set",
        "Give a parameter an exact value, or a variable its initial value. Repeatable."
    );
    private readonly Option<bool> numeric = new("--numeric")
    {
        Description = "Put in the model's parameter values; otherwise parameters are symbols.",
        Arity = ArgumentArity.Zero,
    };
    private readonly TruncationOptionSet truncation = new();
    private readonly Option<double?> timeout = OptionKinds.Seconds(
        "--timeout",
        "Stop after this time, and print what is proved by then. It replaces the default limits on work."
    );
    private readonly Option<int?> threads = OptionKinds.WholeNumber(
        "--threads",
        "N",
        "The most threads to use; one for each core by default."
    );
    private readonly Option<int?> memory = OptionKinds.WholeNumber(
        "--memory",
        "MB",
        "The most memory to use; three quarters of the machine's by default."
    );

    protected InputCommand(string name, string description, Argument<string> input)
        : base(name, description) => Arguments.Add(this.input = input);

    /// <summary>Whether the command takes <c>--format</c>.</summary>
    protected virtual bool HasFormatOption => true;

    /// <summary>The choices of <c>--format</c>.</summary>
    protected virtual OutputFormat[] Formats =>
        [OutputFormat.Text, OutputFormat.Json, OutputFormat.Latex, OutputFormat.SymPy, OutputFormat.Singular];

    private Option<OutputFormat?> FormatOption =>
        field ??= OptionKinds.Choice(
            "--format",
            "How to write the answer; text by default.",
            Array.ConvertAll(Formats, format => (FormatWords[(int)format], format))
        );

    /// <summary>Whether the command takes <c>--set</c> and <c>--numeric</c>.</summary>
    protected virtual bool HasValueOptions => true;

    /// <summary>Whether the command takes <c>--small</c>, <c>--orders</c>, <c>--scale</c> and <c>--cut</c>.</summary>
    protected virtual bool HasTruncationOptions => false;

    /// <exception cref="UsageException">They are at fault, whatever the input.</exception>
    public AnalysisOptions ReadSharedOptions(ParseResult call) =>
        new()
        {
            Values = call.GetValue(values) ?? [],
            Numeric = call.GetValue(numeric),
            Truncation = HasTruncationOptions ? truncation.Read(call) : null,
            Threads = call.GetValue(threads),
            MemoryLimit = call.GetValue(memory) * BytesPerMegabyte,
            Deadline = call.GetValue(timeout) is { } seconds
                ? DateTimeOffset.UtcNow.AddSeconds(Math.Min(seconds, MostSeconds))
                : null,
        };

    public sealed override ExitStatus Run(ParseResult call, Terminal terminal)
    {
        Answer answer = RunSupervised(call, terminal);
        if (answer.Path is null or "-")
            terminal.WriteOutput(answer.Text);
        else
            OutputFile.Write(answer.Path, answer.Text);
        if (answer.Attachment is var (attachmentPath, attachment))
            OutputFile.Write(attachmentPath, attachment);
        foreach (string remark in answer.Remarks)
            terminal.WriteError($"{remark}\n");
        return answer.IsPartial ? ExitStatus.LimitReached : ExitStatus.Answered;
    }

    /// <summary>Reads the file, or standard input for <c>-</c>, and returns the work on it.</summary>
    protected abstract Func<Invocation, Answer> Read(string path, Terminal terminal);

    /// <summary>Adds a command's own options and, after them, the shared ones.</summary>
    protected void AddOptions(params ReadOnlySpan<Option> own)
    {
        var options = new List<Option>();
        options.AddRange(own);
        if (HasTruncationOptions)
            options.AddRange([.. truncation.All]);
        if (HasFormatOption)
            options.Add(FormatOption);
        if (HasValueOptions)
            options.AddRange(values, numeric);
        options.AddRange(timeout, threads, memory);
        options.ForEach(Options.Add);
    }

    private Answer RunSupervised(ParseResult call, Terminal terminal)
    {
        AnalysisOptions options = ReadSharedOptions(call);
        string path = call.GetRequiredValue(input);
        OutputFormat chosen = call.GetValue(FormatOption) ?? OutputFormat.Text;
        using var supervisor = new Supervisor(terminal, options.Deadline);
        return supervisor.Run(() =>
        {
            supervisor.Progress.Report($"reading the {input.Name.ToLowerInvariant()}");
            Func<Invocation, Answer> compute = supervisor.Abandonable(() => Read(path, terminal));
            supervisor.Progress.Report("working");
            return compute(new(call, options, chosen, supervisor.Progress, supervisor.Cancellation));
        });
    }
}
