namespace ConsLaw.Reduction.Slow;

/// <summary>The largest difference between a reduced model and the original.</summary>
/// <param name="Relative">As a share of the variable's largest size; infinite if the model cannot be integrated.</param>
/// <param name="Name">The variable, if there is one.</param>
/// <param name="Time">When.</param>
internal sealed record Deviation(double Relative, string? Name, double Time)
{
    public static Deviation None { get; } = new(0, null, 0);

    public static Deviation Failure(double time) => new(double.PositiveInfinity, null, time);
}
