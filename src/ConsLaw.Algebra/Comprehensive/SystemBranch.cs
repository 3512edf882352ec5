using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>One branch of a <see cref="ComprehensiveSystem"/>.</summary>
/// <param name="Where">Its points.</param>
/// <param name="Basis">By ascending leading term.</param>
/// <param name="Sums">
/// What the symbols after those of the constraints stand for. There are none unless the basis is too long to multiply out.
/// </param>
internal sealed record SystemBranch(Constraints Where, List<Polynomial> Basis, IReadOnlyList<Polynomial> Sums);
