using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reduction.Slow;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes a reduction by time scales as an answer.</summary>
internal sealed class ApproximationReport(ApproximateModel model)
    : ReducedFormulasReport(model.Result.Original, model.Result.Workspace.Field.Symbols, model.Formulas)
{
    private readonly Approximation result = model.Result;
    private readonly Chart chart = model.Result.Candidate.Model.Chart;
    private readonly SlowSystem system = model.Formulas;
    private readonly ApproximationText text = model.Text;

    private VectorField Field => result.Workspace.Field;

    private IEnumerable<string> ModelAssumptions =>
        Field.Assumptions.Except(UnknownFunctions.Assumptions(Field.Unknowns));

    private IEnumerable<string> Sentences =>
        [
            .. HowToRead(result.Original, system),
            .. system.OpenFunctions.Select(open => $"{open.Key} is a function, and no parameter: {open.Value}."),
            .. text.Remarks(),
            .. Caveats(ModelAssumptions, result.Limit),
        ];

    protected override Page Text()
    {
        Page page = Opened([.. text.Warnings]);
        WriteEquations(page);
        Section(page, "Algebraic rules", system.Rules.Select(rule => $"0 = {Plain.Write(rule)}"));
        Section(page, "Totals", system.Totals.Zip(chart.Pools, (total, pool) => Equation(total) + ValueAfter(pool)));
        WriteAbbreviations(page);
        Section(page, "Steps", text.Steps());
        page.Lines(Sentences);
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteMap("equations", model.Equations);
        json.WriteMap("eliminated", model.Eliminated);
        json.WriteMap("definitions", model.Abbreviations);
        json.WriteArray("algebraicRules", system.Rules.Select(Plain.Write), json.WriteStringValue);
        json.WriteMap("unknownFunctions", system.OpenFunctions);
        json.WriteObjects("pools", chart.Pools, pool =>
        {
            json.WriteString("name", pool.Name);
            json.WriteString("expression", model.Totals[pool.Name]);
            json.WriteString("motion", Word(pool.Motion));
        });
        json.WriteObjects("fast", chart.Fast, fast =>
        {
            json.WriteString("variable", Field.NameOf(fast.Variable));
            json.WriteArray("reactions", fast.Reactions, json.WriteStringValue);
        });
        json.WriteArray("frozen", chart.Frozen.Select(Field.NameOf), json.WriteStringValue);
        json.WriteArray("steps", model.Steps, json.WriteStringValue);
        WriteError(json);
        WriteStiffness(json);
        json.WriteArray("remarks", text.Remarks().Except(text.Assumptions()), json.WriteStringValue);
        json.WriteArray("assumptions", ModelAssumptions.Concat(text.Assumptions()), json.WriteStringValue);
        json.WriteString("limit", result.Limit);
    }

    protected override LatexFragment Latex()
    {
        LatexFragment latex = LatexWithFormulas();
        latex.Equations(system.Rules.Select(rule => ("0", latex.Formulas.Printer.Write(rule))));
        latex.Paragraphs([.. text.Warnings, .. text.Steps(), .. Sentences]);
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        SymPyScript script = SymPyWithFormulas([.. text.Warnings, .. text.Steps(), .. Sentences], "rules dict solved");
        script.List("rules", [.. system.Rules.Select(script.Formulas.Printer.Write)]);
        script.Line("for solved in eliminated[::-1]:");
        script.Line("    equations = [(pair[0], sympy.S(pair[1]).xreplace(dict([solved]))) for pair in equations]");
        return script;
    }

    protected override SingularScript Singular() =>
        throw new ModelException(
            new("--format singular"),
            "a reduction by time scales has quotients and roots, which Singular does not take",
            "Use --format sympy"
        );

    private static string Word(Motion motion) =>
        motion switch
        {
            Motion.Conserved => "conserved",
            Motion.Slow => "slow",
            _ => "held",
        };

    private string ValueAfter(Pool pool)
    {
        if (pool.Motion == Motion.Slow)
            return "  (a slow variable)";
        string total = Totals.After(Symbols.InitialValue(pool.Law));
        return pool.Motion == Motion.Conserved ? total : $"{total}  (approximate)";
    }

    private void WriteError(Utf8JsonWriter json)
    {
        if (!result.IsMeasured)
        {
            json.WriteNull("error");
            return;
        }

        Deviation error = result.Candidate.Error;
        json.WriteStartObject("error");
        json.WriteNumber("relative", error.Relative);
        json.WriteString("name", error.Name);
        json.WriteNumber("time", error.Time);
        json.WriteNumber("bound", result.Options.ErrorBound);
        json.WriteNumber("duration", model.Duration);
        json.WriteEndObject();
    }

    private void WriteStiffness(Utf8JsonWriter json)
    {
        if (result.Stiffness is not var (before, after))
        {
            json.WriteNull("stiffness");
            return;
        }

        json.WriteStartObject("stiffness");
        json.WriteNumber("before", before);
        json.WriteNumber("after", after);
        json.WriteEndObject();
    }
}
