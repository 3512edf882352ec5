namespace ConsLaw.Tests.Reduction;

/// <summary>The file that <c>--qss auto</c> writes, read back and simulated, is within the bound and has the stated error.</summary>
public class RandomTimeScaleTests
{
    private const int NetworksPerSeed = 12;
    private const double Bound = 0.05;

    private static readonly string[] Species = ["A", "B", "C", "D", "F"];
    private static readonly string[] Constants = ["0", "0.001", "0.1", "1", "1", "300", "2000"];
    private static readonly string[] Starts = ["0", "0", "0.01", "1", "5"];
    private static readonly string[] Events = ["", "", "at time > 3.03: A = A + 1", "at 1 after time > 2.03: B = 0"];

    [Theory]
    [InlineData(1, ModelFormat.Sbml)]
    [InlineData(2, ModelFormat.Sbml)]
    [InlineData(3, ModelFormat.Antimony)]
    public void TheWrittenModelHasTheStatedError(ulong seed, ModelFormat format)
    {
        var random = new SeededRandom(seed);
        int approximated = 0;
        for (int i = 0; i < NetworksPerSeed; i++)
        {
            string text = Network(random);
            Model original = Model.Parse(text);
            var options = new ApproximationOptions { Automatic = true, Duration = 10 };
            var reduced = ApproximateModel.Of(
                original,
                options,
                cancellationToken: TestContext.Current.CancellationToken
            );
            string file = reduced.ToModel().ToString(format, cancellationToken: TestContext.Current.CancellationToken);
            double error = Error(Run(original), Run(Model.Parse(file)));
            Assert.True(error <= Bound && Math.Abs(error - reduced.Error!.Value) < 1e-4, $"{error}\n{text}\n{reduced}");
            approximated += error > 1e-4 ? 1 : 0;
        }

        Assert.True(approximated >= NetworksPerSeed / 4);
    }

    private static Trajectory Run(Model model) => Trajectory.Of(model);

    private static string Network(SeededRandom random)
    {
        string Pick(string[] choices) => choices[random.Next(0, choices.Length - 1)];
        string Reaction(int number)
        {
            string[] names = [.. Species.OrderBy(_ => random.Next(0, 1000))];
            string constants = $"f{number} = {Pick(Constants)}; r{number} = {Pick(Constants)}";
            return random.Next(0, 2) == 0
                ? $"{names[0]} + {names[1]} -> {names[2]}; f{number}*{names[0]}*{names[1]} - r{number}*{names[2]}\n{constants}"
                : $"{names[0]} -> {names[1]}; f{number}*{names[0]} - r{number}*{names[1]}\n{constants}";
        }

        string starts = string.Join("; ", Species.Select(name => $"{name} = {Pick(Starts)}"));
        return string.Join(
            '\n',
            [.. Enumerable.Range(1, 4).Select(Reaction), "-> A; 0.1\nB -> ; B", starts, Pick(Events)]
        );
    }

    private static double Error(Trajectory original, Trajectory reduced)
    {
        double[] Column(Trajectory run, string name) =>
            [.. run.Values.Select(row => row[run.Names.ToList().IndexOf(name)])];
        double least = 1e-9 * original.Values.SelectMany(row => row).Max(Math.Abs);
        return original.Names.Max(name =>
            Column(original, name).Zip(Column(reduced, name), (a, b) => Math.Abs(a - b)).Skip(1).Max()
            / Math.Max(least, Column(original, name).Max(Math.Abs))
        );
    }
}
