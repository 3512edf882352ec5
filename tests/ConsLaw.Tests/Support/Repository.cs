namespace ConsLaw.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = Above(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The files directly in a folder, in order.</summary>
    public static string[] Files(string folder, string pattern = "*") =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Order(StringComparer.Ordinal)];

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "conslaw.slnx")) ? folder : Above(Path.GetDirectoryName(folder)!);
}
