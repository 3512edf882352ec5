using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes generators of syzygies. For a person each is the sum Σ g_i·x_i' that vanishes, which leaves out the zero entries.</summary>
internal sealed class SyzygyReport(SyzygyModule module) : Report(module.Model, module.Symbols)
{
    private IEnumerable<string> Comments =>
        [
            Heading,
            "Each syzygy has an entry for each variable; the sum of the entries times the derivatives is zero.",
            .. Summary(),
        ];

    private string Title =>
        module.Generators.Count == 0 ? "No syzygy was found." : "Syzygies (each sum is identically zero)";

    protected override Page Text()
    {
        var page = new Page();
        var formulas = new PolynomialText(Symbols);
        page.Line($"{Heading}\n\n{Title}");
        foreach (Syzygy syzygy in module.Generators)
        {
            page.Line($"  {formulas.Notation.Sum(Terms(syzygy, formulas, name => $"{name}'"))}");
            if (syzygy.Potential is { } potential)
                page.Line($"    the gradient of {formulas.Collected(potential)}");
        }

        page.Line();
        foreach (string sentence in Summary())
            page.Line(sentence);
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
        var latex = new LatexFragment(Symbols);
        latex.Paragraph($"{Heading}.");
        latex.Line(module.Generators.Count == 0 ? $"{Title}\n" : "Syzygies:");
        if (module.Generators.Count > 0)
            latex.Equations(
                module.Generators.Select(syzygy =>
                    ("0", (IReadOnlyList<string>)Terms(syzygy, latex.Formulas, name => $"{{{name}}}'"), (Rational?)null)
                )
            );
        foreach (string sentence in Summary())
            latex.Paragraph(sentence);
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

    private string[] Vectors(PolynomialText formulas) =>
        [
            .. module.Generators.Select(syzygy =>
                $"[{string.Join(", ", syzygy.InModelOrder.Select(formulas.Collected))}]"
            ),
        ];

    private List<string> Terms(Syzygy syzygy, PolynomialText formulas, Func<string, string> derivative) =>
        [
            .. syzygy
                .InModelOrder.Zip(Symbols.Variables)
                .Where(part => !part.First.IsZero)
                .Select(part =>
                    formulas.CollectedTerms(part.First) switch
                    {
                        ["1"] => "",
                        ["-1"] => "-",
                        [var term] when part.First.Count == 1 => term + formulas.Notation.Times,
                        var terms => $"({formulas.Notation.Sum(terms)}){formulas.Notation.Times}",
                    } + derivative(formulas.Notation.Name(Symbols.IndexOf(part.Second.Name)))
                ),
        ];

    private IEnumerable<string> Summary()
    {
        string scope = Symbols.Parameters.Any(parameter => !parameter.IsFixed)
            ? "for generic values of the parameters, "
            : "";
        int[] gradients =
        [
            .. module.Generators.Index().Where(syzygy => syzygy.Item.IsGradient).Select(syzygy => syzygy.Index + 1),
        ];
        if (module.Generators.Count > 0)
            yield return $"{Wording.Count(module.Generators.Count, "generator")}. Gradients: {(gradients.Length == 0 ? "none" : $"no. {string.Join(", ", gradients)}")}.";
        if (module.Dimensions is [.., var dimension])
            yield return $"Proved: {scope}the syzygies of degree at most {module.Dimensions.Count - 1} have dimension {dimension}{(dimension.IsZero ? "" : ", and are sums of multiples of these")}.";
        yield return module.GeneratesAll switch
        {
            true =>
                $"Proved: {scope}{(module.Generators.Count == 0 ? "there is no syzygy of any degree" : "these generate the syzygies of every degree")}.",
            false => "There are further generators of higher degree; without --degree, all are computed.",
            null => "It is not decided whether there are further generators.",
        };
        foreach (string assumption in module.Assumptions)
            yield return $"Assumption: {assumption}";
        if (module.Limit is not null)
            yield return $"Incomplete: {module.Limit}";
    }
}
