using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>A product of powers of numbers and of base units. Exponents may be fractions, and stay exact.</summary>
internal sealed class Unit
{
    // In bits: a power of ten that a double can hold is far shorter.
    private const int LongestPower = 20_000;
    private const int LongestExponent = 128;
    private const int MostFactors = 100;

    private readonly Dictionary<Rational, Rational> numbers;
    private readonly Dictionary<string, Rational> bases;

    private Unit(Dictionary<Rational, Rational> numbers, Dictionary<string, Rational> bases) =>
        (this.numbers, this.bases) = (numbers, bases);

    public static Unit One { get; } = new([], []);

    /// <summary>What sets its zero apart from that of its base units, as for celsius. No product has one.</summary>
    public string Offset { get; private init; } = "";

    public bool IsNumber => bases.Count == 0;

    /// <summary>Whether its number is short enough to compute.</summary>
    public bool IsModerate =>
        numbers.Count + bases.Count <= MostFactors
        && numbers.Values.Concat(bases.Values).All(exponent => exponent.Size <= LongestExponent)
        && numbers.All(power => power.Value.Abs * power.Key.Size <= LongestPower);

    /// <summary>Its number, with roots only where they are irrational.</summary>
    public Expression Scale =>
        Folded.Product(numbers.Select(power => Folded.Power(new Number(power.Key), new Number(power.Value))));

    public static Unit Base(string name) => new([], new() { [name] = 1 });

    public static Unit Of(Rational number) => number.IsOne ? One : new(new() { [number] = 1 }, []);

    public static Unit PowerOfTen(Rational exponent) => One.Times(Of(10), exponent);

    public Unit Times(Unit other, Rational exponent) =>
        new(Merged(numbers, other.numbers, exponent), Merged(bases, other.bases, exponent));

    public Unit WithOffset(string offset) => new(numbers, bases) { Offset = offset };

    private static Dictionary<T, Rational> Merged<T>(
        Dictionary<T, Rational> first,
        Dictionary<T, Rational> second,
        Rational exponent
    )
        where T : notnull
    {
        Dictionary<T, Rational> merged = new(first);
        foreach ((T key, Rational power) in second)
        {
            merged[key] = merged.GetValueOrDefault(key) + (power * exponent);
            if (merged[key].IsZero)
                merged.Remove(key);
        }

        return merged;
    }
}
