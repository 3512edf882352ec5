using System.Text;
using System.Text.Unicode;

namespace ConsLaw.Formats;

/// <summary>The one place where a file's bytes become text.</summary>
internal static class TextDecoder
{
    private const int WesternCodePage = 1252;
    private const int SampledUnits = 256;

    /// <summary>
    /// Follows a byte-order mark. Without one, the text is UTF-16 if it starts like ASCII in UTF-16, else
    /// UTF-8 if it is valid as such, else Windows-1252.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes[4..]),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(bytes[4..]),
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
            _ when StartsLikeUtf16(bytes, highByte: 1) => Encoding.Unicode.GetString(bytes),
            _ when StartsLikeUtf16(bytes, highByte: 0) => Encoding.BigEndianUnicode.GetString(bytes),
            _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!.GetString(bytes),
        };

    // Whether most of the first pairs of bytes are a character below 256, with its zero in this position.
    private static bool StartsLikeUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        int units = Math.Min(bytes.Length / 2, SampledUnits);
        int narrow = 0;
        for (int i = 0; i < units; i++)
        {
            ReadOnlySpan<byte> unit = bytes.Slice(2 * i, 2);
            if (unit[highByte] == 0 && unit[1 - highByte] != 0)
                narrow++;
        }

        return narrow > units / 2;
    }
}
