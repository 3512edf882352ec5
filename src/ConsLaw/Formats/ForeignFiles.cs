namespace ConsLaw.Formats;

/// <summary>Files that get mistaken for models, known by their first bytes.</summary>
internal static class ForeignFiles
{
    private const string Unpack = "Unpack it first; only gzip, zip and COMBINE archives are read directly";
    private const string Export = "Export the model as SBML";

    // A tar header has "ustar" after 257 bytes, of which the last is zero unless a link's name is very long.
    private const int TarMarkOffset = 256;

    /// <summary>Null for any other file.</summary>
    public static (string Kind, string Remedy)? KindOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => ("a bzip2 file", Unpack),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => ("an xz file", Unpack),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => ("a Zstandard file", Unpack),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7-Zip archive", Unpack),
            _ when IsTar(bytes) => ("a tar archive", Unpack),
            _ when bytes.StartsWith("%PDF-"u8) => ("a PDF document", ModelReader.FormatAdvice),
            _ when bytes.StartsWith("MATLAB "u8) && bytes.Contains((byte)0) => ("a MATLAB data file", Export),
            _ when bytes.StartsWith("version https://git-lfs"u8) => (
                "a Git LFS pointer, and not the file that it stands for",
                "Fetch the file with git lfs pull"
            ),
            _ => null,
        };

    private static bool IsTar(ReadOnlySpan<byte> bytes) =>
        bytes.Length > TarMarkOffset && bytes[TarMarkOffset..].StartsWith("\0ustar"u8);
}
