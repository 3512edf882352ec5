namespace ConsLaw.Simulation;

/// <summary>
/// The fast reactions alone, on their own time, while the model's time and all slow change stand still.
/// </summary>
/// <param name="system">The model's equations.</param>
/// <param name="mass">Their mass matrix, with an entry for each constraint of the fast reactions.</param>
internal sealed class Relaxation(IDifferentialSystem system, SparseMatrix mass) : IDifferentialSystem
{
    private readonly int[] slowRows =
    [
        .. Enumerable.Range(0, mass.Size).Where(row => !system.Mass.ColumnsOf(row).IsEmpty),
    ];

    /// <summary>The model's time.</summary>
    public double Moment { get; set; }

    public SparseMatrix Mass => mass;

    public SparseMatrix Jacobian => system.Jacobian;

    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> rates)
    {
        system.Evaluate(Moment, state, rates);
        foreach (int row in slowRows)
            rates[row] = 0;
    }

    public void Linearise(double time, ReadOnlySpan<double> state)
    {
        system.Linearise(Moment, state);
        foreach (int row in slowRows)
            Jacobian.ValuesOf(row).Clear();
    }
}
