namespace ConsLaw.Laws;

/// <summary>The polynomial laws known so far, from which all others should follow as combinations of products.</summary>
/// <param name="linear">A basis of the linear laws.</param>
/// <param name="variableCount">The number of variables, in which degrees are counted.</param>
internal sealed class Generators(IReadOnlyList<Polynomial> linear, int variableCount)
{
    public IReadOnlyList<Polynomial> Linear { get; } = linear;

    public List<(Polynomial Value, int Degree)> Nonlinear { get; } = [];

    public IEnumerable<(Polynomial Value, int Degree)> All => Linear.Select(law => (law, 1)).Concat(Nonlinear);

    public void Add(Polynomial law) => Nonlinear.Add((law, law.DegreeBelow(variableCount)));
}
