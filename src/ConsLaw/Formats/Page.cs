using System.Text;

namespace ConsLaw.Formats;

/// <summary>Lines of output, which end in <c>\n</c> on every platform.</summary>
internal class Page
{
    private readonly StringBuilder text = new();

    public void Line(string line = "") => text.Append(line).Append('\n');

    /// <summary>The items, indented, on a line each, with commas between them and <paramref name="end"/> after the last.</summary>
    public void Items(IEnumerable<string> items, string end) => Line($"    {string.Join(",\n    ", items)}{end}");

    public override string ToString() => text.ToString();
}
