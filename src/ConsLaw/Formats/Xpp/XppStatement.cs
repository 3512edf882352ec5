using System.Text.RegularExpressions;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

internal enum XppKind
{
    Equation,
    Fixed,
    Derived,
    Function,
    InitialValue,
    Auxiliary,
    Parameters,
    Numbers,
    InitialValues,
    AlgebraicRule,
    AlgebraicVariable,
    Event,
    Options,

    /// <summary>It has no effect on the equations, as a boundary condition or a named set has none.</summary>
    Skipped,

    /// <summary>XPP passes over it in silence.</summary>
    Unknown,
}

/// <summary>What a line of an XPP file says, with its formulas still as text.</summary>
/// <param name="Line">The line.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Name">What it defines, if that is one name.</param>
/// <param name="Start">Where the rest starts: a formula, or a list.</param>
internal sealed partial record XppStatement(XppLine Line, XppKind Kind, string Name = "", int Start = 0)
{
    private const string OnlyOdes = "conslaw reads ordinary differential equations";

    /// <summary>Those of a function.</summary>
    public string[] Parameters { get; private init; } = [];

    public SourceText Rest => Line.Part(Start, Line.Text.Length - Start);

    /// <exception cref="ModelException">It is not part of an ordinary differential equation.</exception>
    public static XppStatement Of(XppLine line)
    {
        if (line.Text.AsSpan().TrimStart() is ['@', ..])
            return new(line, XppKind.Options, Start: line.Text.IndexOf('@', StringComparison.Ordinal) + 1);
        if (Keyword().Match(line.Text) is { Success: true } keyword)
            return AfterKeyword(line, keyword.Groups["word"].Value.ToLowerInvariant(), keyword.Length);
        int sign = line.Text.IndexOf('=', StringComparison.Ordinal);
        if (sign < 0)
            return new(line, XppKind.Unknown);

        if (Integral().IsMatch(line.Text))
            throw Refusal(line.Place, "an integral equation");
        string left = string.Concat(line.Text[..sign].Where(character => !char.IsWhiteSpace(character)));
        return Definition(line, left) with { Start = sign + 1 };
    }

    public static ModelException Refusal(SourcePlace place, string subject) =>
        new(place, $"this is {subject}, and {OnlyOdes}", "Remove it, or write it as such equations and formulas");

    [GeneratedRegex(@"^\s*(?<word>[a-z]\w*)\s+(?=[^\s='/])(?!\([\w\s,]*\)\s*=)", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\bint[\[{]", RegexOptions.IgnoreCase)]
    private static partial Regex Integral();

    [GeneratedRegex(
        @"^(?:(?<rate>[a-z_]\w*)'|d(?<rate>[a-z_]\w*)/dt|(?<mark>!?)(?<name>[a-z_]\w*)(?:\((?<list>[^()]*)\))?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LeftSide();

    private static XppStatement Definition(XppLine line, string left)
    {
        if (left == "0")
            return new(line, XppKind.AlgebraicRule);
        if (LeftSide().Match(left) is not { Success: true, Groups: var parts })
        {
            const string Remedy = "Write x'=… or dx/dt=… for an equation, v=… for a formula, or f(u)=… for a function";
            throw new ModelException(line.Place, $"{Syntax.Token.Quote(left)} cannot be defined", Remedy);
        }

        if (parts["rate"].Success)
            return new(line, XppKind.Equation, parts["rate"].Value);
        string name = parts["name"].Value;
        if (!parts["list"].Success)
            return new(line, parts["mark"].Length > 0 ? XppKind.Derived : XppKind.Fixed, name);
        return parts["list"].Value.ToLowerInvariant() switch
        {
            "0" => new(line, XppKind.InitialValue, name),
            "t+1" => throw Refusal(line.Place, "a map in discrete time"),
            _ => new(line, XppKind.Function, name) { Parameters = parts["list"].Value.Split(',') },
        };
    }

    // XPP goes by the first one or two letters.
    private static XppStatement AfterKeyword(XppLine line, string word, int start) =>
        word switch
        {
            ['p', ..] => new(line, XppKind.Parameters, Start: start),
            ['n', ..] => new(line, XppKind.Numbers, Start: start),
            ['i', ..] => new(line, XppKind.InitialValues, Start: start),
            ['a', ..] => Named(line, XppKind.Auxiliary, start),
            ['s', 'o', ..] => Named(line, XppKind.AlgebraicVariable, start),
            ['g', ..] => new(line, XppKind.Event, Start: start),
            ['b' or 'o', ..] or ['s', 'e', ..] => new(line, XppKind.Skipped),
            ['w', ..] => throw Refusal(line.Place, "a Wiener process, which is noise"),
            ['m', ..] => throw Refusal(line.Place, "a Markov chain, which is noise"),
            ['v', ..] => throw Refusal(line.Place, "an integral equation"),
            ['t', ..] => throw Refusal(line.Place, "a table"),
            ['s', 'p', ..] => throw Refusal(line.Place, "a special sum over a table"),
            ['e', ..] => throw Refusal(line.Place, "an export to compiled code"),
            _ => new(line, XppKind.Unknown),
        };

    private static XppStatement Named(XppLine line, XppKind kind, int start)
    {
        int sign = line.Text.IndexOf('=', start);
        if (sign >= 0)
            return new(line, kind, line.Text[start..sign].Trim(), sign + 1);
        return new(
            line,
            kind == XppKind.Auxiliary ? XppKind.Unknown : kind,
            line.Text[start..].Trim(),
            line.Text.Length
        );
    }
}
