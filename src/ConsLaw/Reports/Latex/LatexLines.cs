using System.Text.RegularExpressions;

namespace ConsLaw.Reports.Latex;

/// <summary>Breaks formulas into lines. Widths are estimates, in digits of a ten-point font.</summary>
internal static partial class LatexLines
{
    // The text of a standard article is 69 digits wide. This leaves room for the relation and the indent.
    private const double LineWidth = 63;
    private const double NarrowestLine = 25;
    private const double WidestUnbroken = 40;

    private const double LetterWidth = 1.1;
    private const double CapitalWidth = 1.6;
    private const double SignWidth = 2.5;
    private const double ThinSpaceWidth = 0.4;
    private const double ScriptScale = 0.8;

    public static bool FitsUnbroken(string formula) => Width(formula) <= WidestUnbroken;

    public static double Width(string formula)
    {
        double width = 0;
        for (int at = 0; at < formula.Length; )
            width += NextWidth(formula, ref at);
        return width;
    }

    /// <summary>
    /// Lines that break before a sign where they can, and otherwise between factors or within a long number.
    /// </summary>
    /// <param name="formula">The right side of an equation.</param>
    /// <param name="indent">The width of what stands to its left.</param>
    public static IEnumerable<string> Break(string formula, double indent)
    {
        double room = Math.Max(LineWidth - indent, NarrowestLine);
        (string line, double used) = ("", 0);
        foreach (string piece in Pieces(formula, room, BeforeSign(), BetweenFactors(), BetweenDigits()))
        {
            double width = Width(piece);
            if (used > 0 && used + width > room)
            {
                yield return line;
                (line, used) = ("", 0);
            }

            line += used == 0 ? Continued(piece) : piece;
            used += width;
        }

        yield return line;
    }

    private static string Continued(string piece) =>
        piece.StartsWith(@"\,", StringComparison.Ordinal) ? $@"\cdot {piece[2..]}" : piece.TrimStart();

    // The formula cut at the places of the first kind, and what is still too wide at those of the next.
    private static IEnumerable<string> Pieces(string formula, double room, params Regex[] places)
    {
        if (places.Length == 0 || Width(formula) <= room)
            return [formula];

        var pieces = new List<string>();
        int start = 0;
        for (int at = 0; at < formula.Length; NextWidth(formula, ref at))
        {
            if (at > start && places[0].IsMatch(formula, at))
            {
                pieces.Add(formula[start..at]);
                start = at;
            }
        }

        pieces.Add(formula[start..]);
        return pieces.SelectMany(piece => Pieces(piece, room, places[1..]));
    }

    // Passes over one character, group or command, with its arguments.
    private static double NextWidth(string formula, ref int at)
    {
        switch (formula[at++])
        {
            case '{':
                double inner = 0;
                while (formula[at] != '}')
                    inner += NextWidth(formula, ref at);
                at++;
                return inner;
            case '^' or '_':
                return ScriptScale * NextWidth(formula, ref at);
            case '\\':
                return CommandWidth(formula, ref at);
            case ' ':
                return 0;
            case '+' or '-' or '=' or '<' or '>':
                return SignWidth;
            case (>= 'A' and <= 'Z') or 'm' or 'w':
                return CapitalWidth;
            case var other:
                return char.IsAsciiLetter(other) ? LetterWidth : 1;
        }
    }

    private static double CommandWidth(string formula, ref int at)
    {
        int start = at;
        while (at < formula.Length && char.IsAsciiLetter(formula[at]))
            at++;
        return formula[start..at] switch
        {
            "" => formula[at++] == ',' ? ThinSpaceWidth : 1,
            "frac" => 1 + Math.Max(NextWidth(formula, ref at), NextWidth(formula, ref at)),
            "mathrm" or "mathcal" or "text" or "ensuremath" => NextWidth(formula, ref at),
            _ => SignWidth,
        };
    }

    [GeneratedRegex(@"\G (?:[-+=]|\\approx|\\geq) ")]
    private static partial Regex BeforeSign();

    [GeneratedRegex(@"\G(?:\\,| )")]
    private static partial Regex BetweenFactors();

    [GeneratedRegex(@"\G(?<=[0-9])[0-9]")]
    private static partial Regex BetweenDigits();
}
