using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The words about laws that are not polynomials, and about the search for them.</summary>
internal static class OtherLawText
{
    public const string TimeTitle = "Laws that hold the time";

    // The parts of a formula that a person would still read.
    private const int MostParts = 3_000;

    public static bool IsSwollen(OtherLaw law) => law.Formula.IsLongerThan(MostParts);

    /// <summary>The lines of a law in the text format.</summary>
    public static IEnumerable<string> Lines(OtherLaw law, SymbolTable symbols)
    {
        int[] named = [.. symbols.SymbolsIn(law.Formula).Order()];
        if (IsSwollen(law))
        {
            IEnumerable<string> variables = named.Where(i => i < symbols.VariableCount).Select(i => symbols[i].Name);
            yield return $"  a very long law in {string.Join(", ", variables)}{Totals.After(law)}";
            yield return "    every other --format writes it out, and --numeric makes it short";
        }
        else
        {
            yield return $"  {law.Expression}{Totals.After(law)}";
            var displayed = new FormulaPrinter(
                symbols,
                new Notation(symbol => DisplayNames.Of(symbols[symbol].Quantity))
            );
            if (named.Any(symbol => DisplayNames.HasOpaqueId(symbols[symbol].Quantity)))
                yield return $"    that is, {displayed.Write(law.Formula)}";
        }

        foreach (string remark in Remarks(law))
            yield return $"    {remark}";
    }

    /// <summary>Phrases on where and when a law holds.</summary>
    public static IEnumerable<string> Remarks(OtherLaw law)
    {
        if (law.Domain.Count > 0)
            yield return $"where {string.Join(", ", law.Domain)}";
        if (!law.IsExact)
            yield return $"approximate; it changes slowly, at the rate {law.SlowRate}";
        if (law.BrokenBy.Count > 0)
            yield return FindSummary.BetweenEvents(law.BrokenBy);
    }

    /// <summary>The same as sentences, for formats that give only the formulas.</summary>
    public static IEnumerable<string> OnLaws(IEnumerable<OtherLaw> laws) =>
        from law in laws
        where Remarks(law).Any()
        select $"{(IsSwollen(law) ? "The very long law" : law.Expression)} is a law {string.Join("; ", Remarks(law))}.";

    /// <summary>What the search for other laws covered, if there was one.</summary>
    public static IEnumerable<string> OnSearch(FindResult result)
    {
        if (result.Other is not { } search || result.Limit is not null || result.IsVerified)
            yield break;
        if (!result.IsAnalyticallyExhaustive && !search.IsComplete)
            yield return Coverage(search.Degree, search.IsCutShort, isEmpty: result.OtherLaws.Count == 0);
        if (search.HasMissed)
            yield return "A further law is likely, but too large to work out. Values for the parameters (--numeric or --set) make it smaller.";
        if (result.Options.TimeDependent && result.TimeLaws.Count == 0)
            yield return "No law that holds the time was found.";
    }

    private static string Coverage(int degree, bool isCutShort, bool isEmpty)
    {
        if (isCutShort)
            return "The search for laws that are not polynomials was cut short, since the model is large. Values for the parameters (--numeric) make it less work.";
        if (degree == 0)
            return $"No {(isEmpty ? "" : "further ")}law of another kind was found among sums of the variables and their logarithms. That is not a proof.";
        string sums = degree > 1 ? $"polynomials of degree {degree} in" : "sums of";
        return $"No {(isEmpty ? "" : "further ")}law of another kind was found among {sums} the variables and the model's "
            + "functions, with quotients and logarithms of invariant polynomials. That is not a proof.";
    }
}
