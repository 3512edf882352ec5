using System.CommandLine;
using System.CommandLine.Help;
using ConsLaw.Cli.Commands;

namespace ConsLaw.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into one message and an exit status.</summary>
internal static class Application
{
    public static ExitStatus Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments, terminal);
        }
        catch (Exception failure)
        {
            (ExitStatus status, string message) = failure switch
            {
                ModelException or UsageException => (ExitStatus.BadInput, failure.Message),
                IOException => (ExitStatus.BadInput, $"the output cannot be written ({failure.Message}). Check where it is sent."),
                OperationCanceledException => (ExitStatus.LimitReached, "stopped by the time limit or Ctrl-C before there was anything to print. Allow more time."),
                InsufficientMemoryException => (ExitStatus.LimitReached, $"{failure.Message} Allow more with --memory."),
                OutOfMemoryException => (ExitStatus.LimitReached, "the machine ran out of memory. Set a limit with --memory to get a partial answer."),
                _ => (ExitStatus.Bug, $"this is a bug ({failure.GetType().Name}: {failure.Message.ReplaceLineEndings(" ")}). Please report it, with the model and the command."),
            };
            terminal.WriteError($"conslaw: {message}\n");
            return status;
        }
    }

    private static ExitStatus Dispatch(string[] arguments, Terminal terminal)
    {
        var root = new Command("conslaw", "Finds the conservation laws of differential equations exactly, and proves that it found them all.")
        {
            new FindCommand(),
            new VerifyCommand(),
            new CheckCommand(),
            new BranchesCommand(),
            new ReduceCommand(),
            new SimulateCommand(),
            new NetworkCommand(),
            new SyzygiesCommand(),
            new CgsCommand(),
            new RankCommand(),
            new ConvertCommand(),
            new HelpOption("--help", "-h") { Action = new HelpWithExamples() },
            new VersionOption(),
        };

        // Without response files, a model's path may start with @.
        ParseResult call = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        Command command = call.CommandResult.Command;
        if (Fault(call) is { } fault)
            throw new UsageException($"{fault} See 'conslaw {(command == root ? "" : $"{command.Name} ")}--help'.");
        if (call.Action is null && command is InputCommand chosen)
            return chosen.Run(call, terminal);

        using var help = new StringWriter();
        call.Invoke(new() { Output = help, Error = help, EnableDefaultExceptionHandler = false });
        (arguments is [] ? terminal.WriteError : terminal.WriteOutput)(help.ToString());
        return arguments is [] ? ExitStatus.BadInput : ExitStatus.Answered;
    }

    private static string? Fault(ParseResult call)
    {
        if (call.Action is { ClearsParseErrors: true })
            return null;

        // The parser takes a misspelt option for the model, and then blames whatever follows.
        IEnumerable<string> loose = call.CommandResult.Tokens.Select(token => token.Value).Concat(call.UnmatchedTokens);
        if (loose.FirstOrDefault(word => word is ['-', _, ..]) is { } option)
            return $"there is no option '{option}'.";
        IList<Command> commands = call.CommandResult.Command.Subcommands;
        return commands.Count > 0 && call.UnmatchedTokens is [var word, ..]
            ? $"there is no command '{word}'. The commands are {string.Join(", ", commands.Select(command => command.Name))}."
            : call.Errors is [var error, ..] ? error.Message : null;
    }
}

/// <summary>The command line is at fault.</summary>
internal sealed class UsageException(string message) : Exception(message);
