using ConsLaw.Functions;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// Turns the relations of an <see cref="Ansatz"/> modulo a prime into exact laws, independent of those before.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="at">The values of the constants.</param>
/// <param name="span">The gradients of the laws so far.</param>
/// <param name="offer">Verifies a formula and lists it, or declines it.</param>
internal sealed class Harvest(
    DifferentialField field,
    Specialisation at,
    GradientSpan span,
    Func<Expression, bool> offer
)
{
    // The gradients of the relations that could not be worked out.
    private readonly List<SparseVector<Residue>> missed = [];

    /// <summary>Whether a relation was seen that no listed law accounts for.</summary>
    public bool HasMissed => missed.Exists(span.IsNew);

    public bool IsPromising(Ansatz ansatz, List<SparseVector<Residue>> relations) =>
        relations.Exists(relation => span.IsNew(span.Of(relation, ansatz.Parts, ansatz.Terms)));

    public void Take(Ansatz ansatz, List<SparseVector<Residue>> relations, LevelSet level)
    {
        for (int i = 0; i < relations.Count; i++)
        {
            SparseVector<Residue> gradient = span.Of(relations[i], ansatz.Parts, ansatz.Terms);
            if (!span.IsNew(gradient))
                continue;

            int[] support = ShortForm.Of(relations[i], relations[..i]).Indices;
            FractionSum[] Derivatives() => [.. support.Select(term => ansatz.Derivative(term, field))];
            Budget.TryWithin(Effort.OtherLaws.LiftOne, () =>
            {
                var exact = new ExactRelations(field.Ring, level).Among(Derivatives()).SelectMany(basis => basis);
                return exact.FirstOrDefault(relation =>
                    TryList(relation.Reindex(index => support[index]), ansatz, level)
                );
            });
            if (span.IsNew(gradient))
                missed.Add(gradient);
        }
    }

    /// <summary>For a model too large to sample: the relations that hold fraction by fraction.</summary>
    public void TakeTermwise(Ansatz ansatz, LevelSet level)
    {
        IEnumerable<FractionSum> derivatives = ansatz.Terms.Select((_, term) => ansatz.Derivative(term, field));
        foreach (SparseVector<RationalFunction> relation in new ExactRelations(field.Ring, level).Termwise(derivatives))
            TryList(relation, ansatz, level);
    }

    private bool TryList(SparseVector<RationalFunction> relation, Ansatz ansatz, LevelSet level)
    {
        SparseVector<Residue> gradient = span.Of(relation.Map(at.Image), ansatz.Parts, ansatz.Terms);
        if (!span.IsNew(gradient))
            return false;

        Polynomial[] coefficients = RationalFunction.ClearDenominators(relation.Values);
        LawTerm[] terms =
        [
            .. coefficients.Zip(relation.Indices, (coefficient, term) => new LawTerm(coefficient, ansatz.Terms[term])),
        ];
        if (!offer(new LawForm(ansatz.Parts, field.Ring, level).Of(terms)))
            return false;
        span.Add(gradient);
        return true;
    }
}
