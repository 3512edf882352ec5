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
            terminal.WriteError($"{terminal.Alarming(MessagePrefix)}{MessageOn(failure)}\n");
            return StatusOf(failure);
        }
    }

    private static ExitStatus StatusOf(Exception failure) =>
        failure switch
        {
            ModelException or UsageException or IOException => ExitStatus.BadInput,
            TimeoutException or OperationCanceledException or OutOfMemoryException => ExitStatus.LimitReached,
            _ => ExitStatus.Bug,
        };

    private static string MessageOn(Exception failure) =>
        failure switch
        {
            ModelException or UsageException => failure.Message,
            IOException => $"the output cannot be written ({failure.Message}). Check where it is sent.",
            TimeoutException => "stopped by the time limit before there was anything to print. Allow more time.",
            OperationCanceledException => "interrupted before there was anything to print. Allow more time.",
            InsufficientMemoryException => $"{failure.Message} Allow more with --memory.",
            OutOfMemoryException =>
                "the memory ran out. Allow more, or set --memory below what there is to get a partial answer.",
            _ => $"this is a bug ({failure.GetType().Name}: {failure.Message.ReplaceLineEndings(" ")}). "
                + "Please report it, with the model and the command.",
        };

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
        if (arguments is [])
        {
            terminal.WriteError(help.ToString());
            return ExitStatus.BadInput;
        }

        terminal.WriteOutput(help.ToString());
        return ExitStatus.Answered;
    }
}
