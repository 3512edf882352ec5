using System.CommandLine;

namespace ConsLaw.Cli;

/// <summary>Completion scripts, written from the commands' own declarations. All else completes as a file.</summary>
internal sealed class CompletionScripts(Command root)
{
    private const string BeforeCommand = "__fish_use_subcommand";

    public string Bash() =>
        $$"""
            _conslaw() {
                local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} offers=
                if [[ $COMP_CWORD -eq 1 ]]; then
                    offers="{{FirstWords()}}"
                elif [[ $current == -* ]]; then
                    case ${COMP_WORDS[1]} in
            {{Lines(root.Subcommands.Select(BashOptions))}}
                    esac
                else
                    case "${COMP_WORDS[1]} $previous" in
            {{Lines(Choices().Select(BashChoice))}}
                    esac
                fi
                COMPREPLY=($(compgen -W "$offers" -- "$current"))
            }
            complete -o default -F _conslaw conslaw

            """;

    public string Zsh() =>
        $"""
            (( $+functions[compdef] )) || {"{"} autoload -Uz compinit && compinit {"}"}
            autoload -Uz bashcompinit && bashcompinit
            {Bash()}
            """;

    public string Fish()
    {
        IEnumerable<string> lines =
        [
            .. root.Options.Select(option => FishOption(BeforeCommand, option)),
            .. root.Subcommands.Select(FishCommand),
            .. root.Subcommands.SelectMany(FishOptions),
            .. Choices().Where(choice => choice.After == choice.Command).Select(FishArgument),
        ];
        return $"{Lines(lines)}\n";
    }

    private static string BashOptions(Command command) =>
        BashCase(command.Name, $"{string.Join(' ', Names(command.Options))} --help");

    private static string BashChoice(Choice choice) => BashCase($"\"{choice.Command} {choice.After}\"", choice.Words);

    private static string BashCase(string pattern, string offers) => $"            {pattern}) offers=\"{offers}\" ;;";

    private static string FishCommand(Command command) =>
        $"complete -c conslaw -n {BeforeCommand} -f -a {command.Name} -d {Quoted(command.Description)}";

    private static IEnumerable<string> FishOptions(Command command) =>
        command.Options.Select(option => FishOption(Within(command.Name), option));

    private static string FishArgument(Choice choice) =>
        $"complete -c conslaw -n {Within(choice.Command)} -f -a '{choice.Words}'";

    private static string FishOption(string condition, Option option)
    {
        string names = string.Join(' ', Names([option]).Select(FishName));
        return $"complete -c conslaw -n {condition} {names}{FishValues(option)} -d {Quoted(option.Description)}";
    }

    private static string FishName(string name) => name is ['-', '-', .. var word] ? $"-l {word}" : $"-s {name[1..]}";

    // -x offers only the given words, and -r any file.
    private static string FishValues(Option option)
    {
        if (Words(option.HelpName) is { } words)
            return $" -x -a '{words}'";
        return option.Arity.MaximumNumberOfValues > 0 ? " -r" : "";
    }

    private static string Within(string command) => $"'__fish_seen_subcommand_from {command}'";

    private static string Quoted(string? text) =>
        $"'{text?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'";

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static IEnumerable<string> Names(IEnumerable<Option> options) =>
        options.SelectMany(option => option.Aliases.Prepend(option.Name));

    // In the help, literal words are in lower case, and placeholders in capitals.
    private static string? Words(string? helpName) =>
        helpName?.Split('|').Where(word => word is [>= 'a' and <= 'z', ..]).ToList() is [_, ..] words
            ? string.Join(' ', words)
            : null;

    private string FirstWords() =>
        string.Join(' ', root.Subcommands.Select(command => command.Name).Concat(Names(root.Options)));

    private IEnumerable<Choice> Choices() =>
        from command in root.Subcommands
        from slot in command
            .Options.Select(option => (option.Name, option.HelpName))
            .Concat(command.Arguments.Select(argument => (command.Name, argument.HelpName)))
        let words = Words(slot.HelpName)
        where words is not null
        select new Choice(command.Name, slot.Name, words);

    /// <summary>The words that may follow an option of a command, or the command itself.</summary>
    private sealed record Choice(string Command, string After, string Words);
}
