namespace ConsLaw.Reduction.Slow;

/// <summary>The largest difference between a reduced model and the original.</summary>
/// <param name="Relative">As a share of the variable's largest size; infinite if the model cannot be integrated.</param>
/// <param name="Name">The variable, if there is one.</param>
/// <param name="Time">When.</param>
internal sealed record Deviation(double Relative, string? Name, double Time)
{
    // Beyond it, the errors of an ordinary simulator would show in what the formulas give.
    private const double MostMagnification = 1e5;

    /// <summary>The most by which the formulas magnify a relative error in the variables that are left.</summary>
    public double Magnification { get; init; }

    /// <summary>The simulator's message, if it does not take the model at all.</summary>
    public string? Refusal { get; init; }

    public static Deviation None { get; } = new(0, null, 0);

    public static Deviation Failure(double time) => new(double.PositiveInfinity, null, time);

    /// <summary>Whether the error is within the bound, and stays so with a less accurate integrator.</summary>
    public bool IsSafelyWithin(double bound) => Relative <= bound && Magnification <= MostMagnification;
}
