namespace ConsLaw.Models;

/// <summary>The limits on input, all far above real models. Past them a model is refused at once.</summary>
internal static class Limits
{
    /// <summary>Bytes in a file.</summary>
    public const int FileSize = 256 << 20;

    /// <summary>Levels of operations within one another in a formula.</summary>
    public const int Nesting = 500;

    /// <summary>The magnitude of an integer exponent.</summary>
    public const int Exponent = 10_000;

    /// <summary>Terms in a high power of a sum.</summary>
    public const int Expansion = 1_000_000;

    /// <summary>Characters in a number.</summary>
    public const int Digits = 2_000;
}
