using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The sentences that say what is proved about further laws, and for which values.</summary>
internal static class ProofText
{
    private const int MostNegativesNamed = 8;

    /// <summary>What is proved, how, and what it leaves open.</summary>
    public static IEnumerable<string> Sentences(FindResult result)
    {
        yield return Claim(result);
        if (result.IsAnalyticallyExhaustive)
            yield return AnalyticClaim(result);

        string? analytic = result.IsAnalyticallyExhaustive ? result.Scope.AnalyticArgument : null;
        bool isSame = analytic is not null && result.Proof.StartsWith(analytic, StringComparison.Ordinal);
        string how = isSame ? result.Proof : $"{result.Proof} {analytic}".Trim();
        if (analytic is not null && result.ExhaustiveUpTo == 0)
            how = analytic;
        if (how.Length > 0)
            yield return $"How: {how}";
        if (result.ExhaustiveUpTo > 0 && result.Scope.Generality == Generality.OneFormula)
            yield return "In some range of the parameters there may be more laws; --numeric asks about the model's own values.";
        if (MayHaveSingularLaws(result))
        {
            string remedy = result is { Other: null, IsVerified: false } ? "; with --degree they are sought" : "";
            yield return $"Formulas that are singular at that equilibrium are not covered{remedy}.";
        }
    }

    /// <summary>What is proved about other polynomial laws.</summary>
    public static string Claim(FindResult result, bool followsLaws = true)
    {
        if (result.ExhaustiveUpTo == 0)
        {
            string each = $"Each {(followsLaws ? "law above" : "listed law")} is verified";
            if (!HasLaws(result))
                return "It is not proved that there is no law.";
            return result.IsAnalyticallyExhaustive
                ? $"{each}."
                : $"{each}, but it is not proved that there are no others.";
        }

        bool isUnconditional = IsSymbolic(result) && result.Options.Unconditional;
        string scope = (IsSymbolic(result) && !isUnconditional, result.Scope.Generality) switch
        {
            (true, Generality.Generic) => "for generic values of the parameters, ",
            (true, Generality.GenericPositive) => "for generic positive values of the parameters, ",
            _ => "",
        };
        List<string> conditions = [.. result.Scope.Conditions];
        if (isUnconditional)
            conditions.Insert(0, "for all their values");
        else if (result.Scope.Generality == Generality.OneFormula)
            conditions.Insert(0, "for all values of the parameters");

        string degree = result.IsExhaustiveForAllDegrees ? "any degree" : $"degree at most {result.ExhaustiveUpTo}";
        string kind = isUnconditional ? "that is free of parameters and holds" : "that holds";
        string law = $"polynomial law of {degree}{Clause(kind, conditions)}";
        string listed = (followsLaws, result.OtherLaws.Count + result.TimeLaws.Count) switch
        {
            (_, > 0) => "the polynomial ones listed",
            (true, _) => "these",
            _ => "the listed laws",
        };
        return result.Laws.Any(found => found.Degree <= result.ExhaustiveUpTo)
            ? $"Proved: {scope}every {law} is a linear combination of products of {listed}."
            : $"Proved: {scope}there is no {law}.";
    }

    /// <summary>What is proved about laws of any kind, with the region.</summary>
    public static string AnalyticClaim(FindResult result)
    {
        string law = $"law{Timeless(result)}{Clause("that holds", [.. result.Scope.Conditions])}";
        return result.Laws.Count + result.OtherLaws.Count > 0
            ? $"Proved: every {law} is a function of the listed laws, if it is analytic wherever {Region(result)}."
            : $"Proved: no {law} is analytic wherever {Region(result)}.";
    }

    /// <summary>One plain sentence on which of three things holds.</summary>
    public static string Closing(FindResult result)
    {
        string nothing = HasLaws(result) ? "nothing else" : "nothing";
        if (
            result.IsAnalyticallyExhaustive
            && result.Model.Reactions is [_, ..] all
            && all.All(one => one.Rate is null)
        )
            return $"In short: {(HasLaws(result) ? "these are all the laws that hold" : "no law holds")} whatever the rates are.";
        if (!result.IsAnalyticallyExhaustive && result.ExhaustiveUpTo == 0)
            return $"In short: {nothing} was found, which does not prove that there is nothing.";

        bool isUnconditional = IsSymbolic(result) && result.Options.Unconditional;
        string kind = (isUnconditional ? " free of parameters" : "") + Timeless(result);
        string conserved = Clause("is conserved", [.. result.Scope.Conditions]) is [_, ..] where
            ? where
            : " is conserved";
        string exception = (IsSymbolic(result) && !isUnconditional, result.Scope.Generality) switch
        {
            (true, Generality.OneFormula) => ", except perhaps in some range of the parameters",
            (true, _) => ", unless the parameters take special values",
            _ => "",
        };
        if (result.IsAnalyticallyExhaustive)
            return $"In short: {nothing}{kind}{conserved}{(MayHaveSingularLaws(result) ? ", singular formulas aside" : "")}{exception}.";

        string other = HasLaws(result) ? "other " : "";
        string degree = result.IsExhaustiveForAllDegrees ? "" : $" of degree up to {result.ExhaustiveUpTo}";
        return $"In short: no {other}polynomial{degree}{kind}{conserved}{exception}; other laws are not ruled out.";
    }

    private static bool MayHaveSingularLaws(FindResult result) =>
        result is { IsAnalyticallyExhaustive: true, Scope.IsByEquilibrium: true }
        && result.IndependentCount + result.OtherLaws.Count < result.Symbols.VariableCount - 1;

    // No proof is about laws that hold the time, which needs saying where they were asked for.
    private static string Timeless(FindResult result) =>
        result.Options.TimeDependent || result.TimeLaws.Count > 0 ? " without the time in it" : "";

    private static bool HasLaws(FindResult result) =>
        result.Laws.Count + result.OtherLaws.Count + result.TimeLaws.Count > 0;

    private static bool IsSymbolic(FindResult result) => result.Symbols.Parameters.Any(parameter => !parameter.IsFixed);

    private static string Clause(string opening, List<string> conditions) =>
        conditions switch
        {
            [] => "",
            [var only] => $" {opening} {only}",
            _ => $" {opening} {string.Join(", ", conditions[..^1])} and {conditions[^1]}",
        };

    private static string Region(FindResult result)
    {
        IReadOnlyList<string> negative = result.Scope.Negative;
        string all = IsSymbolic(result) ? "variables and parameters" : "variables";
        if (negative.Count == 0)
            return $"the {all} are positive";
        string verb = negative.Count == 1 ? "is" : "are";
        return $"{Wording.Some(negative, MostNegativesNamed)} {verb} negative, as in the model, and any other {all} are positive";
    }
}
