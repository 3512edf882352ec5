using System.Text;

namespace ConsLaw.Shared;

/// <summary>CSV by RFC 4180, in which a spreadsheet takes no cell for a formula.</summary>
internal static class Csv
{
    // Excel holds 32,767 characters in a cell, and spills the rest into the next row.
    private const int LongestCell = 32_000;

    public static string Row(IEnumerable<string> cells) => $"{string.Join(',', cells.Select(Cell))}\n";

    public static string Cell(string text)
    {
        var cell = new StringBuilder();

        // Where the decimal mark is a comma, spreadsheets split at semicolons, so a cell may also start after one.
        bool atStart = true;
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (cell.Length >= LongestCell)
            {
                cell.Append('…');
                break;
            }

            bool isBlank = Rune.IsControl(rune) || Rune.IsWhiteSpace(rune);
            if (atStart && rune.Value is '=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠')
                cell.Append('\'');
            atStart = rune.Value == ';' || (atStart && (isBlank || rune.Value == '"'));
            cell.Append(isBlank ? " " : rune.ToString());
        }

        string plain = cell.ToString();
        return plain.AsSpan().ContainsAny(",;\"")
            ? $"\"{plain.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : plain;
    }
}
