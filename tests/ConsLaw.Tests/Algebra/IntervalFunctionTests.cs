using System.Globalization;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Algebra;

public class IntervalFunctionTests
{
    // Each case is a function's name, an argument and the result. The true range comes from the values at the ends and
    // at the extrema between them, with enough bits to reduce the largest double by π.
    private const string Oracle = """
        import sys
        from mpmath import mp, mpf, exp, ln, sqrt, sin, cos, atan, pi, ceil, floor
        mp.prec = 1200
        LARGEST = mpf(sys.float_info.max)
        def true_range(name, a, b):
            if name.startswith("pow"):
                n = int(name[3:])
                values = [a**n, b**n] + ([0] if a < 0 < b and n > 0 else [])
            else:
                values = [globals()[name](x) for x in {a, b}]
            if name in ("sin", "cos"):
                shift = 0.5 if name == "sin" else 0
                first, last = int(ceil(a / pi - shift)), int(floor(b / pi - shift))
                values += [1 - 2 * (k % 2) for k in range(first, min(last, first + 1) + 1)]
            return min(values), max(values)
        def slack(name, value, size):
            if name in ("sin", "cos"):
                return 2 if size > 2**26 else 3e-15 * abs(value) + 1e-23 * size + 1e-322
            factor = max(abs(int(name[3:])) / 4, 1) if name.startswith("pow") else 1
            return 3e-15 * factor * abs(value) + 1e-322 + (1e-308 if name.startswith("pow-") else 0)
        for line in sys.stdin.readlines():
            name, *numbers = line.split()
            a, b, low, high = (mpf(float(number)) for number in numbers)
            least, greatest = true_range(name, a, b)
            size = max(abs(a), abs(b))
            if not (mp.isfinite(low) and mp.isfinite(high)):
                assert max(-least, greatest) > LARGEST * (1 - 1e-12), "not finite: " + line
                assert not (low > least or high < greatest), "wrong: " + line
                continue
            assert low <= least and greatest <= high, "wrong: " + line
            assert least - low <= slack(name, least, size), "loose: " + line
            assert high - greatest <= slack(name, greatest, size), "loose: " + line
        print("passed")
        """;

    private const int RandomPoints = 400;

    private static readonly double[] Landmarks =
    [
        0,
        double.Epsilon,
        2.2250738585072014e-308,
        double.MaxValue,
        709.782712893384,
        708.3964185322641,
        745.1332191019411,
        800,
        1.4142,
        1e22,
        Period.MostMultiples,
        .. Enumerable.Range(1, 16).Select(eighths => eighths / 8.0),
        .. Enumerable.Range(1, 16).Select(eighths => eighths * Math.PI / 4),
        1_000_001 * Math.PI / 2,
        40_000_000 * Math.PI / 2,
    ];

    private static readonly Dictionary<string, Func<Interval, Interval>> Functions = new()
    {
        ["exp"] = IntervalFunctions.Exp,
        ["ln"] = IntervalFunctions.Ln,
        ["sqrt"] = IntervalFunctions.Sqrt,
        ["sin"] = IntervalFunctions.Sin,
        ["cos"] = IntervalFunctions.Cos,
        ["atan"] = IntervalFunctions.Arctan,
        ["pow0"] = x => IntervalFunctions.Pow(x, 0),
        ["pow1"] = x => IntervalFunctions.Pow(x, 1),
        ["pow2"] = x => IntervalFunctions.Pow(x, 2),
        ["pow13"] = x => IntervalFunctions.Pow(x, 13),
        ["pow-1"] = x => IntervalFunctions.Pow(x, -1),
        ["pow-6"] = x => IntervalFunctions.Pow(x, -6),
    };

    [Fact]
    public void EnclosuresHoldTheTrueRangeAndLittleMore()
    {
        Interval[] arguments = [.. Arguments(new SeededRandom(1))];
        IEnumerable<string> cases =
            from function in Functions
            from x in arguments
            where IsAnalytic(function.Key, x)
            let y = function.Value(x)
            select string.Create(CultureInfo.InvariantCulture, $"{function.Key} {x.Low} {x.High} {y.Low} {y.High}\n");

        Assert.Equal("passed", Outside.Run("/usr/bin/python3", ["-c", Oracle], string.Concat(cases)).Trim());
    }

    [Fact]
    public void WhatIsNotAnalyticOrNotFiniteIsUndefined()
    {
        Interval[] unbounded =
        [
            Interval.Undefined,
            new(1, double.NaN),
            new(double.NaN, 1),
            new(1, double.PositiveInfinity),
            new(double.NegativeInfinity, -1),
        ];
        Interval[] arguments = [.. unbounded, .. Arguments(new SeededRandom(2))];

        foreach ((string name, Func<Interval, Interval> function) in Functions)
        {
            foreach (Interval x in arguments.Where(x => !x.IsFinite || !IsAnalytic(name, x)))
                Assert.Equal(Interval.Undefined, function(x));
        }
    }

    [Fact]
    public void AProductOfKnownSignsIsOneStepBeyondTheProductsOfTheEnds()
    {
        double[] sizes = [double.Epsilon, 1e-200, 0.1, 1, 3, 1e200, double.MaxValue, double.PositiveInfinity];
        Interval[] positive =
        [
            .. from low in sizes from high in sizes where low <= high select new Interval(low, high),
        ];
        Interval[] all = [.. positive, .. positive.Select(interval => -interval)];

        foreach ((Interval left, Interval right) in all.SelectMany(_ => all, (left, right) => (left, right)))
        {
            double[] ends =
            [
                left.Low * right.Low,
                left.Low * right.High,
                left.High * right.Low,
                left.High * right.High,
            ];
            Assert.Equal(new(Math.BitDecrement(ends.Min()), Math.BitIncrement(ends.Max())), left * right);
        }
    }

    [Fact]
    public void RangesAreKept()
    {
        Assert.Equal(0, IntervalFunctions.Exp(-1e300).Low);
        Assert.Equal(0, IntervalFunctions.Pow(new(-1, 2), 2).Low);
        Assert.Equal(0, IntervalFunctions.Pow(1e-200, 2).Low);
        Assert.Equal(0, IntervalFunctions.Pow(-2, int.MinValue).Low);
        Assert.Equal(new(-1, 1), IntervalFunctions.Sin(new(0, 5)));
        Assert.True(IntervalFunctions.Ln(1).IsZero);
    }

    [Fact]
    public void PiLiesWhereTheSineChangesSign()
    {
        Assert.True(IntervalFunctions.Sin(IntervalFunctions.Pi.Low).IsPositive);
        Assert.True((-IntervalFunctions.Sin(IntervalFunctions.Pi.High)).IsPositive);
        Assert.InRange(IntervalFunctions.Pi.High - IntervalFunctions.Pi.Low, 0, 1e-15);
    }

    private static bool IsAnalytic(string name, Interval x) =>
        name switch
        {
            "ln" or "sqrt" => x.Low > 0,
            "pow-1" or "pow-6" => x.ExcludesZero,
            _ => true,
        };

    // Each point alone, and as an end of an interval of any width.
    private static IEnumerable<Interval> Arguments(SeededRandom random)
    {
        foreach (double point in Points(random).Where(double.IsFinite))
        {
            yield return point;
            double otherEnd = point + Signed(random, random.Next(0, 1) == 0 ? 3 : random.Next(-50, 10));
            yield return Interval.Hull(point, otherEnd);
        }
    }

    private static IEnumerable<double> Points(SeededRandom random)
    {
        foreach (double landmark in Landmarks.SelectMany(size => new[] { size, -size }))
        {
            yield return Math.BitDecrement(landmark);
            yield return landmark;
            yield return Math.BitIncrement(landmark);
        }

        for (int i = 0; i < RandomPoints; i++)
        {
            yield return Signed(random, random.Next(-2, 3));
            yield return Signed(random, i % 2 == 0 ? random.Next(-30, 30) : random.Next(-1074, 1023));
        }
    }

    private static double Signed(SeededRandom random, int octave) => Math.ScaleB((2 * random.NextDouble()) - 1, octave);
}
