using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>The content of a file, and what messages call it.</summary>
internal sealed record SourceBytes(string Name, ArraySegment<byte> Bytes)
{
    private const int SmallestBuffer = 4096;
    private const int Megabyte = 1 << 20;

    /// <summary>The limit on the size of a file, as messages give it.</summary>
    public static string SizeLimit => $"{Limits.FileSize / Megabyte} MB";

    /// <summary>The file it came from, if it did.</summary>
    public string? Path { get; init; }

    /// <summary>Where the files that it names are looked for; null for a text or a stream.</summary>
    public Location? Location { get; init; }

    /// <exception cref="ModelException">The file is missing, unreadable or too large.</exception>
    public static SourceBytes Read(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new ModelException(default, "the model's path is blank or invalid", "Name a model file");
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return Read(stream, path) with { Path = path, Location = DiskFolder.LocationOf(path) };
        }
        catch (IOException failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new ModelException(new(path), "there is no such file", "Check the path");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ModelException(
                new(path),
                $"the file cannot be opened ({failure.Message.TrimEnd('.')})",
                "Check the path and its permissions"
            );
        }
    }

    /// <exception cref="ModelException">The stream is unreadable or too large.</exception>
    public static SourceBytes Read(Stream stream, string name)
    {
        try
        {
            long expected = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;

            // One byte more than expected lets the last read find the end without a larger buffer.
            byte[] bytes = new byte[Math.Max(Checked(expected) + 1, SmallestBuffer)];
            int length = 0;
            while (stream.Read(bytes.AsSpan(length)) is > 0 and int count)
            {
                length = Checked(length + count);
                if (length == bytes.Length)
                    Array.Resize(ref bytes, Math.Min(2 * length, Limits.FileSize + 1));
            }

            return new(name, new(bytes, 0, length));
        }
        catch (IOException failure)
        {
            throw new ModelException(
                new(name),
                $"the input cannot be read ({failure.Message.TrimEnd('.')})",
                "Check that it is a readable file"
            );
        }

        int Checked(long size) =>
            size <= Limits.FileSize
                ? (int)size
                : throw new ModelException(
                    new(name),
                    $"the input is beyond the limit of {SizeLimit}",
                    "Check that it is a model"
                );
    }

    public MemoryStream Open() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);

    public SourceText Decode() => new(Name, TextDecoder.Decode(Bytes)) { Path = Path, Location = Location };
}
