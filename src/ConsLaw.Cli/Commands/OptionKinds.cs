using System.CommandLine;
using System.CommandLine.Parsing;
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
    )
    {
        string expected =
            greatest == int.MaxValue ? "a positive whole number" : $"a whole number from {least} to {greatest}";
        return Checked<int>(name, placeholder, description, expected, Parse);

        int? Parse(string text)
        {
            bool isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value);
            return isWhole && value >= least && value <= greatest ? value : null;
        }
    }

    /// <summary>A time, which may be infinite.</summary>
    public static Option<double?> Seconds(string name, string description) =>
        Checked<double>(name, "SECONDS", description, "a positive number of seconds, such as 30 or 0.5", ParsePositive);

    public static Option<double?> Positive(string name, string placeholder, string description) =>
        Checked<double>(name, placeholder, description, "a positive number", ParseFinitePositive);

    /// <summary>A repeatable list with commas between its items.</summary>
    public static Option<string[]> Names(string name, string placeholder, string description) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result => [.. result.Tokens.SelectMany(token => Items(token.Value))],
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
        return Checked<T>(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", Parse);

        T? Parse(string text)
        {
            int index = Array.IndexOf(words, text.ToLowerInvariant());
            return index >= 0 ? choices[index].Value : null;
        }
    }

    public static Option<int?> LawDegree() =>
        WholeNumber(
            "--degree",
            "D",
            "The highest degree of a polynomial law; 4 by default, or less for a large model.",
            FindOptions.MaxDegree
        );

    public static Option<bool> TimeDependent() =>
        new("--time-dependent")
        {
            Description = "Also look for laws that hold the time, such as x*exp(k*time).",
            Arity = ArgumentArity.Zero,
        };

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
            CustomParser = result => ParseAssignments(name, result),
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

    private static double? ParsePositive(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value > 0 ? value : null;
    }

    private static double? ParseFinitePositive(string text) =>
        ParsePositive(text) is { } value && double.IsFinite(value) ? value : null;

    private static string[] Items(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static Dictionary<string, string> ParseAssignments(string option, ArgumentResult result)
    {
        var values = new Dictionary<string, string>();
        foreach (string text in result.Tokens.Select(token => token.Value))
        {
            string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
            if (sides is not [{ Length: > 0 } name, { Length: > 0 } value])
                result.AddError($"{option} takes NAME=VALUE, such as k1=0.5, not '{text}'.");
            else if (!values.TryAdd(name, value) && values[name] != value)
                result.AddError($"{option} gives '{name}' two values. Keep one.");
        }

        return values;
    }
}
