namespace ConsLaw.Algebra.Numbers;

/// <summary>
/// An element of a prime field that carries its modulus, for generic code; inner loops use
/// <see cref="PrimeField"/> on bare values. The default value, with modulus 0, is the zero of every field.
/// </summary>
internal readonly struct Residue(uint value, uint modulus) : IField<Residue>
{
    private readonly uint modulus = modulus;

    public uint Value { get; } = value;

    public bool IsZero => Value == 0;

    public Residue Inverse => new(PrimeField.Invert(Value, modulus), modulus);

    public static Residue operator +(Residue left, Residue right)
    {
        // The moduli are equal, or one is 0.
        uint modulus = left.modulus | right.modulus;
        uint sum = left.Value + right.Value;
        return new(sum >= modulus ? sum - modulus : sum, modulus);
    }

    public static Residue operator -(Residue left, Residue right) => left + -right;

    public static Residue operator -(Residue value) =>
        value.IsZero ? value : new(value.modulus - value.Value, value.modulus);

    public static Residue operator *(Residue left, Residue right) =>
        left.IsZero ? left : new((uint)((ulong)left.Value * right.Value % left.modulus), left.modulus);

    public static Residue operator *(Residue left, int right) =>
        left.IsZero ? left : left * new Residue(((Integer)right).Mod(left.modulus), left.modulus);

    public static Residue operator /(Residue left, Residue right) => left * right.Inverse;

    public bool Equals(Residue other) => Value == other.Value;

    public override bool Equals(object? obj) => obj is Residue other && Equals(other);

    public override int GetHashCode() => (int)Value;

    public override string ToString() => $"{Value}";
}
