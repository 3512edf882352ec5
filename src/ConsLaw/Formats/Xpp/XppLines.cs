using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>A statement of an XPP file, with its continuations joined and its array index put in.</summary>
internal sealed record XppLine(string Text, SourcePlace Place)
{
    /// <summary>Whether it is one of the copies of a line that has a range.</summary>
    public bool IsOfArray { get; init; }

    public SourcePlace PlaceOf(int offset) => Place with { Column = offset + 1 };

    /// <summary>A part of the statement, for a lexer that gives places in the file.</summary>
    public SourceText Part(int start, int length) =>
        new(Place.Source!, Text.Substring(start, length)) { FirstLine = Place.Line, FirstColumn = start + 1 };
}

/// <summary>Splits an XPP file into statements. As in XPP, an array is a line that is repeated with each index.</summary>
internal sealed partial class XppLines(SourceText source)
{
    private const string IndexAdvice = "Write a range as x[1..10], and the index as [j], [j+1], [j-1] or [j*2]";

    private long characters;

    /// <summary>The statements before <c>done</c>, without comments.</summary>
    public IEnumerable<XppLine> Read()
    {
        XppLine? opening = null;
        List<XppLine> block = [];
        foreach (XppLine line in Joined().TakeWhile(line => !Done().IsMatch(line.Text)))
        {
            bool isEdge = line.Text.AsSpan().TrimStart() is ['%', ..];
            if (opening is null && isEdge)
            {
                opening = line;
                continue;
            }

            if (opening is not null && !isEdge)
            {
                block.Add(line);
                continue;
            }

            foreach (XppLine statement in opening is null ? Expanded(line) : Repeated(opening, block))
                yield return statement;
            (opening, block) = (null, []);
        }

        if (opening is not null)
            throw new ModelException(opening.Place, "this block is never closed", "End it with a line that holds %");
    }

    // XPP goes by the first letter of a word that is not being defined.
    [GeneratedRegex(@"^\s*(?:d\w*\s*|done\s+(?:#.*|[^=]*))$", RegexOptions.IgnoreCase)]
    private static partial Regex Done();

    [GeneratedRegex(@"\[ *(?<first>-?[0-9]{1,9}) *\.\. *(?<last>-?[0-9]{1,9}) *\]")]
    private static partial Regex Range();

    [GeneratedRegex(
        @"\[ *(?:j *(?:(?<sign>[-+*]) *(?<step>[0-9]{1,9}) *)?|(?<fixed>[0-9]{1,9}) *)(?:\]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Index();

    private static long Number(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static long ValueOf(Match index, long j) =>
        index.Groups["sign"].Value switch
        {
            "+" => j + Number(index.Groups["step"]),
            "-" => j - Number(index.Groups["step"]),
            "*" => j * Number(index.Groups["step"]),
            _ => index.Groups["fixed"].Success ? Number(index.Groups["fixed"]) : j,
        };

    private IEnumerable<XppLine> Joined()
    {
        var pending = new StringBuilder();
        int first = 0;
        foreach ((int index, string line) in Typography.Plain(source.Text).Split('\n').Index())
        {
            if (pending.Length == 0)
                first = index + 1;
            string text = line.TrimEnd();
            bool isComment = pending.Length == 0 && text.AsSpan().TrimStart() is ['#' or '"', ..];
            if (isComment && text.StartsWith("#include ", StringComparison.Ordinal))
                throw new ModelException(new(source.Name, first, 1), "included files are not read", "Paste it in");
            if (isComment)
                continue;
            pending.Append(text.TrimEnd('\\'));
            if (text.EndsWith('\\'))
                continue;
            if (pending.Length > 0)
                yield return new(pending.ToString(), new(source.Name, first, 1));
            pending.Clear();
        }

        if (pending.Length > 0)
            yield return new(pending.ToString(), new(source.Name, first, 1));
    }

    private IEnumerable<XppLine> Expanded(XppLine line) =>
        Range().IsMatch(line.Text)
            ? Repeated(line, [line with { Text = Range().Replace(line.Text, "[j]"), IsOfArray = true }])
            :
            [
                line with
                {
                    Text = Index()
                        .Replace(line.Text, index =>
                            index.Groups["fixed"].Success ? index.Groups["fixed"].Value : index.Value
                        ),
                },
            ];

    private IEnumerable<XppLine> Repeated(XppLine opening, List<XppLine> lines)
    {
        if (Range().Match(opening.Text) is not { Success: true } range)
            throw new ModelException(opening.Place, "this block has no range", "Open it as in %[1..10]");
        (long first, long last) = (Number(range.Groups["first"]), Number(range.Groups["last"]));
        characters += Math.Max(0, last - first + 1) * (1 + lines.Sum(line => (long)line.Text.Length));
        if (characters > Limits.RepeatedText)
        {
            string cause = $"the arrays come to more than the limit of {Limits.RepeatedText} characters";
            throw new ModelException(opening.PlaceOf(range.Index), cause, "Use shorter ranges");
        }

        for (long j = first; j <= last; j++)
        {
            foreach (XppLine line in lines)
                yield return line with
                {
                    Text = Index().Replace(line.Text, index => Written(line, index, j)),
                };
        }
    }

    // XPP would read x[j-2] at j = 1 as x - 1.
    private static string Written(XppLine line, Match index, long j)
    {
        long value = ValueOf(index, j);
        if (value < 0 && index.Index > 0 && Openings.WordLength(line.Text.AsSpan(index.Index - 1)) > 0)
            throw new ModelException(line.PlaceOf(index.Index), $"this index is {value} at j = {j}", IndexAdvice);
        return value.ToString(CultureInfo.InvariantCulture);
    }
}
