namespace ConsLaw.Algebra.Numbers;

/// <summary>From residues back to integers and rationals.</summary>
internal static class Reconstruction
{
    /// <summary>
    /// The number in [0, modulus·p) that is <paramref name="known"/> modulo the modulus and <paramref name="residue"/>
    /// modulo p.
    /// </summary>
    public static Integer ChineseRemainder(Integer known, Integer modulus, Residue residue, PrimeField field) =>
        ChineseRemainder(known, modulus, residue, field, field.One / field.Image(modulus));

    /// <summary>The same, given the inverse of the modulus modulo p.</summary>
    public static Integer ChineseRemainder(
        Integer known,
        Integer modulus,
        Residue residue,
        PrimeField field,
        Residue inverse
    ) => known + (modulus * ((residue - field.Image(known)) * inverse).Value);

    /// <summary>
    /// The <see cref="Fraction"/>, if its denominator divides a given one that is within the same bound. It takes one
    /// product in place of Euclid's algorithm.
    /// </summary>
    public static Rational? Over(Integer denominator, Integer residue, Integer modulus)
    {
        Integer numerator = residue * denominator % modulus;
        if (numerator.BitLength > BitsOfFraction(modulus))
            numerator -= modulus;
        return numerator.BitLength <= BitsOfFraction(modulus) ? new Rational(numerator, denominator) : null;
    }

    /// <summary>
    /// A denominator for <see cref="Over"/>: a multiple of both if that is within the bound, else the latest.
    /// </summary>
    public static Integer CommonDenominator(Integer earlier, Integer latest, Integer modulus)
    {
        Integer multiple = Integer.Lcm(earlier, latest);
        return multiple.BitLength <= BitsOfFraction(modulus) ? multiple : latest;
    }

    /// <summary>
    /// The one fraction congruent to <paramref name="residue"/> whose numerator and denominator are both
    /// below sqrt(modulus / 2), if there is one (Wang). It is a guess until verified.
    /// </summary>
    public static Rational? Fraction(Integer residue, Integer modulus)
    {
        long bits = BitsOfFraction(modulus);

        // Euclid's algorithm, in which remainder ≡ cofactor · residue.
        (Integer previous, Integer remainder) = (modulus, residue);
        (Integer previousCofactor, Integer cofactor) = (0, 1);
        while (remainder.BitLength > bits)
        {
            Integer quotient = previous / remainder;
            (previous, remainder) = (remainder, previous - (quotient * remainder));
            (previousCofactor, cofactor) = (cofactor, previousCofactor - (quotient * cofactor));
        }

        return cofactor.BitLength <= bits && Integer.Gcd(remainder, cofactor).IsOne
            ? new Rational(remainder, cofactor)
            : null;
    }

    private static long BitsOfFraction(Integer modulus) => (modulus.BitLength - 2) / 2;
}
