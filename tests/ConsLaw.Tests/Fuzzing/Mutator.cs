using System.Text.RegularExpressions;

namespace ConsLaw.Tests.Fuzzing;

/// <summary>Seeded changes to an input. Inputs are bytes, held as Latin-1 strings.</summary>
/// <param name="random">The only source of chance.</param>
/// <param name="words">The format's dictionary. An entry with <c>@@</c> is put around something, which takes that place.</param>
/// <param name="donor">Gives another input, to take pieces from.</param>
internal sealed partial class Mutator(SeededRandom random, string[] words, Func<string> donor)
{
    private const int Longest = 1 << 20;
    private const string Hole = "@@";

    private static readonly int[] Counts =
    [
        2,
        2,
        3,
        3,
        5,
        8,
        20,
        60,
        120,
        165,
        245,
        495,
        501,
        1000,
        5000,
        30_000,
        99_000,
    ];

    private static readonly string[] Numbers =
    [
        "0",
        "1",
        "2",
        "3",
        "-1",
        "-0",
        "0.5",
        "1/3",
        "1/0",
        "0.0",
        "00",
        "1.",
        ".5",
        "199",
        "200",
        "999",
        "1000",
        "9999",
        "10000",
        "10001",
        "-10000",
        "65536",
        "999999",
        "99999999",
        "1073741824",
        "2147483647",
        "2147483648",
        "-2147483648",
        "4294967295",
        "4294967296",
        "4611686018427387904",
        "9223372036854775807",
        "-9223372036854775808",
        "18446744073709551616",
        "1e308",
        "1e309",
        "5e-324",
        "1e1000",
        "1e-1000",
        "1e1001",
        "1e2147483647",
        "1e-2147483648",
        "NaN",
        "INF",
        new('9', 1999),
        new('9', 2001),
        $"0.{new string('0', 1990)}1",
    ];

    // Characters that readers treat specially, and broken UTF-8.
    private static readonly string[] Oddities =
    [
        .. "\0|\r|\n|\r\n|\t|\v|\f|\u001A|\\|\\\n|\"|'|\uFEFF|\u200B|\u00A0|\u2028|\u0085|\uFFFE|−|×|′|²|⁻|⁻¹|₁|“|”|α|µ|𝑥|😀|\u0307|ẋ|１|٣|İ"
            .Split('|')
            .Select(FuzzTarget.Bytes),
        "\u00FF",
        "\u00C3",
        "\u00ED\u00A0\u0080",
        "\u00FF\u00FF\u00FF\u00FF",
        "\u00FF\u00FF\u00FF\u007F",
        "\0\0\0\0",
        "\0\u00D8",
    ];

    private readonly string[] wrappers =
    [
        $"({Hole})",
        .. words.Where(word => word.Contains(Hole, StringComparison.Ordinal)),
    ];

    public string Mutate(string input)
    {
        for (int changes = random.Next(0, 2) == 0 ? random.Next(2, 5) : 1; changes > 0; changes--)
            input = Change(input) is { Length: <= Longest } changed ? changed : input;
        return input;
    }

    [GeneratedRegex(@"[A-Za-z_][A-Za-z0-9_]*|\d+(\.\d+)?([eE][-+]?\d+)?|[^ ]")]
    private static partial Regex Tokens();

    [GeneratedRegex(@"\b[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Names();

    [GeneratedRegex(@"\b\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Numerals();

    [GeneratedRegex(@"(?<open>[(\[{]|<\w[^<>]*(?<!/)>)|(?<close>[)\]}]|</[^<>]*>)|<\w[^<>]*/>")]
    private static partial Regex Brackets();

    private static string Put(string text, Range range, string replacement) =>
        string.Concat(text.AsSpan(..range.Start), replacement, text.AsSpan(range.End..));

    private string Change(string text)
    {
        Range piece = Piece(text),
            place = piece.Start..piece.Start;
        string other = random.Next(0, 1) == 0 ? text : donor();
        return random.Next(0, 39) switch
        {
            < 2 => Put(text, Bytes(text, 1), $"{(char)random.Next(0, 255)}"),
            < 3 => Put(text, Bytes(text, random.Next(0, 4)), Pick(Oddities)),
            < 4 => Put(text, place, Pick(Oddities)),
            < 8 => Put(text, piece, ""),
            < 10 => Put(text, place, text[piece]),
            < 12 => Put(text, place, other[Piece(other)]),
            < 14 => Put(text, Line(text), other[Line(other)]),
            < 17 => Put(text, Group(text), other[Group(other)]),
            < 22 => Put(text, Next(Names(), text), other[Next(Names(), other)]),
            < 26 => Put(text, Next(Numerals(), text), Pick(Numbers)),
            < 27 => Put(text, Next(Names(), text), Pick(Numbers)),
            < 31 => Put(text, piece, Pick(words).Replace(Hole, text[piece], StringComparison.Ordinal)),
            < 33 => Put(text, place, $"{Pick(words).Replace(Hole, "1", StringComparison.Ordinal)} "),
            < 34 => text[Next(Names(), text)] is { Length: > 0 } name
                ? Rename(text, name, Pick(words) is { Length: < 30 } word ? word : "t")
                : text,
            < 35 => text[..piece.Start] + (random.Next(0, 1) == 0 ? "" : other[Piece(other).Start..]),
            < 36 => Put(text, piece, Repeat(text[piece], Count(text[piece].Length))),
            < 37 => Put(text, piece, Chain(text[piece])),
            < 39 => Put(text, piece, Nest(Pick(wrappers).Split(Hole, 2), text[piece])),
            _ => NestInItself(text),
        };
    }

    private T Pick<T>(T[] choices) => choices[random.Next(0, choices.Length - 1)];

    // Large counts are rare, since they take long.
    private int Count(int length) =>
        Math.Min(
            Counts[random.Next(0, random.Next(0, 7) == 0 ? Counts.Length - 1 : 6)],
            Longest / 2 / Math.Max(length, 1)
        );

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Rename(string text, string name, string replacement) =>
        Names().Replace(text, match => match.Value == name ? replacement : match.Value);

    private string Nest(string[] sides, string inner)
    {
        int depth = Count(sides[0].Length + sides[1].Length);
        return Repeat(sides[0], depth) + inner + Repeat(sides[1], depth);
    }

    private string NestInItself(string text)
    {
        Range group = Group(text);
        string outer = text[group];
        Range inner = Piece(outer);
        return Put(text, group, Nest([outer[..inner.Start], outer[inner.End..]], outer[inner]));
    }

    // Copies that each define a new name by the one before, such as a1 := b*b; a2 := a1*a1; a := a2*a2.
    private string Chain(string text)
    {
        (string defined, string used, int count) = (
            text[Next(Names(), text)],
            text[Next(Names(), text)],
            Count(text.Length + 8)
        );
        return string.Concat(
            Enumerable
                .Range(1, count)
                .Select(link =>
                    Names()
                        .Replace(text, match => match.Value == defined && link < count ? $"{defined}_{link}"
                            : match.Value == used && used != defined && link > 1 ? $"{defined}_{link - 1}"
                            : match.Value)
                )
        );
    }

    private Range Piece(string text) =>
        random.Next(0, 9) switch
        {
            < 1 => Bytes(text, random.Next(1, 16)),
            < 3 => Next(Tokens(), text),
            < 5 => Next(Names(), text),
            < 7 => Line(text),
            _ => Group(text),
        };

    private Range Bytes(string text, int count)
    {
        int start = random.Next(0, text.Length);
        return start..Math.Min(start + count, text.Length);
    }

    private Match NextMatch(Regex kind, string text) =>
        kind.Match(text, random.Next(0, text.Length)) is { Success: true } match ? match : kind.Match(text);

    private Range Next(Regex kind, string text)
    {
        Match match = NextMatch(kind, text);
        return match.Index..(match.Index + match.Length);
    }

    private Range Line(string text)
    {
        int at = random.Next(0, text.Length);
        return (text.AsSpan(0, at).LastIndexOf('\n') + 1)..(
            text.IndexOf('\n', at) is >= 0 and int end ? end + 1 : text.Length
        );
    }

    // A pair of brackets or an XML element, with all that it holds; failing that, a token.
    private Range Group(string text)
    {
        (int start, int depth) = (0, 0);
        for (Match match = NextMatch(Brackets(), text); match.Success; match = match.NextMatch())
        {
            start = depth == 0 ? match.Index : start;
            depth +=
                match.Groups["open"].Success ? 1
                : match.Groups["close"].Success ? -1
                : 0;
            if (depth == 0)
                return start..(match.Index + match.Length);
            depth = Math.Max(depth, 0);
        }

        return Next(Tokens(), text);
    }
}
