using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>All linear relations among the rates of a field, which are its linear laws.</summary>
/// <param name="Unconditional">A basis of those with rational coefficients.</param>
/// <param name="Parametric">What completes it to a basis over the scalars.</param>
internal sealed record LinearRelations(List<SparseVector<Rational>> Unconditional, List<SparseVector<RationalFunction>> Parametric)
{
    public int Count => Unconditional.Count + Parametric.Count;

    /// <summary>The relations that hold term by term: the left kernel of the stoichiometric matrix.</summary>
    public static LinearRelations Termwise(VectorField field) => new(RationalKernel.Of(CoefficientMatrix.OverRationals(field.Rates)), []);

    /// <summary>All relations, starting from the <see cref="Termwise"/> ones.</summary>
    public LinearRelations Complete(VectorField field, Scalars scalars)
    {
        // Without denominators, every unconditional relation holds term by term.
        bool polynomial = field.Rates.All(rate => rate.AsPolynomial is not null);
        if (polynomial && scalars.IsEmpty)
            return this;
        List<SparseVector<RationalFunction>> missing = Missing(field, scalars, Unconditional);
        if (polynomial || missing.Count == 0)
            return new(Unconditional, missing);
        List<SparseVector<RationalFunction>> hidden = scalars.IsEmpty ? missing : Missing(field, Scalars.None, Unconditional);
        List<SparseVector<Rational>> unconditional = [.. Unconditional, .. hidden.Select(relation => relation.Map(entry => entry.Numerator.LeadingCoefficient))];
        return new(unconditional, hidden.Count == missing.Count ? [] : hidden.Count == 0 ? missing : Missing(field, scalars, unconditional));
    }

    // The modular kernel is no smaller than the true one, so once each of its vectors is accounted for
    // by an exact relation with an independent image, none is missing.
    private static List<SparseVector<RationalFunction>> Missing(VectorField field, Scalars scalars, List<SparseVector<Rational>> known) =>
        Specialisation.FirstLucky(field.SymbolCount, at =>
        {
            var modular = ModularField.Of(field, scalars, at);
            var kernel = new ModularKernel(LieMatrix.Of(modular, new MonomialBasis(modular.Variables, 1), at));
            var missing = new List<SparseVector<RationalFunction>>();
            if (kernel.Nullity == known.Count)
                return missing;
            var span = new Echelon<Residue>(known.Select(relation => relation.Map(at.Field.Image)));
            if (span.Rank < known.Count)
                return null;
            foreach (SparseVector<Residue> image in new Echelon<Residue>(kernel.Basis().Select(span.Reduce)).ReducedBasis())
            {
                if (Lifting.Relations(image, variable => field.Rates[variable], scalars, at) is not [var relation] || !span.Add(relation.Map(at.Image)))
                    return null;
                missing.Add(relation);
            }

            return span.Rank == kernel.Nullity ? missing : null;
        });
}
