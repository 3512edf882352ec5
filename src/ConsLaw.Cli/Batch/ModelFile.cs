using System.IO.Hashing;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>One input of a batch.</summary>
/// <param name="Name">What the batch calls it: a relative path with slashes, which no other input has.</param>
/// <param name="Path">The file or ODEbase folder.</param>
internal sealed record ModelFile(string Name, string Path)
{
    /// <summary>A hash of the content, null if it cannot be read, and its length in bytes.</summary>
    public (string? Digest, long Size) Measure()
    {
        try
        {
            var hash = new XxHash128();
            long size = 0;
            bool isFolder = Directory.Exists(Path);
            string[] parts = isFolder ? Directory.GetFiles(Path, "*.txt") : [Path];
            foreach (string part in parts.Order(StringComparer.Ordinal))
                size += Append(hash, part, label: isFolder ? System.IO.Path.GetFileName(part) : "");
            return (Convert.ToHexStringLower(hash.GetCurrentHash()), size);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return (null, 0);
        }
    }

    // Returns the file's length.
    private static long Append(XxHash128 hash, string path, string label)
    {
        var file = new FileInfo(path);
        long length = (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length;
        hash.Append(Encoding.UTF8.GetBytes($"{label}\0{length}\0"));

        // A pipe or a device has no length, and reading it may never end.
        if (length == 0)
            return 0;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        hash.Append(stream);
        return length;
    }
}
