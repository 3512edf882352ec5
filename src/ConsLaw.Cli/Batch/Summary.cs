using System.Globalization;

namespace ConsLaw.Cli.Batch;

/// <summary>The state of some models of a batch, as CSV and in words.</summary>
/// <param name="analysis">What was asked.</param>
/// <param name="rows">Each model's name, and its result unless that is pending.</param>
internal sealed class Summary(Analysis analysis, IReadOnlyList<(string Name, ModelResult? Result)> rows)
{
    private const int MostListed = 10;

    public ExitStatus ExitStatus =>
        Count(ModelStatus.Crashed) > 0 ? ExitStatus.Bug
        : rows.Count > 0 && Count(ModelStatus.Refused) == rows.Count ? ExitStatus.BadInput
        : Count(ModelStatus.Answered) + Count(ModelStatus.Refused) < rows.Count ? ExitStatus.LimitReached
        : ExitStatus.Answered;

    public string ToCsv()
    {
        string[] headers = [.. SummaryColumns.Headers(analysis.Command)];
        return Csv.Row(["model", "status", "seconds", .. headers, "message"])
            + string.Concat(
                rows.Select(row =>
                    Csv.Row([
                        row.Name,
                        Outcome.Word(StatusOf(row.Result)),
                        row.Result?.Seconds.ToString("0.000", CultureInfo.InvariantCulture) ?? "",
                        .. headers.Select((_, column) => row.Result?.Cells.ElementAtOrDefault(column) ?? ""),
                        row.Result?.Message ?? "",
                    ])
                )
            );
    }

    /// <summary>The first few models that have no whole answer, with the reasons, and then the counts.</summary>
    public override string ToString()
    {
        var listed = rows.Where(row => StatusOf(row.Result) is not (ModelStatus.Answered or ModelStatus.Pending))
            .OrderBy(row => row.Result!.Status == ModelStatus.Refused)
            .ToList();
        IEnumerable<string> lines =
        [
            .. listed
                .Take(MostListed)
                .Select(row =>
                    Printable.OneLine($"{Outcome.Word(row.Result!.Status), -8} {row.Name}: {row.Result.Message}")
                ),
            .. listed.Count > MostListed ? [$"and {listed.Count - MostListed} more."] : Array.Empty<string>(),
            $"{rows.Count} model{(rows.Count == 1 ? "" : "s")}: {string.Join(", ", Enum.GetValues<ModelStatus>().Where(status => status == ModelStatus.Answered || Count(status) > 0).Select(status => $"{Count(status)} {Outcome.Word(status)}"))}.",
        ];
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    public int Count(ModelStatus status) => rows.Count(row => StatusOf(row.Result) == status);

    private static ModelStatus StatusOf(ModelResult? result) => result?.Status ?? ModelStatus.Pending;
}
