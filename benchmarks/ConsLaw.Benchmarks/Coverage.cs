namespace ConsLaw.Benchmarks;

/// <summary>
/// What one answer of <c>find</c> proves. An obstacle is null where there is a proof, and is otherwise the likeliest
/// cause that the JSON shows.
/// </summary>
internal sealed class Coverage(string name, Measurement run)
{
    // With more free dimensions, dense linear algebra leaves the default work few attempts at an equilibrium.
    private const int MostDimensions = 100;

    // Words of an assumption, and the construct that they name. No proof covers these.
    private static readonly (string Words, string Obstacle)[] OpenRates =
    [
        ("fast reaction", "Fast reactions"),
        ("algebraic rule", "An algebraic rule"),
        ("left open by the model", "A function without a formula, or a random draw"),
        ("rateOf(", "rateOf"),
    ];

    public string Name => name;

    public Measurement Run => run;

    /// <summary>A degree, or "all".</summary>
    public string Reach { get; } = run.Finished ? run.Json.GetProperty("exhaustiveUpTo").ToString() : "0";

    public bool IsAnalytic { get; } = run.Finished && run.Json.GetProperty("analyticallyExhaustive").GetBoolean();

    public string? ObstacleToSomeDegree =>
        Reach != "0"
            ? null
            : Unanswered ?? OpenRate ?? TooLarge ?? "No point was found at which the rates give a proof";

    public string? ObstacleToAllDegrees =>
        Reach == "all" ? null : CommonObstacle ?? "No equilibrium or time scales were found that settle every degree";

    public string? ObstacleToAnalyticLaws =>
        IsAnalytic ? null : CommonObstacle ?? "No positive equilibrium was found that attracts or repels";

    private string? CommonObstacle => ObstacleToSomeDegree ?? NonlinearLaws ?? OtherLaws ?? TooLarge;

    private string? Unanswered => run.Finished ? null : "No whole answer";

    private string? OpenRate => OpenRates.FirstOrDefault(rate => Assumes(rate.Words)).Obstacle;

    private string? NonlinearLaws => run.Items("laws").Length > LinearCount ? "Nonlinear laws are listed" : null;

    private string? OtherLaws => run.Items("otherLaws").Length > 0 ? "Laws that are not polynomials are listed" : null;

    private string? TooLarge
    {
        get
        {
            int variables = run.Json.GetProperty("model").GetProperty("variables").GetArrayLength();
            return variables - LinearCount > MostDimensions ? $"Over {MostDimensions} free dimensions" : null;
        }
    }

    private int LinearCount => run.Items("laws").Count(law => law.GetProperty("kind").ValueEquals("linear"));

    private bool Assumes(string words) =>
        run.Items("assumptions").Any(sentence => sentence.ToString().Contains(words, StringComparison.Ordinal));
}
