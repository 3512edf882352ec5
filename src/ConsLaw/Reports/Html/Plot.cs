namespace ConsLaw.Reports.Html;

/// <summary>
/// A plot over time as SVG. The style sheet gives each class <c>c0</c>, <c>c1</c>, … its colour and its dashes.
/// </summary>
internal sealed class Plot
{
    /// <summary>The number of such classes. Beyond them is the grey <c>rest</c>.</summary>
    public const int Colours = 7;

    private const int Width = 480;
    private const int Top = 10;
    private const int Right = Width - 16;
    private const int MostPoints = 240;

    // In pixels: the least margin on the left, the gap beside a label, and where the labels of the time lie.
    private const int LeastLeft = 46;
    private const int Gap = 6;
    private const int HalfLetter = 4;
    private const int TimeBaseline = 17;
    private const int BottomMargin = 22;

    private const int PixelsPerLevel = 25;
    private const int FewestLevels = 3;
    private const int MostLevels = 7;
    private const int MostTimes = 6;
    private const int LabelDigits = 3;

    // The axis reaches this much beyond the values.
    private const double Headroom = 1.06;

    // Values beyond it count as infinite, and ranges below its reciprocal as empty.
    private const double Huge = 1e300;

    private static readonly int[] RoundSteps = [1, 2, 5];

    private readonly List<Markup> marks = [];
    private readonly double[] times;
    private readonly double[] levels;
    private readonly int[] drawn;
    private readonly double left;
    private readonly int bottom;
    private readonly (double Low, double High) range;

    /// <param name="times">Ascending from 0.</param>
    /// <param name="values">
    /// All that will be drawn. The axis covers them and zero, so that it never magnifies rounding errors.
    /// </param>
    /// <param name="height">That of the plot, without its labels.</param>
    public Plot(double[] times, IEnumerable<double> values, int height)
    {
        double[] covered = [0, .. values.Where(value => Math.Abs(value) < Huge)];
        (double low, double high) = (covered.Min(), covered.Max());
        range = high - low < 1 / Huge ? (0, 1) : (Headroom * low, Headroom * high);
        levels = Ticks(range.Low, range.High, Math.Clamp(height / PixelsPerLevel, FewestLevels, MostLevels));
        left = Math.Max(LeastLeft, Gap + 2 + levels.Max(level => TextWidth(Blocks.Rounded(level, LabelDigits))));
        (this.times, bottom) = (times, Top + height);
        int count = Math.Min(times.Length, MostPoints);
        drawn = [.. Enumerable.Range(0, count).Select(point => (int)((long)point * (times.Length - 1) / (count - 1)))];
    }

    /// <summary>An upper estimate in pixels, since SVG cannot lay text out.</summary>
    public static double TextWidth(string text)
    {
        const double Wide = 12.5;
        const double Capital = 9.3;
        const double Other = 7.6;
        const char FirstIdeograph = '\u2E80';
        return text.Sum(character =>
            character switch
            {
                'M' or 'W' or 'm' or 'w' or > FirstIdeograph => Wide,
                _ => char.IsUpper(character) ? Capital : Other,
            }
        );
    }

    public void Line(string style, string name, double[] values) =>
        marks.Add(
            Markup.Of($"<path class=\"line {style}\" d=\"{Path(drawn, values, 'M')}\"><title>{name}</title></path>\n")
        );

    public void Band(string style, string name, double[] lower, double[] upper)
    {
        Markup outline = Markup.Join([.. Path(drawn, upper, 'M'), .. Path([.. Enumerable.Reverse(drawn)], lower, 'L')]);
        marks.Add(Markup.Of($"<path class=\"band {style}\" d=\"{outline}z\"><title>{name}</title></path>\n"));
    }

    public Markup Draw(string title)
    {
        Markup axes = Markup.Join([.. levels.Select(Level), .. Ticks(0, times[^1], MostTimes).Select(Time)]);
        return Markup.Of(
            $"""
            <svg role="img" viewBox="0 0 {Width} {bottom + BottomMargin}"><title>{title}</title>
            {axes}<text class="tick" y="{bottom + TimeBaseline}">time</text>
            {marks}</svg>
            """
        );
    }

    /// <summary>The multiples of 1, 2 or 5 times a power of ten, with at most so many steps between the ends.</summary>
    public static double[] Ticks(double low, double high, int most)
    {
        const double AlmostOne = 0.9;
        const double Rounding = 1e-6;
        double least = (high - low) / (most + AlmostOne);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = unit * RoundSteps.FirstOrDefault(multiple => least / unit <= multiple, 10);
        (double first, double last) = (Math.Ceiling(low / step), Math.Floor((high / step) + Rounding));
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * step)];
    }

    private static Markup Label(string anchor, double x, double y, double value) =>
        Markup.Of($"<text class=\"{anchor} tick\" x=\"{x}\" y=\"{y}\">{Blocks.Rounded(value, LabelDigits)}</text>");

    private Markup Level(double level) =>
        Markup.Of(
            $"<path class=\"grid\" d=\"M{left} {Y(level)}H{Right}\"/>{Label("end", left - Gap, Y(level) + HalfLetter, level)}"
        );

    private Markup Time(double time) =>
        Markup.Of(
            $"<path class=\"grid\" d=\"M{X(time)} {bottom}v4\"/>{Label("middle", X(time), bottom + TimeBaseline, time)}"
        );

    private double X(double time) => left + ((Right - left) * (time / times[^1]));

    private double Y(double value) =>
        Math.Round(bottom - ((bottom - Top) * (value - range.Low) / (range.High - range.Low)), 1);

    // A point between two at the same height adds nothing.
    private IEnumerable<Markup> Path(int[] points, double[] values, char start)
    {
        (double X, double Y)[] finite =
        [
            .. points.Where(at => Math.Abs(values[at]) < Huge).Select(at => (X(times[at]), Y(values[at]))),
        ];
        bool IsNeeded(int i) =>
            i == 0 || i == finite.Length - 1 || finite[i - 1].Y != finite[i].Y || finite[i + 1].Y != finite[i].Y;
        return finite
            .Where((_, i) => IsNeeded(i))
            .Select((point, i) => Markup.Of($"{(i == 0 ? $"{start}" : " ")}{point.X},{point.Y}"));
    }
}
