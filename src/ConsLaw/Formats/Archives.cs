using System.IO.Compression;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Takes a model out of a gzip file, a COMBINE archive or a plain zip file. Nothing is written to disk.</summary>
internal static class Archives
{
    private const string Manifest = "manifest.xml";

    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip file\0"u8;

    /// <summary>The model's file; the source itself if that is not compressed.</summary>
    public static SourceBytes Unpack(SourceBytes source)
    {
        try
        {
            for (
                int depth = 0;
                source.Bytes
                    is [0x1F, 0x8B, ..]
                        or [(byte)'P', (byte)'K', 3, 4, ..]
                        or [(byte)'P', (byte)'K', 5, 6, ..];
                depth++
            )
            {
                source =
                    depth == Limits.ArchiveNesting
                        ? throw new ModelException(
                            new(source.Name),
                            $"archives are nested beyond the limit of {Limits.ArchiveNesting} levels",
                            "Unpack the model"
                        )
                    : source.Bytes[0] == 0x1F ? Gunzip(source)
                    : Unzip(source);
            }

            return source;
        }
        catch (Exception failure) when (failure is InvalidDataException or NotSupportedException or IOException)
        {
            throw Damaged(source);
        }
    }

    // GZipStream takes a truncated file for a complete one, and half a text model may be a valid model.
    // A further member, appended here, comes out only if all before it were whole.
    private static SourceBytes Gunzip(SourceBytes source)
    {
        using var marked = new MemoryStream();
        marked.Write(source.Bytes);
        using (var member = new GZipStream(marked, CompressionLevel.NoCompression, leaveOpen: true))
            member.Write(EndMark);
        marked.Position = 0;
        using var content = new GZipStream(marked, CompressionMode.Decompress);
        ArraySegment<byte> bytes = SourceBytes.Read(content, source.Name).Bytes;
        return bytes.AsSpan().EndsWith(EndMark) ? new(source.Name, bytes[..^EndMark.Length]) : throw Damaged(source);
    }

    private static SourceBytes Unzip(SourceBytes source)
    {
        using var archive = new ZipArchive(source.Open());
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ([] or ['.', ..]))];
        ZipArchiveEntry[] models = archive.GetEntry(Manifest) is { } manifest
            ? Listed(XmlTree.Read(Extract(manifest, source)), archive)
            : [];
        if (models is [])
            models =
            [
                .. files.Where(entry => entry.Name != Manifest && (files.Length == 1 || HasModelExtension(entry.Name))),
            ];
        return models switch
        {
            [var model] => Extract(model, source),
            [] => throw new ModelException(new(source.Name), "the archive holds no model", ModelReader.FormatAdvice),
            _ => throw new ModelException(
                new(source.Name),
                $"the archive holds {models.Length} models ({string.Join(", ", models.Take(5).Select(model => model.FullName))}{(models.Length > 5 ? ", ..." : "")}) and no single master",
                "Unpack it, and name the one that is meant"
            ),
        };
    }

    // The master file is often a simulation experiment, and then the models decide.
    private static ZipArchiveEntry[] Listed(XmlTree manifest, ZipArchive archive)
    {
        List<(ZipArchiveEntry Entry, bool IsMaster, bool IsSbml)> models = [];
        foreach (XmlTree content in manifest.Children)
        {
            string location = content["location"] ?? "",
                format = content["format"] ?? "";
            location = location.StartsWith("./", StringComparison.Ordinal) ? location[2..] : location.TrimStart('/');
            bool isSbml = Is("sbml"),
                isMaster = content["master"] is "true" or "1";
            if (
                (archive.GetEntry(location) ?? archive.GetEntry(Uri.UnescapeDataString(location))) is { } entry
                && (isSbml || (!Is("sed-ml") && !Is("sedml") && !Is("omex") && HasModelExtension(location)))
            )
                models.Add((entry, isMaster, isSbml));

            bool Is(string kind) => format.Contains(kind, StringComparison.OrdinalIgnoreCase);
        }

        bool hasMaster = models.Exists(model => model.IsMaster),
            hasSbml = models.Exists(model => model.IsSbml);
        return
        [
            .. models
                .Where(model => hasMaster ? model.IsMaster : model.IsSbml || !hasSbml)
                .Select(model => model.Entry)
                .Distinct(),
        ];
    }

    private static bool HasModelExtension(string file) =>
        Path.GetExtension(file).ToLowerInvariant()
            is ".xml"
                or ".sbml"
                or ".ant"
                or ".ode"
                or ".net"
                or ".sing"
                or ".gz"
        || (
            file.EndsWith(".txt", StringComparison.OrdinalIgnoreCase)
            && !Path.GetFileName(file).StartsWith("readme", StringComparison.OrdinalIgnoreCase)
        );

    private static SourceBytes Extract(ZipArchiveEntry entry, SourceBytes archive)
    {
        string name = $"{archive.Name}/{entry.FullName}";
        if (entry.IsEncrypted)
            throw new ModelException(new(name), "the file is encrypted", "Unpack it with its password");
        using Stream content = entry.Open();
        SourceBytes file = SourceBytes.Read(content, name);
        return file.Bytes.Count == entry.Length ? file : throw Damaged(archive);
    }

    private static ModelException Damaged(SourceBytes source) =>
        new(
            new(source.Name),
            "the compressed file is cut short, damaged, or packed by an unusual method",
            "Download it again, or unpack it first"
        );
}
