namespace ConsLaw.Models;

/// <summary>The limits on input, all far above real models. Past them a model is refused at once.</summary>
internal static class Limits
{
    /// <summary>Bytes in a file, before and after decompression.</summary>
    public const int FileSize = 256 << 20;

    /// <summary>Levels of operations within one another in a formula.</summary>
    public const int Nesting = 500;

    /// <summary>
    /// Levels of XML elements. A sum of n terms may be written as n levels, which count as one of
    /// <see cref="Nesting"/>.
    /// </summary>
    public const int XmlNesting = 100_000;

    /// <summary>XML elements, apart from notes and annotations.</summary>
    public const int XmlElements = 10_000_000;

    /// <summary>Levels of compressed files within one another.</summary>
    public const int ArchiveNesting = 3;

    /// <summary>Levels of submodels, imports or definitions of units within one another.</summary>
    public const int ModuleNesting = 50;

    /// <summary>Parts of a model whose submodels and imports are written out.</summary>
    public const int FlatParts = 2_000_000;

    /// <summary>The magnitude of an integer exponent.</summary>
    public const int Exponent = 10_000;

    /// <summary>Terms in a high power of a sum.</summary>
    public const int Expansion = 1_000_000;

    /// <summary>Characters that the arrays of a file, or its sums, come to when they are written out.</summary>
    public const int RepeatedText = 20_000_000;

    /// <summary>Characters in a number.</summary>
    public const int Digits = 2_000;
}
