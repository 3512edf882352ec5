using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The sentences that say what a search found and proved. Every format but JSON has the same ones.</summary>
internal static class FindSummary
{
    // A law is swollen if it has more terms than the first, and more than the second for each monomial in the
    // variables.
    private const int MostTerms = 500;
    private const int MostTermsPerMonomial = 10;

    private const int MostDegreesListed = 6;

    /// <summary>A phrase in place of a law that its parameters make too long to read; otherwise null.</summary>
    public static string? Swollen(Law law, SymbolTable symbols)
    {
        bool IsVariable(int symbol) => symbol < symbols.VariableCount;
        int terms = law.Value.Count;
        if (terms <= MostTerms || terms <= MostTermsPerMonomial * law.Value.Collect(IsVariable).Count)
            return null;
        IEnumerable<string> variables = law.Value.Symbols().Where(IsVariable).Select(symbol => symbols[symbol].Name);
        return $"a law of {terms} terms in {string.Join(", ", variables)}";
    }

    /// <summary>A phrase on the events that break a law.</summary>
    public static string BetweenEvents(IEnumerable<string> events) =>
        $"constant between events; {Printable.OneLine(string.Join(", ", events))} can change it";

    /// <summary>For formats that do not say it beside each law.</summary>
    public static IEnumerable<string> OnLaws(FindResult result)
    {
        foreach (Law law in result.Laws.Where(law => law.BrokenBy.Count > 0))
            yield return $"{law.Expression} is {BetweenEvents(law.BrokenBy)}.";
        foreach (Law law in result.Laws.Where(law => !law.IsExact))
            yield return $"{law.Expression} is approximate; it changes slowly, at the rate {law.SlowRate}.";
    }

    /// <summary>A sentence on the symbols that are amounts where the model has concentrations, if any.</summary>
    public static IEnumerable<string> OnAmounts(IEnumerable<Symbol> symbols)
    {
        string[] amounts = [.. symbols.Where(symbol => symbol.IsConverted).Select(symbol => symbol.Name)];
        if (amounts.Length > 0)
        {
            yield return "These species are amounts here, not concentrations, because the size of their compartment "
                + $"can change: {string.Join(", ", amounts)}.";
        }
    }

    public static IEnumerable<string> Findings(FindResult result)
    {
        OtherLaw[] others = [.. result.OtherLaws, .. result.TimeLaws];
        IEnumerable<int> used = result
            .Laws.SelectMany(law => law.Value.Symbols())
            .Union(others.SelectMany(law => result.Symbols.SymbolsIn(law.Formula)))
            .Order();
        foreach (string sentence in OnAmounts(used.Select(symbol => result.Symbols[symbol])))
            yield return sentence;
        if (result.Laws.Count + others.Length > 1)
            yield return Independence(result.IndependentCount + others.Length, result.Laws.Count + others.Length);
        if (result.Dimensions is [_, .., { IsZero: false }] dimensions)
            yield return $"Linearly independent polynomial laws up to degree {Degrees(dimensions.Count)}: {string.Join(", ", dimensions)}.";
        foreach (string sentence in ProofText.Sentences(result))
            yield return sentence;
        bool hasDegreeToChoose = !result.IsExhaustiveForAllDegrees && !result.IsAnalyticallyExhaustive;
        if (result.Options is { Degree: null, Method: not FindMethod.Module } && hasDegreeToChoose)
            yield return $"Degree {result.Degree} was chosen for a model of this size; --degree sets another.";
        foreach (string sentence in OtherLawText.OnSearch(result))
            yield return sentence;
        if (result.IsVerified)
            yield return "The certificate holds: all of the above was checked again.";
        if (result is { IsVerified: true, Options.Values: { Count: > 0 } values })
            yield return $"It was made with {Settings(values)}.";
    }

    /// <summary>"a = 1, b = 2".</summary>
    public static string Settings(IReadOnlyDictionary<string, string> values) =>
        Printable.OneLine(
            string.Join(", ", values.Select(set => $"{set.Key} = {set.Value}").Order(StringComparer.Ordinal))
        );

    private static string Independence(int independent, int all) =>
        independent switch
        {
            _ when independent == all => $"The {all} laws are functionally independent.",
            1 => $"Of the {all} laws, 1 is functionally independent.",
            > 1 => $"Of the {all} laws, {independent} are functionally independent.",
            _ => "The number of functionally independent laws was not determined.",
        };

    private static string Degrees(int highest) =>
        highest <= MostDegreesListed ? string.Join(", ", Enumerable.Range(1, highest)) : $"1, 2, ..., {highest}";
}
