using System.Numerics;
using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>
/// Writes a reaction network. Only a small matrix is written in full; a large one costs its non-zero entries.
/// </summary>
internal sealed class NetworkReport(ReactionNetwork network) : Report(network.Model, network.Symbols)
{
    private const string NoReactions = "There are no reactions: every derivative is zero.";

    private readonly IReadOnlyList<NetworkReaction> reactions = network.Reactions;

    private bool IsSmall => MatrixText.IsSmall(network.Species.Count, reactions.Count);

    protected override string Heading => $"{base.Heading}, {Wording.Count(reactions.Count, "reaction")}";

    protected override Page Text()
    {
        Page page = Opened();
        page.Line(reactions.Count == 0 ? NoReactions : "Rates");
        if (reactions.Count == 0)
            return page;

        string stem = Symbols.FreeStem("v");
        string Label(int reaction) => $"{stem}{reaction + 1}";
        page.Lines(reactions.Select((reaction, j) => $"  {Label(j)} = {reaction.Rate}"));
        if (IsSmall)
        {
            page.Lines([
                "\nStoichiometric matrix",
                .. MatrixText.Table(reactions.Select((_, j) => Label(j)), NamedRows()),
            ]);
            return page;
        }

        Notation plain = new PolynomialText(Symbols).Notation;
        page.Line("\nStoichiometric matrix, a row to an equation");
        foreach ((int variable, List<(int, Integer)> entries) in Rows())
            page.Line($"  {plain.Name(variable)}' = {Combination(entries, plain, Label)}");
        return page;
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

    protected override string Matrix() =>
        MatrixCsv.Of("species", reactions.Select(reaction => reaction.Rate), NamedRows());

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        latex.Line(reactions.Count == 0 ? NoReactions : "Rates:");
        if (reactions.Count == 0)
            return latex;

        Notation notation = latex.Formulas.Notation;
        string stem = Symbols.FreeStem("v");
        string Label(int reaction) => $"{stem}_{{{reaction + 1}}}";
        latex.Equations(reactions.Select((reaction, j) => (Label(j), reaction.RateIn(latex.Formulas))));
        latex.Line("Stoichiometry:");
        if (!IsSmall)
        {
            latex.Equations(
                Rows().Select(row => ($"{{{notation.Name(row.Variable)}}}'", Combination(row.Entries, notation, Label)))
            );
            return latex;
        }

        IEnumerable<string> lines = Rows()
            .Select(row => $"  {notation.Name(row.Variable)} & {string.Join(" & ", InFull(row.Entries))}");
        latex.Line($@"\[ \begin{{array}}{{l|{new string('r', reactions.Count)}}}");
        latex.Line($@"  & {string.Join(" & ", reactions.Select((_, j) => Label(j)))} \\ \hline");
        latex.Line(string.Join(" \\\\\n", lines));
        latex.Line(@"\end{array} \]");
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(
            Symbols,
            [.. Opening, "The derivatives of the variables are stoichiometry * rates."],
            "rates stoichiometry"
        );
        script.List("rates", [.. reactions.Select(reaction => reaction.RateIn(script.Formulas))]);
        script.Line($"rates = sympy.Matrix({reactions.Count}, 1, rates)");
        script.Line($"stoichiometry = sympy.SparseMatrix({network.Species.Count}, {reactions.Count}, {{");
        foreach ((int i, (_, List<(int Reaction, Integer Change)> entries)) in Rows().Index())
        {
            if (entries.Count > 0)
                script.Items(
                    [string.Join(", ", entries.Select(entry => $"({i}, {entry.Reaction}): {entry.Change}"))],
                    ","
                );
        }

        script.Line("})");
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(
            Symbols,
            [.. Opening, "The derivatives of the variables are matrix(stoichiometry) * transpose(matrix(rates))."],
            "rates rateDenominators stoichiometry"
        );
        Monomial DenominatorOf(NetworkReaction reaction) =>
            reaction.Term.Monomial.Where(power => power.Symbol < Symbols.VariableCount && power.Exponent < 0).Pow(-1);
        string NumeratorOf(NetworkReaction reaction)
        {
            (Rational number, Monomial monomial) = reaction.Term;
            return script.Formulas.Term(number, monomial * DenominatorOf(reaction), divisor: reaction.Divisor);
        }

        script.Declare("ideal", "rates", [.. reactions.Select(NumeratorOf)]);
        Monomial[] denominators = [.. reactions.Select(DenominatorOf)];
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
        string Column(NetworkReaction reaction) =>
            Combination(reaction.Column, script.Formulas.Notation, variable => $"gen({rowOf[variable]})");
        script.Declare("module", "stoichiometry", [.. reactions.Select(Column)]);
        script.Line($"attrib(stoichiometry, \"rank\", {network.Species.Count});");
        return script;
    }

    private static string Combination(
        IEnumerable<(int Index, Integer Change)> entries,
        Notation notation,
        Func<int, string> label
    )
    {
        string Factor(Integer change) =>
            $"{change}" switch
            {
                "1" => "",
                "-1" => "-",
                var digits => digits + notation.Times,
            };
        return notation.Sum([.. entries.Select(entry => Factor(entry.Change) + label(entry.Index))]);
    }

    private IEnumerable<(string Name, IEnumerable<string> Cells)> NamedRows() =>
        Rows().Select(row => (Symbols[row.Variable].Name, InFull(row.Entries)));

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
