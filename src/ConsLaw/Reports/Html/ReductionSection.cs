using ConsLaw.Reduction.Formulas;

namespace ConsLaw.Reports.Html;

/// <summary>The equations that are left once the laws have eliminated variables.</summary>
internal static class ReductionSection
{
    private const string Id = "reduced";
    private const string Title = "Reduced model";

    public static Markup Write(Dossier dossier, Labels labels)
    {
        if (dossier.Reduced.Result is not { } reduced)
            return Blocks.Section(Id, Title, Blocks.Notice("Not reduced.", dossier.Reduced.Obstacle));

        ReducedSystem system = reduced.Readable;
        var report = new ReductionReport(reduced);
        var formulas = new FormulaLists(system.Symbols, labels);
        Markup body = Markup.Join(
            Blocks.Notice("Incomplete.", reduced.Limit),
            formulas.List("Equations", system.Equations, areRates: true),
            formulas.List("Eliminated variables", system.Eliminated),
            formulas.List("Totals", dossier.SharesTotals ? [] : system.Totals),
            formulas.List("Abbreviations", system.Definitions),
            Blocks.Sentences(
                [.. Reading(reduced), .. report.Remarks(), .. report.Assumptions.Except(dossier.Found.Assumptions)],
                "remark"
            )
        );
        return formulas.Section(Id, Title, "the reduced model", body);
    }

    private static IEnumerable<string> Reading(ReducedModel reduced)
    {
        if (reduced.Totals.Count > 0)
        {
            string events = reduced.Original.Events.Count > 0 ? " and the model's events" : "";
            yield return $"With the totals of the initial state{events}, these equations have the same solution as the whole model.";
        }

        string[] slow = [.. reduced.Totals.Where(total => !total.Value.IsExact).Select(total => total.Key)];
        if (slow.Length > 0)
            yield return $"The totals of approximate laws are slow variables, with equations of their own: {string.Join(", ", slow)}.";
    }
}
