using System.Text;

namespace ConsLaw.Formats;

/// <summary>Lines of output, which end in <c>\n</c> on every platform.</summary>
internal class Page
{
    private readonly StringBuilder text = new();

    public void Line(string line = "") => text.Append(line).Append('\n');

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Line(line);
    }

    /// <summary>An indented line for each item, with commas between and <paramref name="end"/> at the end.</summary>
    public void Items(IEnumerable<string> items, string end) => Line($"    {string.Join(",\n    ", items)}{end}");

    public override string ToString() => text.ToString();
}
