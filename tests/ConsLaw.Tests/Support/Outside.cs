using System.Diagnostics;

namespace ConsLaw.Tests.Support;

/// <summary>
/// What tests need from outside the repository: the model folder and the oracles. A test that misses one
/// is skipped, or fails when <c>CI=true</c>.
/// </summary>
internal static class Outside
{
    private static readonly string? ModelFolder =
        Environment.GetEnvironmentVariable("CONSLAW_MODELS") is { } folder && Directory.Exists(folder)
            ? Path.GetFullPath(folder)
            : null;

    /// <summary>The files that match a pattern at any depth in a subfolder of <c>CONSLAW_MODELS</c>, in order.</summary>
    public static string[] Models(string subfolder, string pattern)
    {
        Require(ModelFolder is not null, "CONSLAW_MODELS does not name the model folder");
        string[] files =
        [
            .. Directory
                .GetFiles(Path.Combine(ModelFolder!, subfolder), pattern, SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal),
        ];
        Assert.NotEmpty(files);
        return files;
    }

    /// <summary>The full path of a program on the PATH.</summary>
    public static string Find(string program)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Require(path is not null, $"{program} is not installed");
        return path!;
    }

    /// <summary>The standard output of a program on the PATH, or at a full path, which must succeed.</summary>
    public static string Run(string program, IEnumerable<string> arguments, string input = "")
    {
        using Process process = Process.Start(
            new ProcessStartInfo(Find(program), arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors.Result}{output.Result}");
        return output.Result;
    }

    public static void Require(bool present, string reason)
    {
        if (!present && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail(reason);
        Assert.SkipUnless(present, reason);
    }
}
