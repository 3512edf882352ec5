using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>A flux modulo a prime.</summary>
/// <param name="Index">Its place in its <see cref="ModularNetwork"/>.</param>
/// <param name="Group">Names the fluxes that share its time scale.</param>
/// <param name="Reactants">The variables that stop it by being zero, and may be.</param>
/// <param name="Denominator">A number that is the same for equal denominators.</param>
/// <param name="Vector">Its direction.</param>
internal sealed record ModularFlux(
    int Index,
    long Group,
    int[] Reactants,
    int Denominator,
    SparseVector<Residue> Vector
)
{
    public bool Consumes { get; } = Array.Exists(Reactants, reactant => !Vector[reactant].IsZero);
}

/// <summary>The fluxes of a field modulo a prime, as the search for time scales looks them up.</summary>
internal sealed class ModularNetwork
{
    public ModularNetwork(VectorField field, RateConstants constants)
    {
        int n = field.Dimension;
        PrimeField prime = PrimeField.Sequence().First();
        HashSet<int> poles = Poles(field);
        var denominators = new Dictionary<Denominator, int>();
        Fluxes = [.. constants.Fluxes.Where(flux => flux.Order != RateConstants.Suppressed).Select(Image)];
        Groups = [.. Fluxes.GroupBy(flux => flux.Group).Select(Enumerable.ToArray)];
        ILookup<int, ModularFlux> users = Fluxes
            .SelectMany(flux => flux.Reactants, (flux, reactant) => (flux, reactant))
            .ToLookup(use => use.reactant, use => use.flux);
        Users = [.. Enumerable.Range(0, n).Select(variable => users[variable].ToArray())];

        ModularFlux Image(Flux flux, int index)
        {
            int[] reactants = [.. SymbolsOf(flux.Monomial).Where(symbol => symbol < n && !poles.Contains(symbol))];
            denominators.TryAdd(flux.Denominator, denominators.Count);
            return new(
                index,
                flux.Order,
                reactants,
                denominators[flux.Denominator],
                flux.Vector.Primitive().Map(prime.Image)
            );
        }
    }

    public ModularFlux[] Fluxes { get; }

    public ModularFlux[][] Groups { get; }

    /// <summary>For each variable, the fluxes of which it is a reactant.</summary>
    public ModularFlux[][] Users { get; }

    public int Dimension => Users.Length;

    /// <summary>The fluxes that stop wherever this one does, itself among them.</summary>
    public IEnumerable<ModularFlux> StoppedWith(ModularFlux flux) =>
        flux.Reactants switch
        {
            [] => Fluxes,
            [int only] => Users[only],
            _ => Users[flux.Reactants[0]].Where(other => Array.TrueForAll(flux.Reactants, other.Reactants.Contains)),
        };

    private static IEnumerable<int> SymbolsOf(Monomial monomial) =>
        monomial.Powers.ToArray().Select(power => power.Symbol);

    // Keeping one term of each denominator clear of the zeros keeps it from vanishing. Roots and logarithms may
    // branch where any of their variables is zero.
    private static HashSet<int> Poles(VectorField field)
    {
        HashSet<int> poles = field.Continuation?.InputsOf(function => !RealBuiltins.IsSingleValued(function)) ?? [];
        IEnumerable<FractionSum> all = field.Rates.Concat(
            field.RealFunctions.SelectMany(function => function.Operands)
        );
        foreach ((Polynomial numerator, Denominator denominator) in all.SelectMany(rate => rate.Fractions))
        {
            foreach (Polynomial factor in denominator.Factors.Select(factor => factor.Base))
            {
                Monomial lowest = factor.Select(term => term.Monomial.SplitAt(field.Dimension).Below).Min();
                poles.UnionWith(SymbolsOf(lowest));
            }

            poles.UnionWith(SymbolsOf(numerator.MonomialDenominator()));
        }

        return poles;
    }
}
