using ConsLaw.Functions;
using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// The terms of which a law is sought: the monomials in some atoms up to a degree, and the logarithms and angles.
/// </summary>
internal sealed class Ansatz
{
    private readonly int atomCount;
    private readonly int degree;

    /// <param name="catalogue">The parts to choose from.</param>
    /// <param name="level">The variables that it eliminates are left out.</param>
    /// <param name="degree">The highest degree in the atoms.</param>
    /// <param name="withTime">Whether parts may hold the time.</param>
    public Ansatz(IEnumerable<Part> catalogue, LevelSet level, int degree, bool withTime)
    {
        bool Fits(Part part) =>
            (withTime || !part.HoldsTime)
            && (degree == 1 || !part.IsLongShot)
            && (level.Images.Count > 0 || !part.HoldsTotals)
            && !(part.Variable is { } variable && level.Images.ContainsKey(variable));
        Parts = [.. catalogue.Where(Fits).OrderBy(part => part.Value is null)];
        (atomCount, this.degree) = (Parts.Count(part => part.Value is not null), degree);
    }

    /// <summary>The atoms come first.</summary>
    public Part[] Parts { get; }

    /// <summary>Whether it holds more than polynomials in the variables, for which there is another search.</summary>
    public bool IsNew => Parts.Any(part => part.Variable is null);

    /// <summary>The number of <see cref="Terms"/>, which need not be listed for that.</summary>
    public double Size => Integer.Binomial(atomCount + degree, degree).ToDouble() - 1 + Parts.Length - atomCount;

    /// <summary>
    /// Simplest first, so that a law is found in its simplest form. Logarithms come before the inverses of their
    /// arguments, and squares before mixed products.
    /// </summary>
    public IReadOnlyList<Monomial> Terms =>
        field ??= [.. Monomials(atomCount, degree).Concat(Singles()).OrderBy(Complexity)];

    /// <summary>The monomials of degree 1 and more in so many symbols, by ascending degree.</summary>
    public static IEnumerable<Monomial> Monomials(int count, int degree)
    {
        var basis = new MonomialBasis([.. Enumerable.Range(0, count)], degree);
        return Enumerable.Range(0, basis.Count).Select(column => basis[column]).OrderBy(monomial => monomial.Degree);
    }

    /// <summary>The exact derivative of a term along the field.</summary>
    public FractionSum Derivative(int term, DifferentialField along)
    {
        Power[] powers = Terms[term].Powers.ToArray();
        FractionSum Others(Power skipped) =>
            FractionSum.Product([
                .. from power in powers
                let exponent = power == skipped ? power.Exponent - 1 : power.Exponent
                where exponent > 0
                select Parts[power.Symbol].Value!.Pow(exponent),
            ]);
        return along.Ring.Reduced(
            FractionSum.Sum(
                powers.Select(power =>
                    Others(power) * new Polynomial(power.Exponent) * along.Derivative(Parts[power.Symbol].Gradient)
                )
            )
        );
    }

    private IEnumerable<Monomial> Singles() =>
        Enumerable.Range(atomCount, Parts.Length - atomCount).Select(part => Monomial.Of(part));

    private (int, bool, int) Complexity(Monomial term) =>
        (
            term.Degree,
            term.Powers.ToArray().Any(power => Parts[power.Symbol].Formula is Models.Reciprocal),
            term.Powers.Length
        );
}
