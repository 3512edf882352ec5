using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class CompletionCommand : Subcommand
{
    private readonly Argument<string> shell = new("SHELL")
    {
        HelpName = "bash|zsh|fish",
        Description = "The shell. Load the script in its start-up file.",
    };

    public CompletionCommand()
        : base("completion", "Print a script that completes conslaw's commands and options in a shell.") =>
        Arguments.Add(shell);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw completion bash > conslaw.bash",
            "conslaw completion zsh > conslaw.zsh",
            "conslaw completion fish > conslaw.fish",
        ];

    public override ExitStatus Run(ParseResult call, Terminal terminal)
    {
        var scripts = new CompletionScripts(CommandTree.Whole());
        string script = call.GetRequiredValue(shell) switch
        {
            "bash" => scripts.Bash(),
            "zsh" => scripts.Zsh(),
            "fish" => scripts.Fish(),
            var other => throw new UsageException(
                $"there is no completion for the shell '{other}'. Name bash, zsh or fish."
            ),
        };
        terminal.WriteOutput(script);
        return ExitStatus.Answered;
    }
}
