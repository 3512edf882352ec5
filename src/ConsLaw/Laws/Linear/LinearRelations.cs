using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>All linear relations among the rates of a field, which are its linear laws.</summary>
/// <param name="Unconditional">A basis of those with rational coefficients.</param>
/// <param name="Parametric">What completes it to a basis over the scalars.</param>
/// <param name="Omitted">How many more there can be, where a bounded search found them too large to solve for.</param>
internal sealed record LinearRelations(
    List<SparseVector<Rational>> Unconditional,
    List<SparseVector<RationalFunction>> Parametric,
    int Omitted = 0
)
{
    public int Count => Unconditional.Count + Parametric.Count;

    /// <summary>The relations that hold term by term: the left kernel of the stoichiometric matrix.</summary>
    public static LinearRelations Termwise(VectorField field) =>
        new(StoichiometricKernel.Of(CoefficientMatrix.OverRationals(field.Rates)), []);

    /// <summary>All relations, starting from the <see cref="Termwise"/> ones.</summary>
    /// <param name="field">The field.</param>
    /// <param name="scalars">The symbols that coefficients may hold.</param>
    /// <param name="bounded">
    /// Whether relations that swell may be <see cref="Omitted"/>. Those of the stoichiometry never are.
    /// </param>
    public LinearRelations Complete(VectorField field, Scalars scalars, bool bounded = false)
    {
        // Without denominators, every unconditional relation holds term by term.
        var search = new RelationSearch(field, bounded);
        if (search.IsPolynomial && scalars.IsEmpty)
            return this;
        LinearRelations all = search.Extend(Unconditional, scalars);
        if (search.IsPolynomial || all.Parametric.Count == 0)
            return all;

        // Fractions may cancel across denominators, so some of the further relations may need no parameter.
        if (scalars.IsEmpty)
            return new(all.AsRational(), [], all.Omitted);
        LinearRelations hidden = search.Extend(Unconditional, Scalars.None);
        return hidden.Parametric.Count == 0 ? all : search.Extend(hidden.AsRational(), scalars);
    }

    /// <summary>All the relations, where they were sought with no scalars.</summary>
    private List<SparseVector<Rational>> AsRational() =>
        [.. Unconditional, .. Parametric.Select(relation => relation.Map(entry => entry.Numerator.LeadingCoefficient))];
}
