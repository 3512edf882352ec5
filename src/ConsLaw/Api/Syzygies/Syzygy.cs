using ConsLaw.Models;
using ConsLaw.Syzygies;

namespace ConsLaw;

/// <summary>Polynomials g, one for each variable, with Σ g_i·x_i' = 0. It has been verified exactly.</summary>
public sealed class Syzygy
{
    private readonly SymbolTable symbols;

    internal Syzygy(Polynomial[] vector, SymbolTable symbols)
    {
        (Vector, this.symbols, Degree) = (vector, symbols, vector.DegreeBelow(vector.Length));
        Potential = Curl.PotentialOf(vector);
    }

    /// <summary>
    /// The entries, expanded, in the model's order of the variables. Their coefficients have no common factor.
    /// </summary>
    public IReadOnlyList<string> Entries =>
        field ??= [.. InModelOrder.Select(entry => entry.IsZero ? "0" : PolynomialText.Plain(entry, symbols))];

    /// <summary>The highest degree of an entry in the variables.</summary>
    public int Degree { get; }

    /// <summary>Whether it is the gradient of a polynomial, which is then a conservation law.</summary>
    public bool IsGradient => Potential is not null;

    /// <summary>The entries by the numbers of the variables.</summary>
    internal Polynomial[] Vector { get; }

    /// <summary>The polynomial without a constant term whose gradient this is, if there is one.</summary>
    internal Polynomial? Potential { get; }

    internal IEnumerable<Polynomial> InModelOrder =>
        symbols.Variables.Select(variable => Vector[symbols.IndexOf(variable.Name)]);

    /// <summary>The entries, in brackets.</summary>
    public override string ToString() => $"({string.Join(", ", Entries)})";
}
