using System.Reflection;

namespace ConsLaw.Cli;

/// <summary>This copy of the program.</summary>
internal static class Installation
{
    public static string Version =>
        typeof(Installation).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>
    /// The words that start it again: the program or its launcher, or the .NET host and the assembly.
    /// </summary>
    public static IReadOnlyList<string> Command() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "conslaw.dll")]
            : [Environment.ProcessPath!];
}
