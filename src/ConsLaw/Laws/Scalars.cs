using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// The symbols that a law's coefficients may hold, numbered from <paramref name="Start"/> up to
/// <paramref name="End"/>. A law's derivative must vanish identically in all other symbols.
/// </summary>
internal readonly record struct Scalars(int Start, int End)
{
    /// <summary>Rational coefficients only, for the unconditional laws.</summary>
    public static Scalars None => default;

    public bool IsEmpty => Start == End;

    public static Scalars ParametersOf(SymbolTable symbols) => new(symbols.VariableCount, symbols.Count);

    public bool Contains(int symbol) => symbol >= Start && symbol < End;
}
