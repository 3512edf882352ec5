using ConsLaw.Algebra.Comprehensive;
using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>The paper's method: the branches of a comprehensive Gröbner system of the rates, and on each the laws that hold on all of it.</summary>
internal sealed class GroebnerBranching(Model model, VectorField field, int degree, Stages stages)
{
    private const int Batch = 16;

    /// <summary>Disjoint, the generic one first. The laws are null where a limit came before them.</summary>
    public List<(Constraints Where, BranchLaws? Laws)> Branches { get; } = [];

    public void Run(IEnumerable<Constraints> domain)
    {
        var cleared = PolynomialField.Of(field);
        Polynomial[] numerators = [.. field.Rates.Select(static rate => rate.ToRationalFunction().Numerator)];
        stages.Announce("computing the branches");
        int done = 0;
        foreach (
            (Constraints where, _) in domain.SelectMany(start =>
                ComprehensiveSystem.Branches(numerators, field.Dimension, start)
            )
        )
        {
            Branches.Add((where, null));
            if (done == 0 || Branches.Count == done + Batch)
                Settle();
        }

        Settle();

        void Settle()
        {
            List<Polynomial> generic =
                done == 0 ? [] : Branches[0].Laws!.Generators.ConvertAll(static law => law.Value);
            Budget.ForEach(Branches.Count - done, 1 << 20, index =>
                Branches[done + index] = (
                    Branches[done + index].Where,
                    LawsOf(cleared, Branches[done + index].Where, generic)
                )
            );
            done = Branches.Count;
        }
    }

    // Syzygies are computed over Q(k), so equations that cannot be solved need elimination modulo their ideal instead.
    private BranchLaws LawsOf(PolynomialField cleared, Constraints where, List<Polynomial> generic)
    {
        List<Polynomial> found = Chart.Of(where) is { } chart
            ? GenericLaws.BySyzygies(model, cleared.On(chart).Field, degree)
            : GenericLaws.ByElimination(cleared.On(where), where, degree, []);
        var laws = new BranchLaws(generic.Where(Holds), found.Where(Holds), where, field.Dimension, degree);
        return laws.Generators.TrueForAll(law => Holds(law.Value))
            ? laws
            : throw new SizeLimitException("the components of a condition could not be told apart");

        bool Holds(Polynomial law) => cleared.Conserves(law, where);
    }
}
