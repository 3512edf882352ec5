namespace ConsLaw.Laws;

/// <summary>Reports the stages of a computation, and names the one at which a limit ends it.</summary>
internal sealed class Stages(IProgress<string>? progress)
{
    private string stage = "";

    /// <summary>How a sentence on work that was cancelled begins.</summary>
    public static string CauseOfStop => Budget.IsPastDeadline ? "The time limit was reached" : "Interrupted";

    /// <summary>The sentence for <see cref="FindResult.Limit"/>.</summary>
    public static string Stopped(string stage, Exception stop) =>
        stop is SizeLimitException ? $"Stopped at {stage}: {stop.Message}." : $"{CauseOfStop} while {stage}.";

    /// <summary>Does work within a default number of steps.</summary>
    /// <param name="steps">The limit.</param>
    /// <param name="lifter">The option that lifts it.</param>
    /// <param name="work">The work.</param>
    /// <exception cref="SizeLimitException">It takes more.</exception>
    public static void Limit(long steps, string lifter, Action work)
    {
        if (!Budget.TryWithin(steps, work))
            throw new SizeLimitException(TakesTooLong("it", lifter));
    }

    /// <summary>The clause on something that did not fit the default number of steps.</summary>
    public static string TakesTooLong(string subject, string lifter) =>
        $"{subject} takes more work than is allowed by default. With {lifter} there is no such limit";

    public void Announce(string next)
    {
        stage = next;
        progress?.Report(next);
        Budget.ThrowIfStopped();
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
