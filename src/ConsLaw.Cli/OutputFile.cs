using System.Text;

namespace ConsLaw.Cli;

/// <summary>Writes a file whole or not at all: to a temporary file beside it, which then takes its place.</summary>
internal static class OutputFile
{
    /// <param name="path">The file.</param>
    /// <param name="text">Its content.</param>
    /// <param name="temporary">A path on the same file system that nothing else uses; by default a random one.</param>
    /// <exception cref="UsageException">The file cannot be written; what was there is unchanged.</exception>
    public static void Write(string path, string text, string? temporary = null)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
            throw new UsageException($"the output '{path}' is blank or a directory. Name a file.");
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            var file = new FileInfo(path);
            if (!TryWriteToDevice(file, bytes))
                Replace(FinalTarget(file).FullName, bytes, temporary);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => failure.Message.TrimEnd('.'),
            };
            throw new UsageException(
                $"{path}: the file cannot be written ({cause}). "
                    + "Check the path, its permissions and the free space."
            );
        }
    }

    private static FileSystemInfo FinalTarget(FileInfo file) =>
        file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;

    // A pipe or a device must be written to, and never replaced.
    private static bool TryWriteToDevice(FileInfo file, byte[] bytes)
    {
        if (!file.Exists)
            return false;
        using var stream = new FileStream(
            file.FullName,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        bool isDevice = !stream.CanSeek || (FinalTarget(file) as FileInfo)?.DirectoryName == "/dev";
        if (isDevice)
            stream.Write(bytes);
        return isDevice;
    }

    private static void Replace(string path, byte[] bytes, string? temporary)
    {
        temporary ??= Path.Combine(Path.GetDirectoryName(path)!, $".conslaw-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(temporary, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
