using ConsLaw.Models;
using ConsLaw.Reduction.Slow;

namespace ConsLaw.Reports.Html;

/// <summary>The variables by time scale, and the smaller model that those allow, drawn on top of the original.</summary>
internal sealed class TimeScaleSection(Comparison comparison, Labels labels)
{
    private const string Id = "time-scales";
    private const string Title = "Time scales";
    private const int MostCharts = 6;
    private const int MostNamesInCell = 30;

    private static readonly (string Title, Motion[] Motions)[] Columns =
    [
        ("Fast", [Motion.Fast]),
        ("Slow", [Motion.Slow]),
        ("Given by a law, or constant", [Motion.Conserved, Motion.Held, Motion.Frozen]),
    ];

    private readonly SymbolTable symbols = comparison.Model.Result.Workspace.Field.Symbols;

    /// <summary>Nothing for a model without a trajectory, since the page has said why already.</summary>
    public static Markup Write(Part<Comparison> part, Labels labels) =>
        part switch
        {
            { Result: { } comparison } => new TimeScaleSection(comparison, labels).Write(),
            { Obstacle: { } obstacle } => Blocks.Section(Id, Title, Blocks.Notice("Not separated.", obstacle)),
            _ => default,
        };

    private static double Decade(ComparedVariable variable) => Math.Round(Math.Log10(variable.Lifetime));

    private Markup Write()
    {
        ApproximateModel model = comparison.Model;
        if (model.Result.IsExact)
            return Blocks.Section(Id, Title, Markup.Join(Table(), Blocks.Sentences(model.Remarks, "remark")));

        SlowSystem system = model.Formulas;
        var formulas = new FormulaLists(system.Symbols, labels);
        Markup body = Markup.Join(
            Blocks.Notice("Incomplete.", model.Limit),
            Table(),
            Blocks.Sentences(model.Steps, "step"),
            Overlays(),
            Blocks.Sentences(model.Remarks, "remark"),
            formulas.List("Equations of the slow variables", system.Equations, areRates: true),
            formulas.List("Eliminated variables", system.Eliminated),
            formulas.List("Totals in these formulas", system.Totals),
            formulas.List("Abbreviations", system.Definitions)
        );
        return formulas.Section(Id, Title, "the model reduced by time scales", body);
    }

    private Markup Table()
    {
        IEnumerable<Markup> head = Columns
            .Select(column => column.Title)
            .Prepend("Relaxes in about")
            .Select(title => Markup.Of($"<th scope=\"col\">{title}</th>"));
        IEnumerable<Markup> rows = comparison.Variables.GroupBy(Decade).OrderBy(scale => scale.Key).Select(Row);
        return Markup.Of($"<table><thead><tr>{head}</tr></thead><tbody>\n{rows}</tbody></table>\n");
    }

    private Markup Row(IGrouping<double, ComparedVariable> scale)
    {
        double lifetime = Math.Pow(10, scale.Key);
        string time = double.IsFinite(lifetime) ? Blocks.Rounded(lifetime, digits: 1) : "never, on its own";
        IEnumerable<Markup> cells =
            from column in Columns
            let names = scale.Where(variable => column.Motions.Contains(variable.Motion)).Select(NameOf)
            select Markup.Of($"<td>{Wording.Some([.. names], MostNamesInCell)}</td>");
        return Markup.Of($"<tr><th scope=\"row\">{time}</th>{cells}</tr>\n");
    }

    private Markup Overlays()
    {
        var charts = new Charts(comparison.Model.Result.Workspace.Yardstick.Samples, symbols, labels);
        IEnumerable<Markup> figures =
            from variable in comparison.Variables.OrderByDescending(variable => variable.Error).Take(MostCharts)
            let remark = $"off by at most {Wording.Percent(variable.Error)}"
            select charts.Overlay(NameOf(variable), remark, variable.Original, variable.Reduced);
        string choice =
            comparison.Variables.Length > MostCharts ? $", in the {MostCharts} variables that differ most" : "";
        return Markup.Of($"<h3>Original and reduced{choice}</h3>\n<div class=\"charts\">\n{figures}</div>\n");
    }

    private string NameOf(ComparedVariable variable) => labels.Alone(symbols[variable.Variable]);
}
