using System.Text;
using ConsLaw.Cli;

namespace ConsLaw.Tests.Support;

/// <summary>Runs the program inside the test process.</summary>
internal static class CommandLine
{
    /// <summary>The words that start the program as a process of its own.</summary>
    public static IReadOnlyList<string> Program { get; } =
    [Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "conslaw.exe" : "conslaw")];

    public static (ExitStatus Status, string Output, string Errors) Run(string input, params string[] arguments) =>
        Run(terminal => terminal with { OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(input)) }, arguments);

    public static (ExitStatus Status, string Output, string Errors) Run(
        Func<Terminal, Terminal> adapt,
        params string[] arguments
    )
    {
        StringBuilder output = new(),
            errors = new();
        ExitStatus status = Application.Run(
            arguments,
            adapt(
                new(() => Stream.Null, text => output.Append(text), text => errors.Append(text))
                {
                    Program = () => Program,
                }
            )
        );
        return (status, output.ToString(), errors.ToString());
    }
}
