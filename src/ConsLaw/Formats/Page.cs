using System.Text;

namespace ConsLaw.Formats;

/// <summary>Lines of output, which end in <c>\n</c> on every platform.</summary>
internal class Page
{
    private readonly StringBuilder text = new();

    /// <summary>"1 law" or "2 laws".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Text from a model or a file name, made unable to end a line or to control a terminal.</summary>
    public static string OneLine(string text) =>
        string.Concat(
            text.Select(character => char.IsControl(character) || character is '\u2028' or '\u2029' ? ' ' : character)
        );

    public void Line(string line = "") => text.Append(line).Append('\n');

    /// <summary>The items, indented, on a line each, with commas between them and <paramref name="end"/> after the last.</summary>
    public void Items(IEnumerable<string> items, string end) => Line($"    {string.Join(",\n    ", items)}{end}");

    public override string ToString() => text.ToString();
}
