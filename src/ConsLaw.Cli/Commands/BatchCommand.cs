using System.CommandLine;
using ConsLaw.Cli.Batch;

namespace ConsLaw.Cli.Commands;

internal sealed class BatchCommand : Subcommand
{
    // Over thirty years: a longer time limit is none, and would overflow the timers.
    private const double MostSeconds = 1e9;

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
        int cores = call.GetValue(threads) ?? Math.Min(Environment.ProcessorCount, slurm.Cores ?? int.MaxValue);
        int workers = Math.Clamp(part.Of(models).Count(), 1, cores);
        var limits = new ModelLimits(
            Math.Min(call.GetValue(timeout) ?? ModelLimits.DefaultSeconds, MostSeconds),
            call.GetValue(memory) ?? MegabytesEach(workers, slurm)
        );

        var folder = new BatchFolder(call.GetValue(output)!);
        var run = new BatchRun(folder, question, part, limits);
        Summary summary;
        using (var supervisor = new Supervisor(terminal, deadline: null))
            summary = supervisor.Run(() =>
                run.Run(models, terminal.Program(), workers, supervisor.Progress, supervisor.Cancellation)
            );

        terminal.WriteOutput(summary.ToString());
        if (run.WroteNothing && summary.Count(ModelStatus.Pending) == 0)
            throw new UsageException(
                $"every model refused '{question}', so {folder.Root} keeps its earlier results. "
                    + "Correct the options, or name another folder."
            );
        foreach (string remark in Remarks(run, summary, part, models.Count))
            terminal.WriteOutput($"{remark}\n");
        if (!run.WroteNothing)
            terminal.WriteOutput($"Summary: {folder.SummaryPath(part)}\n");
        return summary.ExitStatus;
    }

    // The workers share three quarters of the memory, as a single analysis would have.
    private static int MegabytesEach(int workers, Slurm slurm)
    {
        long bytes = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, slurm.Bytes ?? long.MaxValue);
        long shared = bytes / 4 * 3;
        return (int)Math.Max(shared / workers / ModelLimits.Megabyte, 1);
    }

    private static IEnumerable<string> Remarks(BatchRun run, Summary summary, Shard part, int models)
    {
        if (run.Kept > 0)
            yield return $"{run.Kept} of the results {(run.Kept == 1 ? "is" : "are")} from an earlier run.";
        if (summary.Count(ModelStatus.Pending) > 0)
            yield return "The batch was interrupted. The same call resumes it.";
        if (part.Count > 1)
            yield return $"This was shard {part} of {models} models. When all have run, conslaw merge joins them.";
    }
}
