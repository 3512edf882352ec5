namespace ConsLaw.Laws;

/// <summary>
/// The polynomial laws known so far, from which all others should follow as combinations of products.
/// </summary>
/// <param name="variableCount">The number of variables, in which degrees are counted.</param>
internal sealed class Generators(int variableCount)
{
    public List<Polynomial> Linear { get; } = [];

    public List<(Polynomial Value, int Degree)> Nonlinear { get; } = [];

    public IEnumerable<(Polynomial Value, int Degree)> All => Linear.Select(law => (law, 1)).Concat(Nonlinear);

    public void Add(Polynomial law)
    {
        int degree = law.DegreeBelow(variableCount);
        if (degree > 1)
            Nonlinear.Add((law, degree));
        else
            Linear.Add(law);
    }
}
