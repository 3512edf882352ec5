using System.Numerics;
using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes a reaction network. Only a small matrix is written in full; a large one costs its non-zero entries.</summary>
internal sealed class NetworkReport(ReactionNetwork network) : Report(network.Model, network.Symbols)
{
    private const int MostColumnsInFull = 16;
    private const int MostRowsInFull = 40;
    private const string NoReactions = "There are no reactions: every derivative is zero.";

    private readonly IReadOnlyList<NetworkReaction> reactions = network.Reactions;

    private bool IsSmall => reactions.Count <= MostColumnsInFull && network.Species.Count <= MostRowsInFull;

    private string Title => $"{Heading}, {Wording.Count(reactions.Count, "reaction")}";

    protected override Page Text()
    {
        var page = new Page();
        string stem = Symbols.FreeStem("v");
        page.Line($"{Title}\n");
        page.Line(reactions.Count == 0 ? NoReactions : "Rates");
        if (reactions.Count == 0)
            return page;
        for (int j = 0; j < reactions.Count; j++)
            page.Line($"  {Label(j)} = {reactions[j].Rate}");
        page.Line(IsSmall ? "\nStoichiometric matrix" : "\nStoichiometric matrix, a row to an equation");
        if (IsSmall)
        {
            string[][] cells =
            [
                ["", .. reactions.Select((_, j) => Label(j))],
                .. Rows().Select(row => InFull(row.Entries).Prepend(Symbols[row.Variable].Name).ToArray()),
            ];
            int[] widths = [.. cells[0].Select((_, j) => cells.Max(row => row[j].Length))];
            foreach (string[] row in cells)
                page.Line(
                    string.Concat(
                        row.Select((cell, j) => "  " + (j == 0 ? cell.PadRight(widths[j]) : cell.PadLeft(widths[j])))
                    )
                );
        }
        else
        {
            Notation plain = new PolynomialText(Symbols).Notation;
            foreach ((int variable, List<(int, Integer)> entries) in Rows())
                page.Line($"  {plain.Name(variable)}' = {plain.Sum(Multiples(entries, plain, Label))}");
        }

        return page;

        string Label(int reaction) => $"{stem}{reaction + 1}";
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteArray("species", network.Species, json.WriteStringValue);
        json.WriteObjects("reactions", reactions, reaction =>
        {
            json.WriteString("rate", reaction.Rate);
            json.WriteString("constant", reaction.Constant);
            json.WriteString("monomial", reaction.Monomial);
            json.WriteStartObject("stoichiometry");
            foreach ((int variable, Integer change) in reaction.Column)
            {
                json.WritePropertyName(Symbols[variable].Name);
                json.WriteInteger((BigInteger)change);
            }

            json.WriteEndObject();
        });
    }

    protected override LatexFragment Latex()
    {
        var latex = new LatexFragment(Symbols);
        Notation notation = latex.Formulas.Notation;
        string stem = Symbols.FreeStem("v");
        latex.Paragraph($"{Title}.");
        latex.Line(reactions.Count == 0 ? NoReactions : "Rates:");
        if (reactions.Count == 0)
            return latex;
        latex.Equations(reactions.Select((reaction, j) => Equation(Label(j), [reaction.RateIn(latex.Formulas)])));
        latex.Line("Stoichiometry:");
        if (IsSmall)
        {
            latex.Line($@"\[ \begin{{array}}{{l|{new string('r', reactions.Count)}}}");
            latex.Line($@"  & {string.Join(" & ", reactions.Select((_, j) => Label(j)))} \\ \hline");
            latex.Line(
                string.Join(
                    " \\\\\n",
                    Rows().Select(row => $"  {notation.Name(row.Variable)} & {string.Join(" & ", InFull(row.Entries))}")
                )
            );
            latex.Line(@"\end{array} \]");
        }
        else
        {
            latex.Equations(
                Rows()
                    .Select(row =>
                        Equation($"{{{notation.Name(row.Variable)}}}'", Multiples(row.Entries, notation, Label))
                    )
            );
        }

        return latex;

        string Label(int reaction) => $"{stem}_{{{reaction + 1}}}";

        static (string, IReadOnlyList<string>, Rational?) Equation(string left, IReadOnlyList<string> terms) =>
            (left, terms, null);
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(
            Symbols,
            [Title, "The derivatives of the variables are stoichiometry * rates."],
            "rates stoichiometry"
        );
        script.List("rates", [.. reactions.Select(reaction => reaction.RateIn(script.Formulas))]);
        script.Line($"rates = sympy.Matrix({reactions.Count}, 1, rates)");
        script.Line($"stoichiometry = sympy.SparseMatrix({network.Species.Count}, {reactions.Count}, {{");
        foreach (
            (int i, (_, List<(int Reaction, Integer Change)> entries)) in Rows()
                .Index()
                .Where(row => row.Item.Entries.Count > 0)
        )
            script.Items([string.Join(", ", entries.Select(entry => $"({i}, {entry.Reaction}): {entry.Change}"))], ",");
        script.Line("})");
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(
            Symbols,
            [Title, "The derivatives of the variables are matrix(stoichiometry) * transpose(matrix(rates))."],
            "rates rateDenominators stoichiometry"
        );
        Monomial[] denominators =
        [
            .. reactions.Select(reaction =>
                reaction
                    .Term.Monomial.Where(power => power.Symbol < Symbols.VariableCount && power.Exponent < 0)
                    .Pow(-1)
            ),
        ];
        script.Declare(
            "ideal",
            "rates",
            [
                .. reactions.Select(
                    (reaction, j) =>
                        script.Formulas.Term(
                            reaction.Term.Coefficient,
                            reaction.Term.Monomial * denominators[j],
                            divisor: reaction.Divisor
                        )
                ),
            ]
        );
        if (denominators.Any(denominator => !denominator.IsOne))
        {
            script.Comment("A ring has no negative powers: each rate is still to be divided by its entry here.");
            script.Declare(
                "ideal",
                "rateDenominators",
                [.. denominators.Select(denominator => script.Formulas.Term(1, denominator))]
            );
        }

        Dictionary<int, int> rowOf = network
            .Species.Index()
            .ToDictionary(species => Symbols.IndexOf(species.Item), species => species.Index + 1);
        Notation notation = script.Formulas.Notation;
        script.Declare(
            "module",
            "stoichiometry",
            [
                .. reactions.Select(reaction =>
                    notation.Sum(Multiples(reaction.Column, notation, variable => $"gen({rowOf[variable]})"))
                ),
            ]
        );
        script.Line($"attrib(stoichiometry, \"rank\", {network.Species.Count});");
        return script;
    }

    private static List<string> Multiples(
        IEnumerable<(int Index, Integer Change)> entries,
        Notation notation,
        Func<int, string> label
    ) =>
        [
            .. entries.Select(entry =>
                (
                    entry.Change.IsOne ? ""
                    : entry.Change == -1 ? "-"
                    : $"{entry.Change}{notation.Times}"
                ) + label(entry.Index)
            ),
        ];

    private IEnumerable<string> InFull(List<(int Reaction, Integer Change)> row) =>
        reactions.Select((_, j) => row.Find(entry => entry.Reaction == j).Change.ToString());

    // The non-zero entries of each row, with the rows in the model's order.
    private IEnumerable<(int Variable, List<(int Reaction, Integer Change)> Entries)> Rows()
    {
        List<(int, Integer)>[] rows = [.. network.Species.Select(_ => new List<(int, Integer)>())];
        for (int j = 0; j < reactions.Count; j++)
        {
            foreach ((int variable, Integer change) in reactions[j].Column)
                rows[variable].Add((j, change));
        }

        return network.Species.Select(Symbols.IndexOf).Select(variable => (variable, rows[variable]));
    }
}
