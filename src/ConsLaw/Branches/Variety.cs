using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// The zeros of an ideal within some ambient constraints. The ideal is a reduced Gröbner basis, so that a variety
/// reached in two ways is explored once.
/// </summary>
internal sealed class Variety(Constraints ambient, Polynomial[] ideal, Constraints where) : IEquatable<Variety>
{
    private readonly Constraints ambient = ambient;

    public Variety(Constraints ambient)
        : this(ambient, [], ambient) { }

    public Polynomial[] Ideal { get; } = ideal;

    public Constraints Where { get; } = where;

    /// <summary>
    /// A subvariety that holds a case of this one, without the case's inequations; null if it is shown to be empty.
    /// </summary>
    public Variety? Closure(Constraints part, int symbolCount)
    {
        // Clearing a solution's denominator h adds points. With t·h = 1, eliminating t removes them.
        int t = symbolCount;
        int[] symbols = [.. Enumerable.Range(0, symbolCount)];
        IEnumerable<Polynomial> equations = [.. Ideal, .. Where.Equations, .. part.Equations];
        Polynomial[] units =
        [
            .. part
                .Solutions.Select(static solution => solution.Denominator)
                .Where(static unit => !unit.IsConstant)
                .SelectMany(Factorisation.Of)
                .Select(static factor => factor.Factor)
                .Distinct(),
        ];
        foreach (Polynomial unit in units)
        {
            Polynomial isInvertible = (unit * Monomial.Of(t)) - new Polynomial(1);
            var withInverse = GroebnerBasis.Of([.. equations, isInvertible], MonomialOrder.Block([t], symbols));
            equations = withInverse.Polynomials.Where(element => element.DegreeIn(t) == 0);
        }

        Polynomial[] basis =
        [
            .. GroebnerBasis
                .Of(equations, MonomialOrder.DegreeReverseLexicographic(symbols))
                .Polynomials.Select(static element => element.PrimitivePart()),
        ];
        return ambient.And(basis, []) is { } closure ? new(ambient, basis, closure) : null;
    }

    /// <summary>Whether it is shown to hold a case of the same ambient constraints.</summary>
    public bool Holds(Constraints part) => Array.TrueForAll(Ideal, equation => part.Reduce(equation).IsZero);

    public bool Holds(Variety other) => ambient == other.ambient && Holds(other.Where);

    public bool Equals(Variety? other) => ambient == other?.ambient && Ideal.SequenceEqual(other.Ideal);

    public override bool Equals(object? obj) => Equals(obj as Variety);

    public override int GetHashCode() => Ideal.Aggregate(0, HashCode.Combine);
}
