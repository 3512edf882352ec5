namespace ConsLaw.Reports.Html;

/// <summary>A plot over time as SVG. The style sheet gives each class <c>c0</c>, <c>c1</c>, … its colour and its dashes.</summary>
internal sealed class Plot
{
    /// <summary>The number of such classes. Beyond them is the grey <c>rest</c>.</summary>
    public const int Colours = 7;

    private const int Width = 480;
    private const int Top = 10;
    private const int Right = Width - 16;
    private const int MostPoints = 240;

    private readonly List<Markup> marks = [];
    private readonly double[] times;
    private readonly double[] levels;
    private readonly int[] drawn;
    private readonly double left;
    private readonly int bottom;
    private readonly (double Low, double High) range;

    /// <param name="times">Ascending from 0.</param>
    /// <param name="values">All that will be drawn. The axis covers them and zero, so that it never magnifies rounding errors.</param>
    /// <param name="height">That of the plot, without its labels.</param>
    public Plot(double[] times, IEnumerable<double> values, int height)
    {
        (double low, double high) = values
            .Where(value => Math.Abs(value) < 1e300)
            .Aggregate((0.0, 0.0), (seen, value) => (Math.Min(seen.Item1, value), Math.Max(seen.Item2, value)));
        (low, high) = high - low < 1e-300 ? (0, 1) : (1.06 * low, 1.06 * high);
        bottom = Top + height;
        double step = Step(high - low, Math.Clamp(height / 25, 3, 7)),
            first = Math.Ceiling(low / step),
            last = Math.Floor(high / step);
        range = (low, high);
        (this.times, levels) = (
            times,
            [.. Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * step)]
        );
        left = Math.Max(46, 8 + levels.Max(level => TextWidth(Blocks.Rounded(level, 3))));
        int count = Math.Min(times.Length, MostPoints);
        drawn = [.. Enumerable.Range(0, count).Select(point => (int)((long)point * (times.Length - 1) / (count - 1)))];
    }

    /// <summary>An upper estimate in pixels, since SVG cannot lay text out.</summary>
    public static double TextWidth(string text) =>
        text.Sum(character =>
            character is 'M' or 'W' or 'm' or 'w' or > '\u2E80' ? 12.5
            : char.IsUpper(character) ? 9.3
            : 7.6
        );

    public void Line(string style, string name, double[] values) =>
        marks.Add(
            Markup.Of($"<path class=\"line {style}\" d=\"{Path(drawn, values, 'M')}\"><title>{name}</title></path>\n")
        );

    public void Band(string style, string name, double[] lower, double[] upper) =>
        marks.Add(
            Markup.Of(
                $"<path class=\"band {style}\" d=\"{Path(drawn, upper, 'M')}{Path([.. Enumerable.Reverse(drawn)], lower, 'L')}z\"><title>{name}</title></path>\n"
            )
        );

    public Markup Draw(string title)
    {
        double step = Step(times[^1], 6);
        IEnumerable<Markup> rules = levels.Select(level =>
            Markup.Of(
                $"<path class=\"grid\" d=\"M{left} {Y(level)}H{Right}\"/><text class=\"end tick\" x=\"{left - 6}\" y=\"{Y(level) + 4}\">{Blocks.Rounded(level, 3)}</text>"
            )
        );
        IEnumerable<Markup> ticks = Enumerable
            .Range(0, (int)((times[^1] / step) + 1e-6) + 1)
            .Select(tick => tick * step)
            .Select(time =>
                Markup.Of(
                    $"<path class=\"grid\" d=\"M{X(time)} {bottom}v4\"/><text class=\"middle tick\" x=\"{X(time)}\" y=\"{bottom + 17}\">{Blocks.Rounded(time, 3)}</text>"
                )
            );
        return Markup.Of(
            $"<svg role=\"img\" viewBox=\"0 0 {Width} {bottom + 22}\"><title>{title}</title>\n{rules}{ticks}<text class=\"tick\" y=\"{bottom + 17}\">time</text>\n{marks}</svg>"
        );
    }

    // 1, 2 or 5 times a power of ten, that fits at most so many times.
    private static double Step(double length, int most)
    {
        double least = length / (most + 0.9),
            unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return unit
            * (least / unit) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }

    private double X(double time) => left + ((Right - left) * (time / times[^1]));

    private double Y(double value) =>
        Math.Round(bottom - ((bottom - Top) * (value - range.Low) / (range.High - range.Low)), 1);

    // A point between two at the same height adds nothing.
    private IEnumerable<Markup> Path(int[] points, double[] values, char start)
    {
        (double X, double Y)[] finite =
        [
            .. points.Where(at => Math.Abs(values[at]) < 1e300).Select(at => (X(times[at]), Y(values[at]))),
        ];
        return finite
            .Where(
                (point, i) =>
                    i == 0 || i == finite.Length - 1 || finite[i - 1].Y != point.Y || finite[i + 1].Y != point.Y
            )
            .Select((point, i) => Markup.Of($"{(i == 0 ? $"{start}" : " ")}{point.X},{point.Y}"));
    }
}
