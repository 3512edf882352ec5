using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// The factors of <see cref="Factored"/> values: the symbols under their own numbers, and after them primitive
/// polynomials. Only what will be divided by is factored in full. Anything else is just tried against the irreducible
/// factors that are known, which is all that cancelling needs.
/// </summary>
/// <param name="where">The case.</param>
/// <param name="at">
/// A point, which is taken in the integers too. A primitive factor's value there divides a multiple's, which spares nearly
/// all trial divisions.
/// </param>
internal sealed class FactorTable(Constraints where, Specialisation at)
{
    private const long StepsPerTrial = 100;
    private const long StepsPerPower = 20;

    private readonly List<Entry> entries = [];
    private readonly Dictionary<Polynomial, int> numbers = [];
    private readonly Dictionary<int, bool> mayVanish = [];
    private readonly List<int> irreducibles = [];

    /// <summary>The number of the first factor that is a sum.</summary>
    public int FirstSum => where.SymbolCount;

    public Polynomial this[int factor] => factor < FirstSum ? new(1, Monomial.Of(factor)) : EntryOf(factor).Value;

    /// <summary>Whether an irreducible factor is not known to be non-zero at every point.</summary>
    public bool MayVanish(int factor)
    {
        if (!mayVanish.TryGetValue(factor, out bool may))
            mayVanish[factor] = may = !where.IsKnownNonZero(this[factor]);
        return may;
    }

    /// <summary>A measure of the work of expanding a value.</summary>
    public long Weight(Factored value)
    {
        long weight = 1;
        foreach ((int factor, int exponent) in value.Powers.SplitAt(FirstSum).Others.Powers)
            weight += (this[factor].Count - 1L) * exponent;
        return weight;
    }

    /// <summary>The value of a polynomial with integer coefficients at the point, modulo its prime.</summary>
    public Residue Image(Factored value)
    {
        Budget.Spend(StepsPerPower * value.Powers.Powers.Length);
        Residue image = at.Field.Image(value.Number);
        foreach ((int factor, int exponent) in value.Powers.Powers)
            image = image.TimesPower(factor < FirstSum ? at.Point[factor] : EntryOf(factor).Image, exponent);
        return image;
    }

    /// <summary>A polynomial with its known factors taken out.</summary>
    /// <param name="polynomial">In the symbols.</param>
    /// <param name="shortForm">The same in any factors, from which its value is quicker to find.</param>
    public Factored Of(Polynomial polynomial, Polynomial? shortForm = null)
    {
        if (polynomial.Count <= 1)
            return polynomial.IsZero ? default : new(polynomial[0].Coefficient, polynomial[0].Monomial);
        (Rational number, Monomial common) = (polynomial.Content(), polynomial.MonomialContent());
        Polynomial rest = (polynomial * common.Pow(-1)).PrimitivePart();
        if (numbers.TryGetValue(rest, out int known))
            return Refined(new(number, common * Monomial.Of(known)));
        Rational value = ValueOf(shortForm ?? polynomial) / ValueOf(new Polynomial(number, common));
        return new(number, common * Divided(rest, value.Numerator, tried: 0));
    }

    /// <summary>
    /// The same value in irreducible factors, against which all others are tried from now on. A factor that evidently
    /// vanishes nowhere passes for one if it is hard to split, since no condition can come of it.
    /// </summary>
    public Factored Irreducibly(Factored value)
    {
        foreach ((int number, _) in Refined(value).Powers.SplitAt(FirstSum).Others.Powers)
        {
            if (!EntryOf(number).IsIrreducible)
                Split(this[number]).ForEach(part => AddIrreducible(part.Factor));
        }

        return Refined(value);
    }

    /// <summary>The same value, with the irreducible factors known by now taken out of the others.</summary>
    public Factored Refined(Factored value)
    {
        Monomial powers = value.Powers;
        foreach ((int factor, int exponent) in value.Powers.SplitAt(FirstSum).Others.Powers)
        {
            if (PartsOf(factor) is { } parts)
                powers *= (parts / Monomial.Of(factor)).Pow(exponent);
        }

        return value with
        {
            Powers = powers,
        };
    }

    private List<(Polynomial Factor, int Multiplicity)> Split(Polynomial sum)
    {
        if (!where.IsEvidentlyNonZero(sum))
            return Factorisation.Of(sum);
        return Budget.TryWithin(AlgebraEffort.FactorUnitPerTerm * sum.Count, () => Factorisation.Of(sum)) ?? [(sum, 1)];
    }

    private void AddIrreducible(Polynomial factor)
    {
        int number = numbers.TryGetValue(factor, out int known) ? known : NumberOf(factor, ValueOf(factor).Numerator);
        if (!EntryOf(number).IsIrreducible)
            irreducibles.Add(number);
        EntryOf(number).IsIrreducible = true;
    }

    /// <summary>Null if no known factor divides it properly.</summary>
    private Monomial? PartsOf(int factor)
    {
        Entry entry = EntryOf(factor);
        if (entry.Parts is { } parts)
            return entry.Parts = Refined(new(1, parts)).Powers;
        if (entry.IsIrreducible || entry.Tried == irreducibles.Count)
            return null;
        Monomial found = Divided(entry.Value, entry.AtPoint, entry.Tried);
        return entry.Parts = found == Monomial.Of(factor) ? null : found;
    }

    /// <summary>The factors of a primitive polynomial that has this value, and none of the first irreducibles.</summary>
    private Monomial Divided(Polynomial rest, Integer value, int tried)
    {
        Monomial powers = default;
        Budget.Spend(StepsPerTrial * (irreducibles.Count - tried));
        foreach (int factor in irreducibles.Skip(tried))
        {
            Integer divisor = EntryOf(factor).AtPoint;
            while ((divisor.IsZero || (value % divisor).IsZero) && rest.TryDivide(this[factor], out Polynomial? next))
            {
                value = divisor.IsZero ? ValueOf(next).Numerator : value / divisor;
                rest = next;
                powers *= Monomial.Of(factor);
            }

            if (rest.IsConstant)
                return powers;
        }

        int number = NumberOf(rest, value);
        EntryOf(number).Tried = irreducibles.Count;
        return powers * Monomial.Of(number);
    }

    private Rational ValueOf(Polynomial inFactors)
    {
        Budget.Spend(StepsPerPower * inFactors.AllPowers.Length);
        Rational sum = 0;
        foreach ((Rational coefficient, Monomial monomial) in inFactors)
        {
            Rational product = coefficient;
            foreach ((int factor, int exponent) in monomial.Powers)
                product = product.TimesPower(ValueOf(factor), exponent);
            sum += product;
        }

        return sum;
    }

    private Rational ValueOf(int factor) => factor < FirstSum ? at.Point[factor].Value : EntryOf(factor).AtPoint;

    private Entry EntryOf(int factor) => entries[factor - FirstSum];

    private int NumberOf(Polynomial factor, Integer value)
    {
        if (numbers.TryAdd(factor, FirstSum + entries.Count))
            entries.Add(new(factor, value, at.Field.Image(value)));
        return numbers[factor];
    }

    private sealed record Entry(Polynomial Value, Integer AtPoint, Residue Image)
    {
        public bool IsIrreducible { get; set; }

        /// <summary>None of so many of the irreducible factors divides it.</summary>
        public int Tried { get; set; }

        /// <summary>Set once one has divided it.</summary>
        public Monomial? Parts { get; set; }
    }
}
