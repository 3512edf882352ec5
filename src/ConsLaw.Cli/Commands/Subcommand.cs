using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>One of the program's commands.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help; the first is also in the program's.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract ExitStatus Run(ParseResult call, Terminal terminal);
}
