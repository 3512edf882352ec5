namespace ConsLaw.Cli;

/// <summary>A line on standard error that shows the stage after a second of work, until it is disposed.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<string>, IDisposable
{
    private volatile string stage = "working";
    private string shown = "";

    /// <summary>May be called from any thread; it only notes the stage.</summary>
    public void Report(string value) => stage = value;

    public void Refresh(TimeSpan elapsed)
    {
        if (elapsed.TotalSeconds < 1 || terminal.ProgressWidth() is not { } width)
            return;

        // A line that wrapped could not be erased.
        string line = Printable.OneLine($"{(int)elapsed.TotalSeconds} s: {stage}");
        line = line[..Math.Min(line.Length, width - 1)];
        if (line != shown)
            terminal.WriteError($"\r{line.PadRight(shown.Length)}");
        shown = line;
    }

    public void Dispose()
    {
        if (shown.Length == 0)
            return;

        // A terminal may have echoed Ctrl-C after the line.
        int width = Math.Min(shown.Length + "^C".Length, terminal.ProgressWidth() ?? 0);
        terminal.WriteError($"\r{new string(' ', width)}\r");
    }
}
