using ConsLaw.Algebra.Comprehensive;
using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// The paper's method: the branches of a comprehensive Gröbner system of the rates, and on each the laws that hold on
/// all of it.
/// </summary>
internal sealed class GroebnerBranching(Model model, VectorField field, int degree, Stages stages) : IBranching
{
    // Laws are found for this many branches at a time: enough to keep the threads busy, and few to lose at a limit.
    private const int Batch = 16;

    // Disjoint, the generic one first. The laws are null where a limit came before them.
    private readonly List<Branch> branches = [];
    private int settled;

    public void Run(IEnumerable<Constraints> domain)
    {
        var cleared = PolynomialField.Of(field);
        Polynomial[] numerators = [.. field.Rates.Select(static rate => rate.ToRationalFunction().Numerator)];
        stages.Announce("computing the branches");
        foreach (Constraints start in domain)
        {
            foreach ((Constraints where, _, _) in ComprehensiveSystem.Branches(numerators, field.Dimension, start))
            {
                // The generic branch is settled alone, since all others inherit its laws.
                branches.Add(new(where, Laws: null));
                if (settled == 0 || branches.Count == settled + Batch)
                    Settle(cleared);
            }
        }

        Settle(cleared);
    }

    public List<Branch> Finished() => [.. Enumerable.Reverse(branches).Where(static branch => branch.Laws is not null)];

    // The system does not tell which points its remaining branches would have covered.
    public List<Branch> Unexplored() => [];

    private void Settle(PolynomialField cleared)
    {
        List<Polynomial> generic = settled == 0 ? [] : branches[0].Laws!.Values;
        Budget.ForEachTask(branches.Count - settled, index =>
        {
            Constraints where = branches[settled + index].Where;
            branches[settled + index] = new(where, LawsOf(cleared, where, generic));
        });
        settled = branches.Count;
    }

    // Syzygies are computed over Q(k), so equations that cannot be solved need elimination modulo their ideal instead.
    private BranchLaws LawsOf(PolynomialField cleared, Constraints where, List<Polynomial> generic)
    {
        List<Polynomial> found = Chart.Of(where) is { } chart
            ? GenericLaws.BySyzygies(model, cleared.On(chart).Field, degree)
            : GenericLaws.ByElimination(cleared.On(where), where, degree, []);
        var laws = new BranchLaws(generic.Where(Holds), found.Where(Holds), where, field.Dimension, degree);
        if (!laws.Values.TrueForAll(Holds))
            throw new SizeLimitException("the components of a condition could not be told apart");
        return laws;

        bool Holds(Polynomial law) => cleared.Conserves(law, where);
    }
}
