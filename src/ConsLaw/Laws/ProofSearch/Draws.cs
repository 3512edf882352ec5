using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Seeded values for the inputs of a field. Each has few bits, so that it is a short rational number. Scaling by powers
/// of two keeps library functions, which differ between machines, out of them.
/// </summary>
internal sealed class Draws(SymbolTable symbols)
{
    // Bits of a drawn value after its leading one. So few keep the exact arithmetic small.
    private const int FractionBits = 20;

    // A power of two below 2^62 is an inline integer.
    private const int InlineBits = 62;

    // The model's own values are used only in this range, where products of a few stay finite and non-zero.
    private const double SmallestGiven = 1e-30;
    private const double LargestGiven = 1e30;

    public SeededRandom Random { get; } = new(1);

    /// <summary>The exact value of the number after it is <see cref="Shortened"/>.</summary>
    public static Rational Exactly(double value)
    {
        if (!double.IsNormal(value))
            return 0;
        int exponent = Math.ILogB(value) - FractionBits;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        if (exponent is < 0 and > -InlineBits)
            return new Rational(mantissa, 1L << -exponent);
        return ((Rational)2).Pow(exponent) * mantissa;
    }

    public static double Shortened(double value)
    {
        if (!double.IsNormal(value))
            return 0;
        int exponent = Math.ILogB(value) - FractionBits;
        double mantissa = Math.Truncate(Math.ScaleB(value, -exponent));
        return Math.ScaleB(mantissa, exponent);
    }

    /// <summary>A positive number within so many octaves of 1.</summary>
    public double NearOne(int octaves)
    {
        double mantissa = 1 + Random.NextDouble();
        return Math.ScaleB(mantissa, Random.Next(-octaves, octaves - 1));
    }

    public int Sign() => Random.Next(0, 1) == 0 ? 1 : -1;

    /// <summary>The model's value, unless it has none, or one that is zero or extreme.</summary>
    public double? Given(int symbol)
    {
        if (symbol >= symbols.Count || symbols[symbol].Value is not { } exact)
            return null;
        double value = exact.ToDouble();
        return Math.Abs(value) is > SmallestGiven and < LargestGiven ? value : null;
    }
}
