namespace ConsLaw.Cli;

/// <summary>One line on standard error that shows the current stage once work has lasted a second, and is erased when disposed.</summary>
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
        // Two more for the ^C that a terminal echoes.
        if (shown.Length > 0)
            terminal.WriteError($"\r{new string(' ', Math.Min(shown.Length + 2, terminal.ProgressWidth() ?? 0))}\r");
    }
}
