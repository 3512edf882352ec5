using System.Globalization;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>The state of some models of a batch, as CSV and in words.</summary>
/// <param name="analysis">What was asked.</param>
/// <param name="rows">Each model's name, and its result unless that is pending.</param>
internal sealed class Summary(Analysis analysis, IReadOnlyList<(string Name, ModelResult? Result)> rows)
{
    private const int MostListed = 10;
    private const int StatusWidth = 8;

    public ExitStatus ExitStatus
    {
        get
        {
            if (Count(ModelStatus.Crashed) > 0)
                return ExitStatus.Bug;
            if (rows.Count > 0 && Count(ModelStatus.Refused) == rows.Count)
                return ExitStatus.BadInput;
            int settled = Count(ModelStatus.Answered) + Count(ModelStatus.Refused);
            return settled < rows.Count ? ExitStatus.LimitReached : ExitStatus.Answered;
        }
    }

    public string ToCsv()
    {
        string[] headers = [.. SummaryColumns.Headers(analysis.Command)];
        var csv = new StringBuilder(Csv.Row(["model", "status", "seconds", .. headers, "message"]));
        foreach ((string name, ModelResult? result) in rows)
        {
            string seconds = result?.Seconds.ToString("0.000", CultureInfo.InvariantCulture) ?? "";
            IEnumerable<string> cells = headers.Select((_, column) => result?.Cells.ElementAtOrDefault(column) ?? "");
            csv.Append(Csv.Row([name, Outcome.Word(StatusOf(result)), seconds, .. cells, result?.Message ?? ""]));
        }

        return csv.ToString();
    }

    /// <summary>The first few models that have no whole answer, with the reasons, and then the counts.</summary>
    public override string ToString() => string.Concat(Reasons().Append(Counts()).Select(line => $"{line}\n"));

    public int Count(ModelStatus status) => rows.Count(row => StatusOf(row.Result) == status);

    private static ModelStatus StatusOf(ModelResult? result) => result?.Status ?? ModelStatus.Pending;

    // Refusals come last, since a folder often holds files that are no models.
    private IEnumerable<string> Reasons()
    {
        var unanswered = rows.Where(row => StatusOf(row.Result) is not (ModelStatus.Answered or ModelStatus.Pending))
            .OrderBy(row => row.Result!.Status == ModelStatus.Refused)
            .ToList();
        foreach ((string name, ModelResult? result) in unanswered.Take(MostListed))
            yield return Printable.OneLine(
                $"{Outcome.Word(result!.Status).PadRight(StatusWidth)} {name}: {result.Message}"
            );
        if (unanswered.Count > MostListed)
            yield return $"and {unanswered.Count - MostListed} more.";
    }

    private string Counts()
    {
        IEnumerable<string> counts =
            from status in Enum.GetValues<ModelStatus>()
            where status == ModelStatus.Answered || Count(status) > 0
            select $"{Count(status)} {Outcome.Word(status)}";
        string models = rows.Count == 1 ? "1 model" : $"{rows.Count} models";
        return $"{models}: {string.Join(", ", counts)}.";
    }
}
