namespace ConsLaw.Completeness;

/// <summary>
/// A rational map from positive coordinates to values of all symbols that solve the steady state equations, where those
/// values are positive.
/// </summary>
internal abstract class SteadyStateChart
{
    public abstract int CoordinateCount { get; }

    /// <summary>Coordinates that span up to this many powers of two, or null if this draw finds none.</summary>
    public abstract Rational[]? Draw(SeededRandom random, int octaves);

    /// <exception cref="DivideByZeroException">The map is undefined there.</exception>
    public abstract T[] Map<T>(T[] coordinates, Func<Rational, T> number)
        where T : struct, IOrderedField<T>;

    /// <summary>About the values of <see cref="Map"/>.</summary>
    /// <exception cref="DivideByZeroException">The map is undefined there.</exception>
    public virtual double[] Estimate(Rational[] coordinates) =>
        Array.ConvertAll(Map(coordinates, static value => value), static value => value.ToDouble());

    /// <summary>A power of two, or three times one: short numbers, which still avoid most coincidences.</summary>
    protected static Rational RandomSize(SeededRandom random, int octaves)
    {
        if (octaves == 0)
            return 1;
        Rational power = ((Rational)2).Pow(random.Next(-octaves, octaves));
        return random.Next(0, 1) == 0 ? power : power * 3;
    }
}
