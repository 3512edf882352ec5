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
        var target = new BatchFolder(
            call.GetValue(output)
                ?? (
                    sources is [var only]
                        ? only
                        : throw new UsageException("several folders need a place to be joined in. Name one with -o.")
                )
        );
        Summary summary = ShardMerge.Run(Array.ConvertAll(sources, source => new BatchFolder(source)), target);
        terminal.WriteOutput(
            string.Concat(
                summary.ToString(),
                summary.Count(ModelStatus.Pending) > 0
                    ? "Some shards are unfinished. Run them again, and then merge again.\n"
                    : "",
                $"Summary: {target.SummaryPath(Shard.Whole)}\n"
            )
        );
        return summary.ExitStatus;
    }
}
