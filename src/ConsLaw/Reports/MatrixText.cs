namespace ConsLaw.Reports;

/// <summary>A small matrix as aligned text.</summary>
internal static class MatrixText
{
    private const int MostColumnsInFull = 16;
    private const int MostRowsInFull = 40;

    public static bool IsSmall(int rows, int columns) => rows <= MostRowsInFull && columns <= MostColumnsInFull;

    /// <summary>The names are flush left, and the numbers flush right.</summary>
    public static IEnumerable<string> Table(
        IEnumerable<string> titles,
        IEnumerable<(string Name, IEnumerable<string> Cells)> rows
    )
    {
        string[][] cells =
        [
            ["", .. titles.Select(Printable.OneLine)],
            .. rows.Select(row => row.Cells.Prepend(Printable.OneLine(row.Name)).ToArray()),
        ];
        int[] widths = [.. cells[0].Select((_, j) => cells.Max(row => row[j].Length))];
        string Padded(string cell, int j) => "  " + (j == 0 ? cell.PadRight(widths[j]) : cell.PadLeft(widths[j]));
        return cells.Select(row => string.Concat(row.Select(Padded)));
    }
}
