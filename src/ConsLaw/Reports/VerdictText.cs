namespace ConsLaw.Reports;

/// <summary>Verdicts in words.</summary>
internal static class VerdictText
{
    public static string Word(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Yes => "yes",
            Verdict.No => "no",
            Verdict.Vacuous => "vacuous",
            _ => "unknown",
        };

    /// <summary>What the verdict on completeness means for the model, or nothing.</summary>
    public static string Consequence(CheckResult result)
    {
        string domain = result.Options.Domain == StateDomain.Positive ? "positive" : "non-negative";
        return result.Complete.Verdict switch
        {
            Verdict.Yes => $"Every {domain} steady state is isolated and non-degenerate among the states with the same "
                + "totals, so there is no fold.",
            Verdict.No => "So the reduced model's Jacobian can be singular.",
            _ => "",
        };
    }
}
