using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes the stoichiometry of a model's own reactions.</summary>
internal sealed class StoichiometryReport(StoichiometricMatrix matrix)
{
    private const int MostNamed = 8;

    private readonly ReactionTable table = matrix.Table;

    private IEnumerable<string> Assumptions
    {
        get
        {
            string[] ruled =
            [
                .. matrix.Model.Quantities.Where(quantity => quantity.Rate is not null).Select(i => i.Id),
            ];
            return ruled.Length == 0
                ? table.Assumptions
                : [.. table.Assumptions, $"What has a rate rule is no row: {Wording.Some(ruled, MostNamed)}."];
        }
    }

    public string Write(OutputFormat format) =>
        format switch
        {
            OutputFormat.Text => Text().ToString(),
            OutputFormat.Json => JsonAnswer.Object(WriteJson),
            OutputFormat.Csv => MatrixCsv.Of("species", matrix.Reactions, Rows(MatrixCsv.Number)),
            _ => throw Report.NoSuchFormat(format, "the matrix of a model's own reactions", "text, json or csv"),
        };

    private IEnumerable<(string Name, IEnumerable<string> Cells)> Rows(Func<Rational, string> cell) =>
        matrix.Species.Select((species, row) => (species, table.Columns.Select(column => cell(column[row]))));

    private Page Text()
    {
        var page = new Page();
        page.Line(
            $"{Printable.OneLine(matrix.Model.Name)}: {table.Species.Count} species, {Wording.Count(table.Reactions.Count, "reaction")}\n"
        );
        if (MatrixText.IsSmall(table.Species.Count, table.Reactions.Count))
        {
            page.Line("Stoichiometric matrix of the model's reactions");
            page.Lines(MatrixText.Table(matrix.Reactions, Rows(FormulaText.Decimal)));
        }
        else
        {
            page.Line("Stoichiometric matrix of the model's reactions, a column to a line");
            page.Lines(
                matrix.Reactions.Zip(table.Columns, (name, column) =>
                    $"  {Printable.OneLine(name)}: {table.Describe(column)}"
                )
            );
        }

        page.Lines(Assumptions.Select(sentence => $"Assumption: {sentence}"));
        return page;
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("name", matrix.Model.Name);
        json.WriteArray("species", matrix.Species, json.WriteStringValue);
        json.WriteObjects("reactions", matrix.Reactions.Zip(table.Columns), reaction =>
        {
            json.WriteString("name", reaction.First);
            json.WriteMap(
                "stoichiometry",
                reaction.Second.Entries.Select(entry =>
                    KeyValuePair.Create(matrix.Species[entry.Index], entry.Value.ToString())
                )
            );
        });
        json.WriteArray("assumptions", Assumptions, json.WriteStringValue);
    }
}
