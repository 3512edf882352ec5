using ConsLaw.Simulation;

namespace ConsLaw.Tests.Simulation;

public class JacobianTests
{
    private static readonly string[] Leaves = ["x", "y", "z", "k", "time", "2", "0.5"];

    private static readonly string[] Operations =
    [
        "(A + B)",
        "(A - 3*B)",
        "(A*B)",
        "(A*B*A)",
        "(A/(1 + B^2))",
        "(-A)",
        "(A^3)",
        "((1 + A^2)^sin(B))",
        "sin(A)",
        "max(A, B + 0.123)",
        "min(A, B + 0.123)",
        "piecewise(A, x > y, B)",
        "(A*floor(3*z))",
    ];

    public static TheoryData<string> Functions =>
        [
            .. "abs exp ln log10 sqrt sin cos tan sec csc cot sinh cosh tanh sech csch coth"
                .Split(' ')
                .Select(name => $"{name}(x*y)"),
            .. "arcsin arccos arctan arccot arcsinh arctanh arcsech arccsch".Split(' ').Select(name => $"{name}(x*y)"),
            .. "arcsec arccsc arccosh arccoth".Split(' ').Select(name => $"{name}(1/(x*y))"),
            .. "abs arcsec arccsc arccsch arccot".Split(' ').Select(name => $"{name}(-1/x)"),
            "log(x, y)",
            "root(x, y)",
            "root(3, -y)",
            "rem(5*x, y)",
            "x^y",
            "rateOf(y)",
        ];

    [Theory]
    [MemberData(nameof(Functions))]
    public void EachFunctionHasItsDerivative(string formula) =>
        AssertMatchesDifferences($"x' = {formula}; y' = x*z; z' = 0", [0.3, 0.7, 0.9, 0]);

    [Fact]
    public void RandomFormulasHaveTheirDerivatives()
    {
        var random = new Random(1);
        string Formula(int depth) =>
            depth == 0
                ? Leaves[random.Next(Leaves.Length)]
                : Operations[random.Next(Operations.Length)]
                    .Replace("A", Formula(depth - 1))
                    .Replace("B", Formula(random.Next(depth)));

        for (int trial = 0; trial < 100; trial++)
        {
            string text = $"u := {Formula(2)}; x' = u*{Formula(3)}; y' = u + {Formula(3)}; z' = {Formula(1)}";
            AssertMatchesDifferences(text, [.. Enumerable.Range(0, 4).Select(_ => random.NextDouble())]);
        }
    }

    [Fact]
    public void AConcentrationDependsOnItsCompartment() =>
        AssertMatchesDifferences("species x in z; species y in z\nx -> y; k*x*y\nz' = x", [0.3, 0.7, 0.9, 0]);

    [Fact]
    public void ABranchThatIsNotTakenMayBeUndefined() =>
        AssertMatchesDifferences("x' = piecewise(ln(x - 1), x > 1, x*y); y' = 0; z' = 0", [0.3, 0.7, 0.9, 0]);

    private static void AssertMatchesDifferences(string equations, double[] state)
    {
        const double Nudge = 1e-6;
        var model = new CompiledModel(
            Model.Parse($"{equations}\nx = 1; y = 1; z = 1; k = 1.5"),
            new Dictionary<string, string>()
        );
        int count = state.Length - 1;
        double[,] jacobian = new double[count, count];
        model.DenseJacobian(state[^1], state, jacobian);

        for (int j = 0; j < count; j++)
        {
            double[] RatesAt(double shift) =>
                model.Rates([.. state.Select((value, i) => i == j ? value + shift : value)]);
            (double[] above, double[] below) = (RatesAt(Nudge), RatesAt(-Nudge));
            for (int i = 0; i < count; i++)
            {
                double quotient = (above[i] - below[i]) / (2 * Nudge);
                double allowed = 1e-6 * (1 + Math.Abs(quotient) + Math.Abs(above[i]));
                Assert.True(Math.Abs(jacobian[i, j] - quotient) <= allowed, $"[{i}, {j}] of {equations}");
            }
        }
    }
}
