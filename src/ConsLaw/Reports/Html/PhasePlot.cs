using ConsLaw.Simulation;
using Point = (double X, double Y);

namespace ConsLaw.Reports.Html;

/// <summary>A phase portrait as SVG: the level curves of a law, and the trajectory on top.</summary>
internal sealed class PhasePlot
{
    public const string TrajectoryStyle = "c0";
    public const string OwnLevelStyle = "c1";
    public const string LevelStyle = "rest";

    // In pixels.
    private const int Width = 480;
    private const int Top = 24;
    private const int Right = Width - 16;
    private const int Bottom = 324;
    private const int LeastLeft = 46;
    private const int Gap = 6;
    private const int HalfLetter = 4;
    private const int LineHeight = 17;
    private const int StartRadius = 4;

    private const int MostTicks = 5;
    private const int LabelDigits = 6;
    private const int MostPoints = 2000;

    private readonly PhasePortrait portrait;
    private readonly double[] levels;
    private readonly double left;

    public PhasePlot(PhasePortrait portrait)
    {
        this.portrait = portrait;
        levels = Ticks(portrait.Vertical);
        left = Math.Max(LeastLeft, Gap + levels.Max(level => Plot.TextWidth(Blocks.Rounded(level, LabelDigits))));
    }

    public Markup Draw(string title, string horizontal, string vertical, IReadOnlyList<Sample> samples)
    {
        Point start = PointOf(samples[0]);
        Markup circle = Markup.Of($"cx=\"{X(start.X)}\" cy=\"{Y(start.Y)}\" r=\"{StartRadius}\"");
        return Markup.Of(
            $"""
            <svg role="img" viewBox="0 0 {Width} {Bottom + (2 * LineHeight) + Gap}"><title>{title}</title>
            <path class="grid" fill="none" d="M{left} {Top}H{Right}V{Bottom}H{left}z"/>
            {levels.Select(LeftTick)}{Ticks(portrait.Horizontal).Select(BottomTick)}
            <text x="{left}" y="{Top - Gap}">{vertical}</text>
            <text class="end" x="{Right}" y="{Bottom + (2 * LineHeight)}">{horizontal}</text>
            <path class="line {LevelStyle}" d="{portrait.Others.Select(Segment)}"/>
            <path class="line {OwnLevelStyle}" stroke-linecap="round" d="{portrait.Own.Select(Segment)}"/>
            <path class="line {TrajectoryStyle}" d="{Trajectory(samples)}"/>
            <circle class="dot {TrajectoryStyle}" {circle}><title>The initial state</title></circle></svg>
            """
        );
    }

    private static double[] Ticks(PhaseAxis axis) => Plot.Ticks(axis.Low, axis.High, MostTicks);

    private static double Y(double share) => Bottom - (share * (Bottom - Top));

    private static Markup Label(string anchor, double x, double y, double value) =>
        Markup.Of($"<text class=\"{anchor} tick\" x=\"{x}\" y=\"{y}\">{Blocks.Rounded(value, LabelDigits)}</text>");

    private double X(double share) => left + (share * (Right - left));

    private Markup LeftTick(double value)
    {
        double y = Y(portrait.Vertical.ShareOf(value));
        Markup label = Label("end", left - Gap, y + HalfLetter, value);
        return Markup.Of($"<path class=\"grid\" d=\"M{left} {y}h-4\"/>{label}");
    }

    private Markup BottomTick(double value)
    {
        double x = X(portrait.Horizontal.ShareOf(value));
        return Markup.Of(
            $"<path class=\"grid\" d=\"M{x} {Bottom}v4\"/>{Label("middle", x, Bottom + LineHeight, value)}"
        );
    }

    private Point PointOf(Sample sample)
    {
        double Share(PhaseAxis axis) => axis.ShareOf(sample.Values[axis.Variable]);
        return (Share(portrait.Horizontal), Share(portrait.Vertical));
    }

    private Markup Pixel(Point point) => Markup.Of($"{X(point.X)},{Y(point.Y)}");

    private Markup Segment((Point From, Point To) segment) => Markup.Of($"M{Pixel(segment.From)} {Pixel(segment.To)}");

    // The line is broken at each event, since the state may jump there.
    private IEnumerable<Markup> Trajectory(IReadOnlyList<Sample> samples)
    {
        int stride = 1 + (samples.Count / MostPoints);
        foreach ((int index, Sample[] some) in samples.Chunk(stride).Index())
        {
            bool startsAnew = index == 0 || some.Any(sample => sample.Events.Length > 0);
            yield return Markup.Of($"{(startsAnew ? "M" : " ")}{Pixel(PointOf(some[^1]))}");
        }
    }
}
