using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// A level set of linear laws. Each law gives one variable in the others and its total. The totals are further
/// constants, numbered after the ring's symbols, so that a coefficient of a law on the level set may be a total.
/// </summary>
internal sealed class LevelSet
{
    private readonly GeneratorRing ring;
    private readonly List<Polynomial> laws = [];

    // The symbols that any image has held.
    private readonly HashSet<int> inImages = [];

    /// <param name="ring">The symbols.</param>
    /// <param name="linearLaws">
    /// Independent laws. One is used if a variable's coefficient in it is a single term.
    /// </param>
    /// <param name="uses">How much the rates need each variable: the least needed ones go.</param>
    public LevelSet(GeneratorRing ring, IEnumerable<Polynomial> linearLaws, Func<int, int> uses)
    {
        this.ring = ring;
        foreach (Polynomial law in linearLaws)
            Add(law, uses);
        Free = [.. Enumerable.Range(0, ring.Symbols.VariableCount).Where(variable => !Images.ContainsKey(variable))];
        Formulas = new(ring.Symbols.VariableCount, symbol =>
            LawOf(symbol) is { } law ? ring.Formulas.Collected(law) : ring.FormulaOf(symbol)
        );
    }

    /// <summary>The variables that go, as polynomials in the free ones.</summary>
    public Dictionary<int, Polynomial> Images { get; } = [];

    public int[] Free { get; }

    /// <summary>One more than the greatest symbol, the totals included.</summary>
    public int SymbolCount => ring.SymbolCount + laws.Count;

    /// <summary>Writes functions in the model's names, and each total as its law.</summary>
    public PolynomialFormulas Formulas { get; }

    /// <summary>The whole space, as the level set of no law.</summary>
    public static LevelSet Whole(GeneratorRing ring) => new(ring, [], static _ => 0);

    public bool IsTotal(int symbol) => symbol >= ring.SymbolCount && symbol < SymbolCount;

    /// <summary>A polynomial on the level set. It must not divide by a variable.</summary>
    public Polynomial Restrict(Polynomial polynomial) =>
        polynomial.Has(power => Images.ContainsKey(power.Symbol))
            ? polynomial.Substitute(Images.GetValueOrDefault)
            : polynomial;

    /// <summary>A polynomial with each total written as its law.</summary>
    public Polynomial Release(Polynomial polynomial) => polynomial.Substitute(LawOf);

    private Polynomial? LawOf(int symbol) => IsTotal(symbol) ? laws[symbol - ring.SymbolCount] : null;

    private void Add(Polynomial law, Func<int, int> uses)
    {
        Polynomial restricted = Restrict(law);
        (Monomial Variable, Polynomial Coefficient)[] choices =
        [
            .. restricted
                .Collect(symbol => symbol < ring.Symbols.VariableCount)
                .Where(term => !term.Monomial.IsOne && term.Coefficient.Count == 1),
        ];
        if (choices.Length == 0)
            return;

        (Monomial variable, Polynomial coefficient) = choices.MinBy(term => uses(term.Variable.Powers[0].Symbol));
        int pivot = variable.Powers[0].Symbol;
        Polynomial image = (GeneratorRing.Of(SymbolCount) - restricted + (coefficient * variable)).DivideExactly(
            coefficient
        );
        Budget.Spend(Images.Count);
        IEnumerable<int> candidates = inImages.Contains(pivot) ? Images.Keys : [];
        foreach (int earlier in candidates.Where(other => Images[other].DegreeIn(pivot) > 0).ToArray())
            Images[earlier] = Images[earlier].Substitute(symbol => symbol == pivot ? image : null);
        Images[pivot] = image;
        inImages.UnionWith(image.Symbols());
        laws.Add(law);
    }
}
