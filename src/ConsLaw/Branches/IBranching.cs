using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>A case of the parameters, with its laws if those were found.</summary>
internal readonly record struct Branch(Constraints Where, BranchLaws? Laws);

/// <summary>A way to split the parameters into cases with their laws. What it holds is true at every moment.</summary>
internal interface IBranching
{
    void Run(IEnumerable<Constraints> domain);

    /// <summary>In an order in which the first that holds applies.</summary>
    List<Branch> Finished();

    /// <summary>The cases that a limit left open, as far as they are known.</summary>
    List<Branch> Unexplored();
}
