using System.Globalization;

namespace ConsLaw.Benchmarks;

/// <summary>How many laws there are, and how many of them are linear.</summary>
internal readonly record struct LawCount(long All, long Linear)
{
    public override string ToString() => $"{All} ({Linear})";
}

/// <summary>A model's figures in one of the paper's tables; <c>paper-tables.csv</c> describes them.</summary>
internal sealed record PublishedRow(int Table, int Model, int Seconds, int? Count, int? Dimension, LawCount[] Laws)
{
    private int Limit => Table <= 2 ? 3600 : 14400;

    public bool Finished => Seconds <= Limit;

    public string Time => Finished ? $"{Seconds} s" : $"over {Limit} s";

    public static PublishedRow[] Load() =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "paper-tables.csv"))
                .Where(line => !line.StartsWith('#'))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new PublishedRow(
                    Number(cells[0])!.Value,
                    Number(cells[1])!.Value,
                    Number(cells[2])!.Value,
                    Number(cells[3]),
                    Number(cells[4]),
                    [
                        .. cells[5]
                            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            .Select(pair => pair.Split('/'))
                            .Select(pair => new LawCount(Number(pair[0])!.Value, Number(pair[1])!.Value)),
                    ]
                )),
        ];

    private static int? Number(string cell) => cell.Length == 0 ? null : int.Parse(cell, CultureInfo.InvariantCulture);
}
