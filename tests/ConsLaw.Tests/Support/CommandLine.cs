using System.Text;
using ConsLaw.Cli;

namespace ConsLaw.Tests.Support;

/// <summary>Runs the program inside the test process.</summary>
internal static class CommandLine
{
    public static (ExitStatus Status, string Output, string Errors) Run(string input, params string[] arguments) =>
        Run(terminal => terminal with { OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(input)) }, arguments);

    public static (ExitStatus Status, string Output, string Errors) Run(Func<Terminal, Terminal> adapt, params string[] arguments)
    {
        StringBuilder output = new(), errors = new();
        ExitStatus status = Application.Run(arguments, adapt(new(() => Stream.Null, text => output.Append(text), text => errors.Append(text))));
        return (status, output.ToString(), errors.ToString());
    }
}
