using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>
/// Writes generators of syzygies. For a person each is the sum Σ g_i·x_i' that vanishes, which leaves out the zero
/// entries.
/// </summary>
internal sealed class SyzygyReport(SyzygyModule module) : Report(module.Model, module.Symbols)
{
    private IEnumerable<string> Comments =>
        [
            .. Opening,
            "Each syzygy has an entry for each variable; the sum of the entries times the derivatives is zero.",
            .. Summary(),
        ];

    private string Title =>
        module.Generators.Count == 0 ? "No syzygy was found." : "Syzygies (each sum is identically zero)";

    protected override Page Text()
    {
        Page page = Opened();
        var formulas = new PolynomialText(Symbols);
        page.Line(Title);
        foreach (Syzygy syzygy in module.Generators)
        {
            page.Line($"  {Sum(syzygy, formulas, name => $"{name}'")}");
            if (syzygy.Potential is { } potential)
                page.Line($"    the gradient of {formulas.Collected(potential)}");
        }

        page.Line();
        page.Lines(Summary());
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteArray("generators", module.Generators, syzygy =>
        {
            json.WriteStartArray();
            foreach (string entry in syzygy.Entries)
                json.WriteStringValue(entry);
            json.WriteEndArray();
        });
        json.WriteArray("degrees", module.Generators, syzygy => json.WriteNumberValue(syzygy.Degree));
        json.WriteArray("gradients", module.Generators, syzygy => json.WriteBooleanValue(syzygy.IsGradient));
        json.WriteString(
            "generatesAll",
            module.GeneratesAll switch
            {
                true => "yes",
                false => "no",
                null => "unknown",
            }
        );
        WriteNumber("degree", module.Degree);
        WriteNumber("dimension", module.Dimension);
        json.WriteArray("dimensions", module.Dimensions, json.WriteInteger);
        json.WriteArray("assumptions", module.Assumptions, json.WriteStringValue);
        json.WriteString("limit", module.Limit);

        void WriteNumber(string name, System.Numerics.BigInteger? value)
        {
            json.WritePropertyName(name);
            if (value is { } number)
                json.WriteInteger(number);
            else
                json.WriteNullValue();
        }
    }

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        latex.Line(module.Generators.Count == 0 ? $"{Title}\n" : "Syzygies:");
        latex.Equations(module.Generators.Select(syzygy => ("0", Sum(syzygy, latex.Formulas, name => $"{{{name}}}'"))));
        latex.Paragraphs(Summary());
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, Comments, "syzygies");
        script.List("syzygies", Vectors(script.Formulas));
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(Symbols, Comments, "syzygies");
        script.Declare("module", "syzygies", Vectors(script.Formulas));
        script.Line($"attrib(syzygies, \"rank\", {Symbols.VariableCount});");
        return script;
    }

    // What stands before a derivative: the entry and a multiplication sign.
    private static string Factor(Polynomial entry, PolynomialText formulas) =>
        formulas.Collected(entry) switch
        {
            "1" => "",
            "-1" => "-",
            var term when entry.Count == 1 => term + formulas.Notation.Times,
            var sum => $"({sum}){formulas.Notation.Times}",
        };

    private string[] Vectors(PolynomialText formulas) =>
        [.. module.Generators.Select(syzygy => $"[{formulas.Listed(syzygy.InModelOrder)}]")];

    private string Sum(Syzygy syzygy, PolynomialText formulas, Func<string, string> derivative)
    {
        IEnumerable<string> terms =
            from part in syzygy.InModelOrder.Zip(Symbols.Variables, (entry, variable) => (entry, variable))
            where !part.entry.IsZero
            select Factor(part.entry, formulas)
                + derivative(formulas.Notation.Name(Symbols.IndexOf(part.variable.Name)));
        return formulas.Notation.Sum([.. terms]);
    }

    private IEnumerable<string> Summary()
    {
        bool isSymbolic = Symbols.Parameters.Any(parameter => !parameter.IsFixed);
        string proved = isSymbolic ? "Proved: for generic values of the parameters," : "Proved:";
        int count = module.Generators.Count;
        if (count > 0)
        {
            int[] gradients = [.. Enumerable.Range(1, count).Where(number => module.Generators[number - 1].IsGradient)];
            string listed = gradients.Length == 0 ? "none" : $"no. {string.Join(", ", gradients)}";
            yield return $"{Wording.Count(count, "generator")}. Gradients: {listed}.";
        }

        if (module.Dimensions is [.., var dimension])
        {
            string spanned = dimension.IsZero ? "" : ", and are sums of multiples of these";
            int degree = module.Dimensions.Count - 1;
            yield return $"{proved} the syzygies of degree at most {degree} have dimension {dimension}{spanned}.";
        }

        yield return module.GeneratesAll switch
        {
            true when count == 0 => $"{proved} there is no syzygy of any degree.",
            true => $"{proved} these generate the syzygies of every degree.",
            false => "There are further generators of higher degree; without --degree, all are computed.",
            null => "It is not decided whether there are further generators.",
        };
        foreach (string sentence in Caveats(module.Assumptions, module.Limit))
            yield return sentence;
    }
}
