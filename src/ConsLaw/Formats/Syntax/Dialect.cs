namespace ConsLaw.Formats.Syntax;

/// <summary>How the words of one text format differ from those of another.</summary>
/// <param name="HasLineEnds">Whether a line end is a token, and not a space. A backslash before it hides it.</param>
/// <param name="LongSigns">The signs of more than one character, each before its own prefixes.</param>
internal sealed record Dialect(bool HasLineEnds, string[] LongSigns)
{
    /// <summary>The long signs of formulas that have relations and logical operators.</summary>
    public static string[] LogicSigns { get; } = ["**", "==", "!=", "<=", ">=", "&&", "||"];

    /// <summary>Formulas and punctuation, laid out at will.</summary>
    public static Dialect FreeForm { get; } = new(HasLineEnds: false, LogicSigns);

    /// <summary>The signs of two characters that may have spaces between them.</summary>
    public string[] SpacedSigns { get; init; } = [];

    /// <summary>The format's own spellings of signs, each with the usual one, which its token gets.</summary>
    public (string Spelling, string Meaning)[] Synonyms { get; init; } = [];
}
