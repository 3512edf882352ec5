using ConsLaw.Algebra.Real;
using ConsLaw.Completeness;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Completeness;

public class SignRuleTests
{
    private static readonly Rational Huge = ((Rational)10).Pow(40);
    private static readonly Rational[] Sizes = [1, 1, 1, 2, 3, Huge, Huge.Inverse];

    [Fact]
    public void AnEquationGivesASignOnlyWhereItBoundsTheNegativeTerm()
    {
        (Polynomial a, Polynomial b, Polynomial c, Polynomial d) = (Symbol(0), Symbol(1), Symbol(2), Symbol(3));
        Polynomial[] balance = [a + b - c - d];

        Assert.True(StepwiseSigns.ExcludeZeros(a + b - c, balance));
        Assert.True(StepwiseSigns.ExcludeZeros((c - a - b) * Monomial.Of(0, -2), balance));
        Assert.False(StepwiseSigns.ExcludeZeros(a - c, balance));
        Assert.False(StepwiseSigns.ExcludeZeros(a + b - c, []));
        Assert.False(StepwiseSigns.ExcludeZeros(balance[0], balance));
        Assert.False(StepwiseSigns.ExcludeZeros(Polynomial.Zero, [Polynomial.Zero]));
    }

    [Fact]
    public void Z3FindsNoZeroThatTheStepsExclude()
    {
        const int SymbolCount = 5;
        int confirmed = 0;
        for (ulong seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed);
            Polynomial polynomial = RandomSum(random, SymbolCount, terms: 4, degree: random.Next(1, 2));
            Polynomial[] equations = [.. Enumerable.Range(0, 2).Select(_ => RandomSum(random, SymbolCount, 4, 1))];
            if (SignRules.IsDefinite(polynomial) || !StepwiseSigns.ExcludeZeros(polynomial, equations))
                continue;

            var problem = new SmtProblem();
            for (int symbol = 0; symbol < SymbolCount; symbol++)
                problem.Assert(Symbol(symbol), ">");
            foreach (Polynomial zero in equations.Append(polynomial))
                problem.Assert(zero, "=");
            string answer = Outside.Run("z3", ["-in", "-t:1000"], problem.ToScript([], symbol => $"{symbol}")).Trim();

            Assert.NotEqual("sat", answer);
            confirmed += answer == "unsat" ? 1 : 0;
        }

        Assert.True(confirmed >= 10);
    }

    [Fact]
    public void AForcedOrderHoldsAtAPlantedSteadyState()
    {
        const int SymbolCount = 4;
        int orders = 0;
        for (ulong seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed);
            Rational[] point = [.. Enumerable.Range(0, SymbolCount).Select(_ => Size(random))];
            FractionSum[] equations = [.. Enumerable.Range(0, 2).Select(_ => VanishingAt(point, random))];
            FluxNetwork network = FluxNetwork.Of(equations)!;

            FluxNetwork narrowed = FluxOrder.Narrowed(network);

            // A new row is a difference of fluxes, less the sign that it is said to have times a flux of its own.
            int count = network.Fluxes.Count;
            var steady = SparseVector<Rational>.From(
                Enumerable.Range(0, count).Select(j => (j, network.MultipleOf(j, 1).Evaluate(point, value => value)))
            );
            foreach (var row in Transposition.Of(narrowed.Columns, narrowed.RowCount).Skip(network.RowCount))
            {
                int claimed = row.Indices[^1] < count ? 0 : -row.Values[^1].Sign;
                Assert.Equal(claimed, row.Dot(steady).Sign);
                orders++;
            }
        }

        Assert.True(orders >= 5);
    }

    // Consecutive powers have one ratio. It must be 1 in the first, and above 1 in the second. The third has folds.
    [Theory]
    [InlineData("x' = 1 - x + x^2 - x^3", Verdict.Yes)]
    [InlineData("x' = 2 - x + x^2 - x^3", Verdict.Yes)]
    [InlineData("x' = a - x + b*x^2 - x^3", Verdict.No)]
    public void OrdersOfFluxesDecideWhatTheirConeDoesNot(string model, Verdict complete) =>
        Assert.Equal(complete, CheckTests.Check(model, new()).Complete.Verdict);

    // The first has a negative term that only an order of fluxes outweighs. The second has its folds far from any draw.
    [Theory]
    [InlineData("0108.ant", Verdict.Yes)]
    [InlineData("0447.ant", Verdict.No)]
    public void TheHardestModelsOfOdebaseNeedNoSolver(string name, Verdict complete)
    {
        string model = File.ReadAllText(Outside.Models("odebase", name).Single());

        Assert.Equal(complete, CheckTests.Check(model, new() { Degree = 1 }).Complete.Verdict);
    }

    private static Polynomial Symbol(int number) => new(1, Monomial.Of(number));

    private static Rational Size(SeededRandom random) => Sizes[random.Next(0, Sizes.Length - 1)];

    private static Polynomial RandomSum(SeededRandom random, int symbols, int terms, int degree)
    {
        Polynomial sum = Polynomial.Zero;
        for (int i = 0; i < terms; i++)
        {
            var term = new Polynomial(i % 2 == 0 ? Size(random) : -Size(random));
            for (int factor = 0; factor < degree; factor++)
                term *= Symbol(random.Next(0, symbols - 1));
            sum += term;
        }

        return sum;
    }

    private static FractionSum VanishingAt(Rational[] point, SeededRandom random)
    {
        var saturation = Denominator.Of(Symbol(0) + Symbol(1));
        FractionSum plain = RandomSum(random, point.Length, terms: 3, degree: 2);
        FractionSum sum = plain + FractionSum.Of(RandomSum(random, point.Length, random.Next(0, 2), 1), saturation);
        return sum + new Polynomial(-sum.Evaluate(point, value => value));
    }
}
