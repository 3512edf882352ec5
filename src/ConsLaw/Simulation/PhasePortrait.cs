using Point = (double X, double Y);

namespace ConsLaw.Simulation;

/// <summary>The range of a variable that a picture shows.</summary>
internal sealed record PhaseAxis(int Variable, double Low, double High)
{
    // On each side, as a share of the trajectory's extent.
    private const double Margin = 0.35;

    // A variable that moves by less than this share of its size is at rest.
    private const double Rest = 1e-4;

    /// <summary>A variable that is never negative, beyond the integrator's error, gets no negative margin.</summary>
    public static PhaseAxis Around(int variable, IReadOnlyList<Sample> samples)
    {
        double[] values = [.. samples.Select(sample => sample.Values[variable])];
        (double low, double high) = (values.Min(), values.Max());
        double size = Math.Max(-low, high) is > 0 and var largest ? largest : 1;
        double margin = Margin * (high - low > Rest * size ? high - low : size);
        double floor = low > -Rest * size ? 0 : double.NegativeInfinity;
        return new(variable, Math.Max(low - margin, floor), high + margin);
    }

    public double ValueAt(double share) => Low + (share * (High - Low));

    public double ShareOf(double value) => (value - Low) / (High - Low);
}

/// <summary>The level curves of a nonlinear law around a trajectory, as segments in the unit square.</summary>
/// <param name="Law">The index of the law's trace.</param>
/// <param name="Horizontal">The first axis.</param>
/// <param name="Vertical">The second axis.</param>
/// <param name="Own">The curve through the initial state.</param>
/// <param name="Others">The curves of other totals.</param>
internal sealed record PhasePortrait(
    int Law,
    PhaseAxis Horizontal,
    PhaseAxis Vertical,
    (Point From, Point To)[] Own,
    (Point From, Point To)[] Others
)
{
    private const int Levels = 10;

    // An axis must be longer than the reciprocal of this, and shorter than this, to be divided.
    private const double Huge = 1e300;

    /// <summary>Null unless the linear laws leave a plane, on which an exact law is not constant.</summary>
    public static PhasePortrait? Of(FindResult found, LawTrace[] traces, IReadOnlyList<Sample> samples)
    {
        bool StaysPut(int law) => traces[law] is { IsLinear: true, IsExact: true, Jumps: false };
        Law[] linear = [.. found.Laws.Where((_, law) => StaysPut(law))];
        int[] nonlinear =
        [
            .. Enumerable
                .Range(0, found.Laws.Count + found.OtherLaws.Count)
                .Where(law => traces[law] is { IsLinear: false, IsExact: true, Drift: not null }),
        ];
        if (nonlinear is not [var drawn, ..] || PhasePlane.Of(linear, found.Symbols, samples[0]) is not { } plane)
            return null;

        var horizontal = PhaseAxis.Around(plane.Horizontal, samples);
        var vertical = PhaseAxis.Around(plane.Vertical, samples);
        if (!CanBeDrawn(horizontal) || !CanBeDrawn(vertical))
            return null;

        LawTrace trace = traces[drawn];
        var curves = new LevelCurves(point =>
            trace.ValueAt(plane.StateAt(horizontal.ValueAt(point.X), vertical.ValueAt(point.Y)))
        );
        double[] levels = [.. curves.EvenLevels(Levels)];
        if (IsFlat(levels))
            return null;
        return new(
            drawn,
            horizontal,
            vertical,
            curves.Segments(trace.Values[0]),
            [.. levels.SelectMany(curves.Segments)]
        );
    }

    private static bool CanBeDrawn(PhaseAxis axis) => axis.High - axis.Low is > 1 / Huge and < Huge;

    // Particular values can make a law constant on the plane; its curves would then be those of rounding errors.
    private static bool IsFlat(double[] levels)
    {
        const double Rounding = 1e-12;
        return levels is not [var lowest, .., var highest] || highest - lowest <= Rounding * Math.Abs(highest);
    }
}
