using System.CommandLine;
using ConsLaw.Cli.Batch;
using ConsLaw.Cli.Commands;

namespace ConsLaw.Cli;

/// <summary>Runs a command line, and turns every failure into one message and an exit status.</summary>
internal static class Application
{
    public const string MessagePrefix = "conslaw: ";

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
                IOException => (
                    ExitStatus.BadInput,
                    $"the output cannot be written ({failure.Message}). Check where it is sent."
                ),
                OperationCanceledException => (
                    ExitStatus.LimitReached,
                    "stopped by the time limit or Ctrl-C before there was anything to print. Allow more time."
                ),
                InsufficientMemoryException => (
                    ExitStatus.LimitReached,
                    $"{failure.Message} Allow more with --memory."
                ),
                OutOfMemoryException => (
                    ExitStatus.LimitReached,
                    "the memory ran out. Allow more, or set --memory below what there is to get a partial answer."
                ),
                _ => (
                    ExitStatus.Bug,
                    $"this is a bug ({failure.GetType().Name}: {failure.Message.ReplaceLineEndings(" ")}). Please report it, with the model and the command."
                ),
            };
            terminal.WriteError($"{terminal.Alarming(MessagePrefix)}{message}\n");
            return status;
        }
    }

    private static ExitStatus Dispatch(string[] arguments, Terminal terminal)
    {
        if (arguments is [Worker.Argument])
            return Worker.Run(terminal);
        ParseResult call = CommandTree.Parse(arguments is [] ? ["--help"] : arguments);
        if (call.Action is null && call.CommandResult.Command is Subcommand chosen)
            return chosen.Run(call, terminal);

        using var help = new StringWriter();
        call.Invoke(
            new()
            {
                Output = help,
                Error = help,
                EnableDefaultExceptionHandler = false,
            }
        );
        (arguments is [] ? terminal.WriteError : terminal.WriteOutput)(help.ToString());
        return arguments is [] ? ExitStatus.BadInput : ExitStatus.Answered;
    }
}
