using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ConsLaw.Cli.Commands;

namespace ConsLaw.Cli;

/// <summary>The usual help, and then a command's examples or, for the program, the first of each command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in Examples(command))
            output.WriteLine($"  {example}");
        return 0;
    }

    private static IEnumerable<string> Examples(Command command) =>
        command is Subcommand one
            ? one.Examples
            : command.Subcommands.OfType<Subcommand>().Select(each => each.Examples[0]);
}
