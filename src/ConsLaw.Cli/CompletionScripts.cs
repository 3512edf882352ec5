using System.CommandLine;

namespace ConsLaw.Cli;

/// <summary>Completion scripts, written from the commands' own declarations. Whatever they have no word for completes as a file.</summary>
internal sealed class CompletionScripts(Command root)
{
    public string Bash() =>
        $$"""
            _conslaw() {
                local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} offers=
                if [[ $COMP_CWORD -eq 1 ]]; then
                    offers="{{string.Join(
                ' ',
                root.Subcommands.Select(command => command.Name).Concat(Names(root.Options))
            )}}"
                elif [[ $current == -* ]]; then
                    case ${COMP_WORDS[1]} in
            {{Lines(
                root.Subcommands.Select(command =>
                    $"            {command.Name}) offers=\"{string.Join(' ', Names(command.Options))} --help\" ;;"
                )
            )}}
                    esac
                else
                    case "${COMP_WORDS[1]} $previous" in
            {{Lines(
                Choices().Select(choice =>
                    $"            \"{choice.Command} {choice.After}\") offers=\"{choice.Words}\" ;;"
                )
            )}}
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

    public string Fish() =>
        $"""
            {Lines(root.Options.Select(option => Fish("__fish_use_subcommand", option)))}
            {Lines(
                root.Subcommands.Select(command =>
                    $"complete -c conslaw -n __fish_use_subcommand -f -a {command.Name} -d {Quoted(command.Description)}"
                )
            )}
            {Lines(
                root.Subcommands.SelectMany(command =>
                    command.Options.Select(option => Fish(Within(command.Name), option))
                )
            )}
            {Lines(
                Choices().Where(choice => choice.After == choice.Command).Select(choice =>
                    $"complete -c conslaw -n {Within(choice.Command)} -f -a '{choice.Words}'"
                )
            )}

            """;

    private static string Fish(string condition, Option option) =>
        $"complete -c conslaw -n {condition} {string.Join(' ', Names([option]).Select(name => name.StartsWith("--", StringComparison.Ordinal) ? $"-l {name[2..]}" : $"-s {name[1..]}"))}"
        + $"{(Words(option.HelpName) is { } words ? $" -x -a '{words}'" : option.Arity.MaximumNumberOfValues > 0 ? " -r" : "")} -d {Quoted(option.Description)}";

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

    /// <summary>The words that may follow an option, or a command itself.</summary>
    private IEnumerable<(string Command, string After, string Words)> Choices() =>
        from command in root.Subcommands
        from slot in command
            .Options.Select(option => (option.Name, option.HelpName))
            .Concat(command.Arguments.Select(argument => (command.Name, argument.HelpName)))
        let words = Words(slot.HelpName)
        where words is not null
        select (command.Name, slot.Name, words);
}
