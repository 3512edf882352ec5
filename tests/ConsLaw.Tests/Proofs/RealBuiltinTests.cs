using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Simulation;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>The proofs and the simulator must mean the same by each function.</summary>
public class RealBuiltinTests
{
    private const int Points = 200;
    private const double Range = 3;
    private const double Rounding = 1e-12;
    private const double Step = 1e-4;

    [Theory]
    [InlineData("pi exponentiale", 0)]
    [InlineData("exp ln sin cos tan cot sec csc sinh cosh tanh coth sech csch", 1)]
    [InlineData("arcsin arccos arctan arcsinh arccosh arctanh negation reciprocal", 1)]
    [InlineData("root log power", 2)]
    [InlineData("sum product", 3)]
    public void ValuesAndSlopesAreThoseOfFloatingPoint(string names, int arity)
    {
        foreach (string name in names.Split())
        {
            int defined = 0;
            RandomAlgebra.ForSeeds(Points, random =>
            {
                double[] point = [.. Enumerable.Range(0, arity).Select(_ => Range * ((2 * random.NextDouble()) - 1))];
                defined += IsDefinedAndAgrees(name, point) ? 1 : 0;
            });
            Assert.True(defined > Points / 10, name);
        }
    }

    [Theory]
    [InlineData("ln", 0, 1)]
    [InlineData("reciprocal", -1, 1)]
    [InlineData("tan", 1.5, 1.6)]
    [InlineData("sec", 1.5, 1.6)]
    [InlineData("cot", 3.1, 3.2)]
    [InlineData("csc", -0.1, 0.1)]
    [InlineData("coth", -0.1, 0.1)]
    [InlineData("csch", -0.1, 0.1)]
    [InlineData("arcsin", 0.5, 1)]
    [InlineData("arccos", -1, 0)]
    [InlineData("arccosh", 1, 2)]
    [InlineData("arccosh", -3, -2)]
    [InlineData("arctanh", 0, 1)]
    [InlineData("abs", -1, 1)]
    [InlineData("floor", 0.5, 1.5)]
    public void NothingIsFiniteOnABoxWithASingularity(string name, double low, double high) =>
        Assert.False(RealBuiltins.Of(Function(name, 1), [new(low, high)]).IsFinite);

    [Theory]
    [InlineData(3)]
    [InlineData(-2)]
    public void AnIntegerPowerTakesANegativeBase(int exponent)
    {
        const double Base = -1.5;
        UnknownFunction power = Function("power", 2) with { Operands = [Symbol(0), new Polynomial(exponent)] };

        Jet jet = RealBuiltins.Of(power, [Base, exponent]);

        AssertHolds(jet.Value, Math.Pow(Base, exponent), Rounding, "value");
        AssertHolds(jet.Slopes[0], exponent * Math.Pow(Base, exponent - 1), Rounding, "slope");
    }

    private static bool IsDefinedAndAgrees(string name, double[] point)
    {
        UnknownFunction function = Function(name, point.Length);
        FloatingBuiltins.Operation floating = FloatingBuiltins.Of(function.Operation!)!;
        Jet jet = RealBuiltins.Of(function, [.. point.Select(x => (Interval)x)]);
        if (!jet.IsFinite)
            return false;

        AssertHolds(jet.Value, floating(point), Rounding, name);
        for (int i = 0; i < point.Length; i++)
        {
            // By the mean value theorem, a difference quotient is a slope somewhere between its ends.
            double[] moved = [.. point];
            moved[i] += Step;
            Jet between = RealBuiltins.Of(function, [.. point.Zip(moved, (low, high) => new Interval(low, high))]);
            double quotient = (floating(moved) - floating(point)) / Step;
            if (between.IsFinite)
                AssertHolds(between.Slopes[i], quotient, Rounding / Step, $"{name}, slope {i}");
        }

        return true;
    }

    private static void AssertHolds(Interval enclosure, double value, double tolerance, string what)
    {
        double slack = tolerance * (1 + Math.Abs(value));
        Assert.True(enclosure.Low - slack <= value && value <= enclosure.High + slack, $"{what}: {value}, {enclosure}");
    }

    private static FractionSum Symbol(int index) => new Polynomial(1, Monomial.Of(index));

    // Only the kind of an operation is read, and not the formulas within it.
    private static UnknownFunction Function(string name, int arity)
    {
        Expression any = new Builtin("pi");
        Expression operation = name switch
        {
            "sum" => new Sum(any, any, any),
            "product" => new Product(any, any, any),
            "negation" => new Negation(any),
            "reciprocal" => new Reciprocal(any),
            "power" => new Exponentiation(any, any),
            _ => new Builtin(name),
        };
        return new(arity, name) { Operation = operation, Operands = [.. Enumerable.Range(0, arity).Select(Symbol)] };
    }
}
