using System.CommandLine;
using ConsLaw.Cli.Batch;

namespace ConsLaw.Cli.Commands;

/// <summary>The choice of a batch's analysis, and the options that it hands on for that command to check.</summary>
internal sealed class AnalysisOptionSet
{
    // A batch decides these itself.
    private static readonly string[] Withheld =
    [
        "--format",
        "--output",
        "--to",
        "--certificate",
        "--emit-smt",
        "--timeout",
        "--memory",
        "--threads",
    ];

    private readonly Option<int?> command = OptionKinds.Choice(
        "--analysis",
        "The command to run; find by default. Its options, such as --degree, are taken too.",
        [.. SummaryColumns.Commands.Select((name, index) => (name, index))]
    );

    private readonly Option[] handedOn =
    [
        .. SummaryColumns
            .Commands.SelectMany(name => CommandTree.Create(name)!.Options)
            .Where(option => !Withheld.Contains(option.Name))
            .GroupBy(option => option.Name)
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => StandIn([.. alike])),
    ];

    public Option[] All => [command, .. handedOn];

    /// <exception cref="UsageException">The analysis does not take these options.</exception>
    public Analysis Read(ParseResult call)
    {
        var analysis = new Analysis(
            SummaryColumns.Commands[call.GetValue(command) ?? 0],
            [.. handedOn.SelectMany(option => Words(call, option))]
        );
        ParseResult trial = CommandTree.Parse(analysis.Call("MODEL"));
        ((InputCommand)trial.CommandResult.Command).ReadSharedOptions(trial);
        return analysis;
    }

    // It takes the words of several commands' options of one name, and leaves them unchecked.
    private static Option StandIn(Option[] alike)
    {
        Option first = alike[0];
        Option option =
            first.Arity.MaximumNumberOfValues == 0
                ? new Option<bool>(first.Name) { Arity = ArgumentArity.Zero }
                : new Option<string[]>(first.Name);
        IEnumerable<string> placeholders = alike.SelectMany(each => each.HelpName?.Split('|') ?? []);
        option.Hidden = true;
        option.Description = "As for the analysis.";
        option.HelpName = string.Join('|', placeholders.Distinct());
        return option;
    }

    private static IEnumerable<string> Words(ParseResult call, Option option)
    {
        if (option is Option<bool> flag)
            return call.GetValue(flag) ? [option.Name] : [];
        IEnumerable<string> words = call.GetResult(option)?.Tokens.Select(token => $"{option.Name}={token.Value}")
            ?? [];

        // The order of laws shows in the answer; that of values does not.
        return option.Name == "--set" ? words.Order(StringComparer.Ordinal) : words;
    }
}
