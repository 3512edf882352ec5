namespace ConsLaw.Tests.Support;

/// <summary>Cancels the work when it reports a stage that holds these words.</summary>
internal sealed class CancelAt(string stage, CancellationTokenSource source) : IProgress<string>
{
    public void Report(string value)
    {
        if (value.Contains(stage, StringComparison.Ordinal))
            source.Cancel();
    }
}
