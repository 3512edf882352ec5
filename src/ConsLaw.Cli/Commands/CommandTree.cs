using System.CommandLine;
using System.CommandLine.Help;

namespace ConsLaw.Cli.Commands;

/// <summary>The program's commands, and the parsing of a command line.</summary>
internal static class CommandTree
{
    private static readonly (string Name, Func<Subcommand> Create)[] Commands =
    [
        ("find", () => new FindCommand()),
        ("verify", () => new VerifyCommand()),
        ("check", () => new CheckCommand()),
        ("branches", () => new BranchesCommand()),
        ("reduce", () => new ReduceCommand()),
        ("balance", () => new BalanceCommand()),
        ("simulate", () => new SimulateCommand()),
        ("report", () => new ReportCommand()),
        ("batch", () => new BatchCommand()),
        ("merge", () => new MergeCommand()),
        ("network", () => new NetworkCommand()),
        ("syzygies", () => new SyzygiesCommand()),
        ("cgs", () => new CgsCommand()),
        ("rank", () => new RankCommand()),
        ("convert", () => new ConvertCommand()),
        ("completion", () => new CompletionCommand()),
    ];

    public static Subcommand? Create(string name) => Array.Find(Commands, entry => entry.Name == name).Create?.Invoke();

    /// <summary>The program with all its commands.</summary>
    public static Command Whole() => Root(Array.ConvertAll(Commands, entry => entry.Create()), withHelp: true);

    /// <exception cref="UsageException">The command line is at fault.</exception>
    public static ParseResult Parse(string[] arguments)
    {
        // Building every command would take as long as a small model, and so would loading the texts of --help and
        // --version.
        Subcommand? named = arguments is [var name, ..] ? Create(name) : null;
        Command root = named is null ? Whole() : Root([named], withHelp: Array.Exists(arguments, MayAskForHelp));

        // Without response files, a model's path may start with @.
        ParseResult call = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (Fault(call) is not { } fault)
            return call;
        Command command = call.CommandResult.Command;
        string help = command == root ? "conslaw --help" : $"conslaw {command.Name} --help";
        throw new UsageException($"{fault} See '{help}'.");
    }

    private static bool MayAskForHelp(string argument) =>
        argument is ['-', 'h', ..]
        || argument.StartsWith("--help", StringComparison.Ordinal)
        || argument.StartsWith("--version", StringComparison.Ordinal);

    private static Command Root(Subcommand[] commands, bool withHelp)
    {
        var root = new Command(
            "conslaw",
            "Finds the conservation laws of differential equations exactly, and proves that it found them all."
        );
        if (withHelp)
        {
            root.Add(new HelpOption("--help", "-h") { Action = new HelpWithExamples() });
            root.Add(new VersionOption());
        }

        foreach (Subcommand command in commands)
            root.Subcommands.Add(command);
        return root;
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
        if (commands.Count > 0 && call.UnmatchedTokens is [var unknown, ..])
        {
            string known = string.Join(", ", commands.Select(command => command.Name));
            return $"there is no command '{unknown}'. The commands are {known}.";
        }

        return call.Errors is [var error, ..] ? error.Message : null;
    }
}
