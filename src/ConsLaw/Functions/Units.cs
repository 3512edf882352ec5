namespace ConsLaw.Functions;

/// <summary>A term of an argument without its number.</summary>
internal readonly record struct Summand(Monomial Monomial, Denominator Denominator)
{
    public static IEnumerable<(Summand Summand, Rational Number)> In(FractionSum argument) =>
        from fraction in argument.Fractions
        from term in fraction.Numerator
        select (new Summand(term.Monomial, fraction.Denominator), term.Coefficient);

    public FractionSum Times(Rational number) => FractionSum.Of(new Polynomial(number, Monomial), Denominator);
}

/// <summary>
/// A ℤ-basis of the arguments of exponentials or of angles, term by term: given z and 3·z/2, the unit is z/2. Numbers
/// that are not small multiples of one unit get units of their own, since x^1754 serves nobody.
/// </summary>
internal sealed class Units
{
    private const int GreatestMultiple = 12;

    private readonly Dictionary<Summand, List<Unit>> units = [];

    /// <summary>Announces a number that will be asked for. It refines a unit that is not yet in use.</summary>
    public void Expect(Summand summand, Rational number)
    {
        if (!units.TryGetValue(summand, out List<Unit>? known))
            units[summand] = known = [];
        if (known.Exists(unit => unit.Measures(number)))
            return;

        foreach (Unit unit in known.Where(unit => unit.Symbol is null))
        {
            Rational finer = Rational.Gcd(unit.Size, number);
            Rational largest = number.Abs > unit.Largest ? number.Abs : unit.Largest;
            if (largest <= finer * GreatestMultiple)
            {
                (unit.Size, unit.Largest) = (finer, largest);
                return;
            }
        }

        known.Add(new() { Size = number.Abs, Largest = number.Abs });
    }

    /// <summary>
    /// The generator of the unit, which is made on first use, and the multiple of it that a number is.
    /// </summary>
    public (int Symbol, int Multiple) Measure(Summand summand, Rational number, Func<Rational, int> create)
    {
        Expect(summand, number);
        Unit unit = units[summand].First(unit => unit.Measures(number));
        unit.Symbol ??= create(unit.Size);
        return (unit.Symbol.Value, (int)Math.Round((number / unit.Size).ToDouble()));
    }

    private sealed class Unit
    {
        public Rational Size { get; set; }

        public Rational Largest { get; set; }

        public int? Symbol { get; set; }

        public bool Measures(Rational number)
        {
            if (number / Size is not { IsInteger: true } multiple || multiple.Abs > GreatestMultiple)
                return false;
            Largest = number.Abs > Largest ? number.Abs : Largest;
            return true;
        }
    }
}
