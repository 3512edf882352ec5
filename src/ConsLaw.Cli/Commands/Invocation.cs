using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>A command's call: the shared options, and the means to report and to be stopped.</summary>
internal record Invocation(
    ParseResult Call,
    AnalysisOptions Shared,
    OutputFormat Format,
    IProgress<string> Progress,
    CancellationToken Cancellation
)
{
    /// <summary>An analysis's options, with the shared ones filled in.</summary>
    public T Options<T>()
        where T : AnalysisOptions, new() =>
        new()
        {
            Values = Shared.Values,
            Numeric = Shared.Numeric,
            Truncation = Shared.Truncation,
            Threads = Shared.Threads,
            MemoryLimit = Shared.MemoryLimit,
            Deadline = Shared.Deadline,
        };
}
