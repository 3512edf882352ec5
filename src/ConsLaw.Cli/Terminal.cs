using System.Runtime.InteropServices;
using System.Text;

namespace ConsLaw.Cli;

/// <summary>All that the program needs of its process, so that tests can run it inside theirs.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="WriteOutput">Writes results.</param>
/// <param name="WriteError">Writes progress and messages.</param>
internal sealed record Terminal(Func<Stream> OpenInput, Action<string> WriteOutput, Action<string> WriteError)
{
    /// <summary>The columns of the terminal behind standard error, or null if there is none that can show progress.</summary>
    public Func<int?> ProgressWidth { get; init; } = () => null;

    /// <summary>Calls a handler on Ctrl-C until the result is disposed. If the handler returns false, the process ends.</summary>
    public Func<Func<bool>, IDisposable?> OnInterrupt { get; init; } = _ => null;

    /// <summary>The value of an environment variable, or null.</summary>
    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>The words that start another process of this program.</summary>
    public Func<IReadOnlyList<string>> Program { get; init; } = Installation.Command;

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput, text => Write(1, text), text => Write(2, text))
        {
            ProgressWidth = () =>
                Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
                    ? null
                    : WindowWidth(),
            OnInterrupt = handler =>
                PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = handler()),
            Variable = Environment.GetEnvironmentVariable,
        };

    /// <summary>Text for standard error: red on a terminal, unless <c>NO_COLOR</c> is set. The older Windows console would show the codes.</summary>
    public string Alarming(string text) =>
        Variable("NO_COLOR") is null or "" && !OperatingSystem.IsWindows() && ProgressWidth() is not null
            ? $"\e[31m{text}\e[0m"
            : text;

    private static int WindowWidth()
    {
        const int Usual = 80;
        try
        {
            // Asking for the width sends control codes to standard output if that is a terminal; COLUMNS does not.
            return int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0 ? columns
                : OperatingSystem.IsWindows() ? Console.WindowWidth
                : Usual;
        }
        catch (IOException)
        {
            return Usual;
        }
    }

    private static void Write(int descriptor, string text)
    {
        if (!OperatingSystem.IsWindows())
            UnixOutput.Write(descriptor, Encoding.UTF8.GetBytes(text));
        else if (descriptor == 1 ? !Console.IsOutputRedirected : !Console.IsErrorRedirected)
            (descriptor == 1 ? Console.Out : Console.Error).Write(text);
        else
            (descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError()).Write(
                Encoding.UTF8.GetBytes(text)
            );
    }
}
