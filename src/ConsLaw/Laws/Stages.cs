namespace ConsLaw.Laws;

/// <summary>Reports the stages of a computation, and names the one at which a limit ends it.</summary>
internal sealed class Stages(IProgress<string>? progress)
{
    private string stage = "";

    /// <summary>The sentence for <see cref="FindResult.Limit"/>.</summary>
    public static string Stopped(string stage, Exception stop) =>
        stop is SizeLimitException ? $"Stopped at {stage}: {stop.Message}." : $"Interrupted while {stage}.";

    public void Announce(string next)
    {
        stage = next;
        progress?.Report(next);
        Budget.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The sentence on the limit that ended the work, or null if it finished.</summary>
    public string? Run(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            return Stopped(stage, stop);
        }
    }
}
