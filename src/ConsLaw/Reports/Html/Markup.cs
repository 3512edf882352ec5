using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ConsLaw.Reports.Html;

/// <summary>
/// A piece of HTML. A string becomes one only by being escaped, or through <see cref="Trusted"/>, so a model's text
/// stays text.
/// </summary>
internal readonly struct Markup
{
    private readonly string? html;

    private Markup(string html) => this.html = html;

    public int Length => ToString().Length;

    /// <summary>
    /// The literal parts are markup. Strings in the holes are escaped, for text or for an attribute in double quotes.
    /// </summary>
    public static Markup Of(Template template) => new(template.ToString());

    public static Markup Join(params IEnumerable<Markup> pieces) => new(string.Concat(pieces));

    /// <summary>For markup in which all text from a model has been escaped already.</summary>
    public static Markup Trusted(string html) => new(html);

    public static string Escaped(string text) =>
        string.Concat(
            text.Select(character =>
                character switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    not '\n' when char.IsControl(character) => " ",
                    _ => $"{character}",
                }
            )
        );

    public override string ToString() => html ?? "";

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + formattedCount);

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(string? value) => text.Append(Escaped(value ?? ""));

        public void AppendFormatted(Markup value) => text.Append(value.html);

        public void AppendFormatted(IEnumerable<Markup> values) => text.AppendJoin("", values);

        /// <summary>A count, or a coordinate to a tenth of a pixel.</summary>
        public void AppendFormatted(double value) => text.Append(value.ToString("0.#", CultureInfo.InvariantCulture));

        public override string ToString() => text.ToString();
    }
}
