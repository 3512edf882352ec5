using System.CommandLine;
using ConsLaw.Cli.Batch;

namespace ConsLaw.Cli.Commands;

internal sealed class BatchCommand : Subcommand
{
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Model files, and folders that hold them at any depth.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> output = OptionKinds.OutputFolder(
        "The folder for the results and summary.csv. Results that it holds already are kept."
    );
    private readonly AnalysisOptionSet analysis = new();
    private readonly Option<string[]> include = new("--include")
    {
        HelpName = "PATTERN",
        Description = "Take only the files of a folder that match, such as \"*.xml\". Repeatable.",
    };
    private readonly Option<double?> timeout = OptionKinds.Seconds(
        "--timeout",
        $"The time for each model; {ModelLimits.DefaultSeconds} by default."
    );
    private readonly Option<int?> memory = OptionKinds.WholeNumber(
        "--memory",
        "MB",
        "The memory for each model; by default, three quarters of the machine's are shared out."
    );
    private readonly Option<int?> threads = OptionKinds.WholeNumber(
        "--threads",
        "N",
        "How many models run at once; one for each core by default."
    );
    private readonly Option<Shard?> shard = OptionKinds.Checked<Shard>(
        "--shard",
        "I/N",
        "Run only the Ith of N parts; in a Slurm job array, the task's by default.",
        "I/N with I from 1 to N, such as 2/8",
        Shard.Parse
    );

    public BatchCommand()
        : base("batch", "Run an analysis on many models, on all cores. The same call resumes it.")
    {
        output.Required = true;
        Arguments.Add(paths);
        foreach (Option option in (Option[])[output, .. analysis.All, include, timeout, memory, threads, shard])
            Options.Add(option);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw batch examples --include \"*.ant\" -o results",
            "conslaw batch examples --include \"*.ant\" -o verdicts --analysis check --degree 2 --timeout 10",
            "conslaw batch examples --include \"*.ant\" -o parts --shard 1/2",
        ];

    public override ExitStatus Run(ParseResult call, Terminal terminal)
    {
        var slurm = new Slurm(terminal.Variable);
        Shard part = call.GetValue(shard) ?? slurm.Shard() ?? Shard.Whole;
        Analysis question = analysis.Read(call);
        List<ModelFile> models = new ModelSearch(call.GetValue(include) ?? []).In(call.GetRequiredValue(paths));
        int workers = Math.Clamp(
            part.Of(models).Count(),
            1,
            call.GetValue(threads) ?? Math.Min(Environment.ProcessorCount, slurm.Cores ?? int.MaxValue)
        );
        long bytes = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, slurm.Bytes ?? long.MaxValue);
        var limits = new ModelLimits(
            Math.Min(call.GetValue(timeout) ?? ModelLimits.DefaultSeconds, 1e9),
            call.GetValue(memory) ?? (int)Math.Max(bytes / 4 * 3 / workers / 1_000_000, 1)
        );
        var folder = new BatchFolder(call.GetValue(output)!);
        var run = new BatchRun(folder, question, part, limits);
        Summary summary;
        using (var supervisor = new Supervisor(terminal, timeoutSeconds: null))
            summary = supervisor.Run(() =>
                run.Run(models, terminal.Program(), workers, supervisor.Progress, supervisor.Cancellation)
            );

        terminal.WriteOutput(
            string.Concat(
                summary.ToString(),
                run.Kept > 0
                    ? $"{run.Kept} of the results {(run.Kept == 1 ? "is" : "are")} from an earlier run.\n"
                    : "",
                summary.Count(ModelStatus.Pending) > 0 ? "The batch was interrupted. The same call resumes it.\n" : "",
                part.Count > 1
                    ? $"This was shard {part} of {models.Count} models. When all have run, conslaw merge joins them.\n"
                    : "",
                $"Summary: {folder.SummaryPath(part)}\n"
            )
        );
        return summary.ExitStatus;
    }
}
