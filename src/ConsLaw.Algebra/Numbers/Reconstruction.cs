namespace ConsLaw.Algebra.Numbers;

/// <summary>From residues back to integers and rationals.</summary>
internal static class Reconstruction
{
    /// <summary>The number in [0, modulus·p) that is <paramref name="known"/> modulo the modulus and <paramref name="residue"/> modulo p.</summary>
    public static Integer ChineseRemainder(Integer known, Integer modulus, Residue residue, PrimeField field) =>
        known + (modulus * ((residue - field.Image(known)) / field.Image(modulus)).Value);

    /// <summary>
    /// The one fraction congruent to <paramref name="residue"/> whose numerator and denominator are both
    /// below sqrt(modulus / 2), if there is one (Wang). It is a guess until verified.
    /// </summary>
    public static Rational? Fraction(Integer residue, Integer modulus)
    {
        long bits = (modulus.BitLength - 2) / 2;
        (Integer previous, Integer remainder, Integer previousCofactor, Integer cofactor) = (modulus, residue, 0, 1);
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
}
