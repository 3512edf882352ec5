using System.Runtime.InteropServices;
using System.Text;

namespace ConsLaw.Cli;

/// <summary>All that the program needs of its process, so that tests can run it inside theirs.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="WriteOutput">Writes results.</param>
/// <param name="WriteError">Writes progress and messages.</param>
internal sealed record Terminal(Func<Stream> OpenInput, Action<string> WriteOutput, Action<string> WriteError)
{
    private const int UsualWidth = 80;

    /// <summary>The columns of the terminal behind standard error, or null if none can show progress.</summary>
    public Func<int?> ProgressWidth { get; init; } = () => null;

    /// <summary>
    /// Calls a handler on Ctrl-C until the result is disposed. If it returns false, the process ends.
    /// </summary>
    public Func<Func<bool>, IDisposable?> OnInterrupt { get; init; } = _ => null;

    /// <summary>The value of an environment variable, or null.</summary>
    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>The words that start another process of this program.</summary>
    public Func<IReadOnlyList<string>> Program { get; init; } = Installation.Command;

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput, WriteStandardOutput, WriteStandardError)
        {
            ProgressWidth = () => CanShowProgress() ? WindowWidth() : null,
            OnInterrupt = handler =>
                PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = handler()),
            Variable = Environment.GetEnvironmentVariable,
        };

    /// <summary>Text for standard error: red on a terminal, unless <c>NO_COLOR</c> is set.</summary>
    public string Alarming(string text)
    {
        // The older Windows console would show the codes.
        bool hasColour = Variable("NO_COLOR") is null or "" && !OperatingSystem.IsWindows();
        return hasColour && ProgressWidth() is not null ? $"\e[31m{text}\e[0m" : text;
    }

    private static bool CanShowProgress() =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private static int WindowWidth()
    {
        // On Unix, asking for the width sends control codes to standard output if that is a terminal; COLUMNS does not.
        if (int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0)
            return columns;
        try
        {
            return OperatingSystem.IsWindows() ? Console.WindowWidth : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth;
        }
    }

    // A Windows console takes text in its own encoding; all else gets UTF-8.
    private static void WriteStandardOutput(string text)
    {
        if (!OperatingSystem.IsWindows())
            UnixOutput.Write(UnixOutput.StandardOutput, Encoding.UTF8.GetBytes(text));
        else if (Console.IsOutputRedirected)
            Console.OpenStandardOutput().Write(Encoding.UTF8.GetBytes(text));
        else
            Console.Out.Write(text);
    }

    private static void WriteStandardError(string text)
    {
        if (!OperatingSystem.IsWindows())
            UnixOutput.Write(UnixOutput.StandardError, Encoding.UTF8.GetBytes(text));
        else if (Console.IsErrorRedirected)
            Console.OpenStandardError().Write(Encoding.UTF8.GetBytes(text));
        else
            Console.Error.Write(text);
    }
}
