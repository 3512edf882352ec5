namespace ConsLaw.Laws.Elementary;

/// <summary>
/// Evaluates monomials in some parts, and their derivatives, at one state modulo a prime. Each power of a part is
/// worked out once, so a monomial costs a product for each part that it holds, whatever its degree.
/// </summary>
internal sealed class PowerTable
{
    private readonly PrimeField field;
    private readonly Power[][] terms;

    // By part and exponent: the power's value, and its derivative over that value, which is not reduced.
    private readonly (uint Value, ulong Relative)[][] powers;

    /// <param name="partCount">The number of parts.</param>
    /// <param name="monomials">Monomials in the parts, with no negative exponent.</param>
    /// <param name="field">The prime field.</param>
    public PowerTable(int partCount, IEnumerable<Monomial> monomials, PrimeField field)
    {
        this.field = field;
        terms = [.. monomials.Select(monomial => monomial.Powers.ToArray())];
        int[] highest = new int[partCount];
        foreach (Power[] term in terms)
        {
            foreach ((int part, int exponent) in term)
                highest[part] = Math.Max(highest[part], exponent);
        }

        powers = Array.ConvertAll(highest, exponent => new (uint, ulong)[exponent + 1]);
    }

    /// <summary>Takes a part's value at the state, and its derivative over that value.</summary>
    public void Set(int part, (uint Value, uint Relative) sample)
    {
        (uint Value, ulong Relative)[] own = powers[part];
        own[0] = (1, 0);
        for (int exponent = 1; exponent < own.Length; exponent++)
            own[exponent] = (field.Multiply(own[exponent - 1].Value, sample.Value), (ulong)exponent * sample.Relative);
    }

    public uint ValueOf(int term)
    {
        Power[] factors = terms[term];
        if (factors.Length == 0)
            return 1;
        uint value = At(factors[0]).Value;
        for (int i = 1; i < factors.Length; i++)
            value = field.Multiply(value, At(factors[i]).Value);
        return value;
    }

    public uint DerivativeOf(int term)
    {
        ulong relative = 0;
        foreach (Power factor in terms[term])
            relative += At(factor).Relative;
        return field.Multiply(ValueOf(term), field.Reduce(relative));
    }

    private (uint Value, ulong Relative) At(Power power) => powers[power.Symbol][power.Exponent];
}
