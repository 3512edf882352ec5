using System.CommandLine;
using ConsLaw.Cli.Batch;

namespace ConsLaw.Cli.Commands;

internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string[]> folders = new("DIR")
    {
        Description = "The folders that the shards wrote.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> output = OptionKinds.OutputFolder(
        "The folder that gathers the results; not needed if the shards share one."
    );

    public MergeCommand()
        : base("merge", "Join the shards of a batch, and write their summary.")
    {
        Arguments.Add(folders);
        Options.Add(output);
    }

    public override IReadOnlyList<string> Examples =>
        ["conslaw merge results", "conslaw merge node1/results node2/results -o results"];

    public override ExitStatus Run(ParseResult call, Terminal terminal)
    {
        string[] sources = call.GetRequiredValue(folders);
        string? named = call.GetValue(output);
        if (named is null && sources.Length > 1)
            throw new UsageException("several folders need a place to be joined in. Name one with -o.");
        var target = new BatchFolder(named ?? sources[0]);

        Summary summary = ShardMerge.Run(Array.ConvertAll(sources, source => new BatchFolder(source)), target);
        terminal.WriteOutput(summary.ToString());
        if (summary.Count(ModelStatus.Pending) > 0)
            terminal.WriteOutput("Some shards are unfinished. Run them again, and then merge again.\n");
        terminal.WriteOutput($"Summary: {target.SummaryPath(Shard.Whole)}\n");
        return summary.ExitStatus;
    }
}
