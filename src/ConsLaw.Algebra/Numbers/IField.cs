namespace ConsLaw.Algebra.Numbers;

/// <summary>An element of a field. The default value is zero.</summary>
internal interface IField<T> : IEquatable<T>
    where T : struct, IField<T>
{
    bool IsZero { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator *(T left, T right);

    static abstract T operator *(T left, int right);

    static abstract T operator /(T left, T right);
}

/// <summary>An element of an ordered field, which therefore contains the rationals.</summary>
internal interface IOrderedField<T> : IField<T>
    where T : struct, IOrderedField<T>
{
    static abstract T One { get; }

    int Sign { get; }

    /// <summary>A rough measure of the cost of computing with this element; pivots are chosen small.</summary>
    long Size { get; }

    /// <summary>
    /// The non-negative element by which both divide into coprime integers, or coprime polynomials over them.
    /// </summary>
    static abstract T Gcd(T left, T right);
}
