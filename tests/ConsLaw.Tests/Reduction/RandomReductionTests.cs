namespace ConsLaw.Tests.Reduction;

/// <summary>Whatever <c>reduce</c> writes must simulate like the original, for any signs and any choice of variables.</summary>
public class RandomReductionTests
{
    private const int SystemsPerSeed = 60;

    // Each has laws, most of them nonlinear; g is a factor that may change sign, and so turn the flow.
    private static readonly string[] Families =
    [
        "x' = a*x*g; y' = a*y*g; z' = -z",
        "x' = 2*x*g; y' = -3*y*g; z' = x*g",
        "x' = 2*x*g; y' = y*g; z' = -z*g",
        "x' = y*g; y' = -x*g; z' = (y^2 - x^2)*g",
        "x' = a*y*g; y' = -b*x*g; z' = -z",
        "x' = a*g; y' = b*g; z' = (a*y + b*x)*g",
        "x' = -a*x*y; y' = b*x*y; z' = (a - b)*x*y",
        "x' = x*(z - y); y' = y*(x - z); z' = z*(y - x)",
        "x' = a*y*z; y' = b*x*z; z' = -(a + b)*x*y",
        "x' = -x*g; y' = (y + a)*g; z' = b - z",
        "x' = b - x; y' = z*(b - x); z' = 0",
        "x' = g; y' = 2*x*g; z' = 3*y*g",
        "x' = -a*x*y*g; y' = (a*x - b)*y*g; z' = b*y*g",
        "x' = -a*x; y' = a*x - b*y; z' = b*y",
        "x' = x*(a - y); y' = y*(x - b); z' = x - b",
    ];

    private static readonly string[] Factors = ["1", "-1", "cos(3*time)", "z", "1/(1 + x^2)", "sin(x + y)"];
    private static readonly string[] Values = ["0", "0", "1", "-1", "2", "0.5", "-0.3", "1e-3"];
    private static readonly string[] Events = ["", "", "", "at time > 0.4: x = -x, y = -y", "at time > 0.4: a = 0"];
    private static readonly string[] Variables = ["x", "y", "z"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void EveryModelThatIsWrittenSimulatesLikeTheOriginal(ulong seed)
    {
        var random = new SeededRandom(seed);
        string Pick(string[] choices) => choices[random.Next(0, choices.Length - 1)];
        int compared = 0;
        for (int i = 0; i < SystemsPerSeed; i++)
        {
            string values = string.Join("; ", Variables.Concat(["a", "b"]).Select(name => $"{name} = {Pick(Values)}"));
            string text = $"{Pick(Families)}\ng := {Pick(Factors)}\n{values}\n{Pick(Events)}";
            ReduceOptions options = random.Next(0, 2) switch
            {
                0 => new() { Degree = 3, Keep = [Pick(Variables)] },
                1 => new() { Degree = 3, Eliminate = [Pick(Variables)] },
                _ => new() { Degree = 3 },
            };
            if (Written(text, options with { OtherLaws = i % 2 == 1 }) is not var (original, file))
                continue;

            compared++;
            ReductionError error = ReductionError.Between(original, Run(Model.Parse(file)), tolerance: 1e-10);
            Assert.True(error.Passed, $"{error}\n{text}\n{file}");
        }

        Assert.InRange(compared, SystemsPerSeed / 3, SystemsPerSeed);
    }

    // Null if the original blows up, or the choice is refused, or nothing is eliminated.
    private static (Trajectory Original, string File)? Written(string text, ReduceOptions options)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var model = Model.Parse(text);
        (Trajectory original, ReducedModel reduced) = (null!, null!);
        if (
            Record.Exception(() =>
                (original, reduced) = (Run(model), ReducedModel.Of(model, options, null, cancellation))
            ) is
            { } refusal
        )
        {
            Assert.IsType<ModelException>(refusal);
            return null;
        }

        return reduced.Eliminated.Count == 0
            ? null
            : (original, reduced.ToModel().ToString(ModelFormat.Antimony, null, cancellation));
    }

    private static Trajectory Run(Model model) =>
        Trajectory.Of(
            model,
            new()
            {
                Duration = 2,
                Steps = 20,
                Tolerance = 1e-10,
            },
            null,
            TestContext.Current.CancellationToken
        );
}
