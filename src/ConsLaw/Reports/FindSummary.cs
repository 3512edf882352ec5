namespace ConsLaw.Reports;

/// <summary>The sentences that say what a search found and proved. Every format but JSON has the same ones.</summary>
internal static class FindSummary
{
    private const int MostAssumptions = 8;

    /// <summary>For formats that do not say it beside each law.</summary>
    public static IEnumerable<string> OnLaws(FindResult result) =>
        result
            .Laws.Where(law => law.BrokenBy.Count > 0)
            .Select(law =>
                $"{law.Expression} is constant between events; {string.Join(", ", law.BrokenBy)} can change it."
            )
            .Concat(
                result
                    .Laws.Where(law => !law.IsExact)
                    .Select(law => $"{law.Expression} is approximate; it changes slowly, at the rate {law.SlowRate}.")
            );

    public static IEnumerable<string> Of(FindResult result) =>
        Findings(result).Concat(Caveats(result.Assumptions, result.Limit));

    /// <summary>All but the <see cref="Caveats"/>.</summary>
    public static IEnumerable<string> Findings(FindResult result)
    {
        HashSet<int> used = [.. result.Laws.SelectMany(law => law.Value.Symbols())];
        if (
            used.Order()
                .Where(symbol => result.Symbols[symbol].IsConverted)
                .Select(symbol => result.Symbols[symbol].Name)
                .ToArray()
            is [_, ..] amounts
        )
            yield return $"These species are amounts here, not concentrations, because the size of their compartment can change: {string.Join(", ", amounts)}.";
        if (result.Laws.Count > 1)
        {
            yield return result.IndependentCount == result.Laws.Count
                ? $"The {result.Laws.Count} laws are functionally independent."
            : result.IndependentCount > 0
                ? $"Of the {result.Laws.Count} laws, {result.IndependentCount} {(result.IndependentCount == 1 ? "is" : "are")} functionally independent."
            : "The number of functionally independent laws was not determined.";
        }

        if (result.Dimensions is [_, .., { IsZero: false }])
            yield return $"Linearly independent polynomial laws up to degree {Degrees(result.Dimensions.Count)}: {string.Join(", ", result.Dimensions)}.";
        yield return Claim(result);
        if (result.Proof.Length > 0)
            yield return $"How: {result.Proof}";
        if (result.Options is { Degree: null, Method: not FindMethod.Module } && !result.IsExhaustiveForAllDegrees)
            yield return $"Degree {result.Degree} was chosen for a model of this size; --degree sets another.";
        if (result.IsVerified)
            yield return "The certificate holds: all of the above was checked again.";
        if (result is { IsVerified: true, Options.Values: { Count: > 0 } values })
            yield return $"It was made with {string.Join(", ", values.Select(value => $"{value.Key} = {value.Value}").Order(StringComparer.Ordinal).Select(Printable.OneLine))}.";
    }

    /// <summary>The last sentences of any answer.</summary>
    public static IEnumerable<string> Caveats(IReadOnlyList<string> assumptions, string? limit)
    {
        foreach (string assumption in assumptions.Take(MostAssumptions))
            yield return $"Assumption: {assumption}";
        if (assumptions.Count > MostAssumptions)
            yield return $"--format json lists all {assumptions.Count} assumptions.";
        if (limit is not null)
            yield return $"Incomplete: {limit}";
    }

    private static string Degrees(int highest) =>
        highest <= 6 ? string.Join(", ", Enumerable.Range(1, highest)) : $"1, 2, ..., {highest}";

    public static string Claim(FindResult result, bool followsLaws = true)
    {
        if (result.ExhaustiveUpTo == 0)
            return result.Laws.Count == 0
                ? "It is not proved that there is no law."
                : $"Each {(followsLaws ? "law above" : "listed law")} is verified, but it is not proved that there are no others.";
        bool symbolic = result.Symbols.Parameters.Any(parameter => !parameter.IsFixed);
        string law =
            $"polynomial law of {(result.IsExhaustiveForAllDegrees ? "any degree" : $"degree at most {result.ExhaustiveUpTo}")}"
            + (
                symbolic && result.Options.Unconditional
                    ? " that is free of parameters and holds for all their values"
                    : ""
            );
        string scope = symbolic && !result.Options.Unconditional ? "for generic values of the parameters, " : "";
        return result.Laws.Any(found => found.Degree <= result.ExhaustiveUpTo)
            ? $"Proved: {scope}every {law} is a linear combination of products of {(followsLaws ? "these" : "the listed laws")}."
            : $"Proved: {scope}there is no {law}.";
    }
}
