namespace ConsLaw.Models;

/// <summary>Phrases that messages and answers share.</summary>
internal static class Wording
{
    /// <summary>"1 law" or "2 laws".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
