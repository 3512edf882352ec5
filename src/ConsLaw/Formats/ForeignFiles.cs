namespace ConsLaw.Formats;

/// <summary>Files that get mistaken for models, known by their first bytes.</summary>
internal static class ForeignFiles
{
    private const string Unpack = "Unpack it first; only gzip, zip and COMBINE archives are read directly";
    private const string Export = "Export the model as SBML";

    public static (string Kind, string Remedy)? KindOf(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] ? ("a bzip2 file", Unpack)
        : bytes is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] ? ("an xz file", Unpack)
        : bytes is [0x28, 0xB5, 0x2F, 0xFD, ..] ? ("a Zstandard file", Unpack)
        : bytes is [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] ? ("a 7-Zip archive", Unpack)
        : bytes.Length > 262 && bytes[256..].StartsWith("\0ustar"u8) ? ("a tar archive", Unpack)
        : bytes.StartsWith("%PDF-"u8) ? ("a PDF document", ModelReader.FormatAdvice)
        : bytes.StartsWith("MATLAB "u8) && bytes.Contains((byte)0) ? ("a MATLAB data file", Export)
        : bytes.StartsWith("version https://git-lfs"u8)
            ? ("a Git LFS pointer, and not the file that it stands for", "Fetch the file with git lfs pull")
        : bytes.TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'"', ..]
            ? ("JSON, which is not read", Export)
        : null;
}
