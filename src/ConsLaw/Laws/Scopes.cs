using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>Works out the <see cref="ProofScope"/> of findings.</summary>
internal static class Scopes
{
    public static ProofScope Of(Findings? findings)
    {
        if (findings?.Rates is not { } rates)
            return new();
        DependenceProof? analytic = findings.Covered == Covered.AnalyticLaws ? findings.Dependence : null;
        var generalities = new Generalities(rates);
        return new()
        {
            Generality = generalities.Generality,
            Conditions = [.. Conditions(rates.Functions, generalities.MayBranch)],
            AnalyticArgument = analytic?.Summary(rates),
            IsByEquilibrium = analytic is BasinProof,
            Negative = analytic is null ? [] : Negative(analytic.Anchor, rates),
        };
    }

    private static IEnumerable<string> Conditions(UnknownFunction[] functions, bool mayBranch)
    {
        if (functions.Any(Decisions.AreNeededBy))
            yield return "on every piece";
        else if (mayBranch)
            yield return "wherever the rates are defined";
        if (functions.Any(function => function.Operation is Builtin { Name: "time" }))
            yield return "at all times";
        if (functions.Any(function => function.Operation is Builtin { Name: "delay" }))
            yield return "for every history";
        if (functions.Any(function => function.IsMissingRate))
            yield return "for any choice of the missing rates";
    }

    // The sign of a parameter that no rate holds does not matter.
    private static string[] Negative(Rational[] anchor, RealRates rates)
    {
        VectorField field = rates.Source;
        int[] negative = [.. Enumerable.Range(0, field.Symbols.Count).Where(symbol => anchor[symbol].Sign < 0)];
        if (negative.Length == 0)
            return [];
        IEnumerable<FractionSum> all = field.Rates.Concat(rates.Functions.SelectMany(function => function.Operands));
        HashSet<int> used = [.. all.SelectMany(function => function.Symbols())];
        return [.. negative.Where(symbol => symbol < field.Dimension || used.Contains(symbol)).Select(field.NameOf)];
    }
}
