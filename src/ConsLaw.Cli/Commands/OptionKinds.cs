using System.CommandLine;
using System.Globalization;

namespace ConsLaw.Cli.Commands;

/// <summary>Options whose values are checked as they are parsed, with a message that says what they take.</summary>
internal static class OptionKinds
{
    public static Option<int?> WholeNumber(
        string name,
        string placeholder,
        string description,
        int greatest = int.MaxValue,
        int least = 1
    ) =>
        Checked<int>(
            name,
            placeholder,
            description,
            greatest == int.MaxValue ? "a positive whole number" : $"a whole number from {least} to {greatest}",
            text =>
                int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
                && value >= least
                && value <= greatest
                    ? value
                    : null
        );

    public static Option<double?> Seconds(string name, string description) =>
        Checked<double>(name, "SECONDS", description, "a positive number of seconds, such as 30 or 0.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0
                ? value
                : null
        );

    public static Option<double?> Positive(string name, string placeholder, string description) =>
        Checked<double>(name, placeholder, description, "a positive number", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is > 0 and < double.PositiveInfinity
                ? value
                : null
        );

    /// <summary>A repeatable list with commas between its items.</summary>
    public static Option<string[]> Names(string name, string placeholder, string description) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
                [
                    .. result.Tokens.SelectMany(token =>
                        token.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    ),
                ],
        };

    public static Option<string?> OutputFile() =>
        new("--output", "-o")
        {
            HelpName = "FILE",
            Description = "Write to this file, whole or not at all, and not to standard output.",
        };

    public static Option<string?> OutputFolder(string description) =>
        new("--output", "-o")
        {
            HelpName = "DIR",
            Description = description,
            CustomParser = result =>
            {
                if (string.IsNullOrWhiteSpace(result.Tokens[0].Value))
                    result.AddError("the output is blank. Name a folder.");
                return result.Tokens[0].Value;
            },
        };

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return Checked<T>(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and int index ? choices[index].Value : null
        );
    }

    public static Option<int?> LawDegree() =>
        WholeNumber(
            "--degree",
            "D",
            "The highest degree of a polynomial law; 4 by default, or less for a large model.",
            FindOptions.MaxDegree
        );

    public static Option<bool> Unconditional() =>
        new("--unconditional")
        {
            Description = "Take only the laws that are free of parameters.",
            Arity = ArgumentArity.Zero,
        };

    public static Option<ParameterDomain?> Domain(string byDefault) =>
        Choice(
            "--domain",
            $"The values that the parameters can take; {byDefault} by default.",
            ("positive", ParameterDomain.Positive),
            ("real", ParameterDomain.Real)
        );

    /// <summary>A repeatable NAME=VALUE. The library checks the names and the values.</summary>
    public static Option<Dictionary<string, string>> Assignments(string name, string description) =>
        new(name)
        {
            HelpName = "NAME=VALUE",
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                var values = new Dictionary<string, string>();
                foreach (string text in result.Tokens.Select(token => token.Value))
                {
                    if (
                        text.Split('=', 2, StringSplitOptions.TrimEntries)
                        is not [{ Length: > 0 } key, { Length: > 0 } value]
                    )
                        result.AddError($"{name} takes NAME=VALUE, such as k1=0.5, not '{text}'.");
                    else if (!values.TryAdd(key, value) && values[key] != value)
                        result.AddError($"{name} gives '{key}' two values. Keep one.");
                }

                return values;
            },
        };

    /// <summary>An option whose text <paramref name="parse"/> reads, or refuses with null.</summary>
    public static Option<T?> Checked<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                return value;
            },
        };
}
