namespace ConsLaw.Algebra.Numbers;

/// <summary>Operations that every field has.</summary>
internal static class Field
{
    /// <summary>
    /// <paramref name="factor"/> · <paramref name="value"/>^<paramref name="exponent"/>, for an exponent of any sign.
    /// </summary>
    public static T TimesPower<T>(this T factor, T value, int exponent)
        where T : struct, IField<T>
    {
        for (int rest = Math.Abs(exponent); rest != 0; rest >>= 1)
        {
            if ((rest & 1) != 0)
                factor = exponent > 0 ? factor * value : factor / value;
            if (rest > 1)
                value *= value;
        }

        return factor;
    }

    /// <summary>The inverse of a non-zero element. Only an element can give the 1 of a prime field.</summary>
    public static T Reciprocal<T>(this T value)
        where T : struct, IField<T>
    {
        T one = value / value;
        return one / value;
    }
}
