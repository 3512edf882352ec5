using System.Text.Json;
using ConsLaw.Balance;
using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes a mass balance. The text shows as much of the proof as a person can read.</summary>
internal sealed class BalanceReport(MassBalance balance)
{
    private const int MostNamed = 12;
    private const int MostLines = 30;

    private readonly BalanceVerdict verdict = balance.Verdict;
    private readonly ReactionTable table = balance.Verdict.Table;

    public string Write(OutputFormat format) =>
        format switch
        {
            OutputFormat.Text => Text().ToString(),
            OutputFormat.Json => JsonAnswer.Object(WriteJson),
            OutputFormat.Csv => MatrixCsv.Of(
                "species",
                ["mass"],
                table.Species.Select((species, row) => (species.Id, MassCell(row)))
            ),
            _ => throw Report.NoSuchFormat(format, "a mass balance", "text, json or csv"),
        };

    private static string Some(IReadOnlyList<string> names) => Printable.OneLine(Wording.Some(names, MostNamed));

    private IEnumerable<string> MassCell(int row) => [MatrixCsv.Number(verdict.Masses[row])];

    private Page Text()
    {
        var page = new Page();
        page.Line(
            $"{Printable.OneLine(verdict.Model.Name)}: {table.Species.Count} species in {Wording.Count(table.Reactions.Count, "inner reaction")}\n"
        );
        if (balance.IsConsistent)
            WriteMasses(page);
        else
            page.Line(
                $"Not consistent: {balance.Unconserved.Count} of the {table.Species.Count} species can have no mass.\n  {Some(balance.Unconserved)}\n"
            );
        if (verdict.Explained is { } explained)
            Write(page, explained);

        if (!balance.IsConsistent)
            page.Line(
                "--explain SPECIES shows how one is made from nothing, and --ignore REACTION sets a suspect aside."
            );
        if (balance.Ignored.Count > 0)
            page.Line($"Left out, as exchanges, as growth or by --ignore: {Some(balance.Ignored)}.");
        page.Lines(table.Assumptions.Select(sentence => $"Assumption: {sentence}"));
        page.Line(
            "Every reaction may run in both directions. --format json gives the whole proof, which was checked exactly."
        );
        return page;
    }

    private void WriteMasses(Page page)
    {
        page.Line(
            table.Reactions.Count == 0
                ? "No reaction is left to balance.\n"
                : "Consistent: every species can have a positive mass.\n"
        );
        if (table.Species.Count is 0 or > MostLines)
            return;
        page.Line("One choice of masses");
        page.Lines([.. balance.Masses.Select(mass => $"  {Printable.OneLine(mass.Key)} = {mass.Value}"), ""]);
    }

    private void Write(Page page, Explanation explained)
    {
        string species = Printable.OneLine(table.Species[explained.Species].Id);
        if (explained.Leak.IsZero)
        {
            page.Line(
                $"Nothing makes {species} from nothing: it has the mass {verdict.Masses[explained.Species]} in a choice that balances.\n"
            );
            return;
        }

        if (!explained.IsAsked && explained.Leak.Count > MostLines)
            return;
        page.Line(
            explained.Leak.Count == 1
                ? $"This reaction makes {species} from nothing"
                : $"These {explained.Leak.Count} reactions make {species} from nothing, and no part of them does"
        );
        int width = explained.Leak.Values.Max(multiple => $"{multiple}".Length);
        foreach ((int reaction, Rational multiple) in explained.Leak.Entries)
            page.Line(
                $"  {$"{multiple}".PadLeft(width)} × {Printable.OneLine(table.Reactions[reaction].Id)}: {table.Describe(table.Columns[reaction])}"
            );
        page.Line($"  In all: {table.Describe(verdict.NetOf(explained.Leak))}\n");
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("name", verdict.Model.Name);
        json.WriteArray("ignored", balance.Ignored, json.WriteStringValue);
        json.WriteBoolean("consistent", balance.IsConsistent);
        json.WriteMap("masses", balance.Masses);
        json.WriteArray("unconserved", balance.Unconserved, json.WriteStringValue);
        json.WriteMap("leak", balance.Leak);
        if (balance.Explanation is { } explanation)
            json.WriteMap("explanation", explanation);
        json.WriteArray("assumptions", table.Assumptions, json.WriteStringValue);
    }
}
