using System.IO.Compression;
using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>
/// Takes a model out of a gzip file, a COMBINE archive or a plain zip file. Nothing is written to disk.
/// </summary>
internal static class Archives
{
    private const string Manifest = "manifest.xml";
    private const int MostNamed = 5;

    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip file\0"u8;

    /// <summary>The model's file; the source itself if that is not compressed.</summary>
    public static SourceBytes Unpack(SourceBytes source)
    {
        try
        {
            for (int depth = 0; IsGzip(source.Bytes) || IsZip(source.Bytes); depth++)
            {
                if (depth == Limits.ArchiveNesting)
                    throw new ModelException(
                        new(source.Name),
                        $"archives are nested beyond the limit of {Limits.ArchiveNesting} levels",
                        "Unpack the model"
                    );
                source = IsGzip(source.Bytes) ? Gunzip(source) : Unzip(source);
            }

            return source;
        }
        catch (Exception failure) when (ShowsDamage(failure))
        {
            throw Damaged(source);
        }
    }

    private static bool ShowsDamage(Exception failure) =>
        failure is InvalidDataException or NotSupportedException or IOException;

    private static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    // A zip file starts with its first entry or, if it is empty, with the end of its directory.
    private static bool IsZip(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK\u0003\u0004"u8) || bytes.StartsWith("PK\u0005\u0006"u8);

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
        if (!bytes.AsSpan().EndsWith(EndMark))
            throw Damaged(source);
        return new(source.Name, bytes[..^EndMark.Length]) { Location = source.Location };
    }

    private static SourceBytes Unzip(SourceBytes source)
    {
        using var archive = new ZipArchive(source.Open());
        ZipArchiveEntry[] models = archive.GetEntry(Manifest) is { } manifest
            ? Listed(XmlTreeReader.Read(Extract(manifest, source)), archive)
            : [];
        if (models is [])
            models = Unlisted(archive);
        return models switch
        {
            [var model] => Extract(model, source) with { Location = new(new ZipFolder(source), model.FullName) },
            [] => throw new ModelException(new(source.Name), "the archive holds no model", ModelReader.FormatAdvice),
            _ => throw SeveralModels(source, models),
        };
    }

    // The master file is often a simulation experiment, and then the models decide.
    private static ZipArchiveEntry[] Listed(XmlTree manifest, ZipArchive archive)
    {
        List<ListedModel> models = [.. manifest.Children.Select(item => AsModel(item, archive)).OfType<ListedModel>()];
        if (models.Exists(model => model.IsMaster))
            models.RemoveAll(model => !model.IsMaster);
        else if (models.Exists(model => model.IsSbml))
            models.RemoveAll(model => !model.IsSbml);
        return [.. models.Select(model => model.Entry).Distinct()];
    }

    // Null for an item of the manifest that is missing, or no model.
    private static ListedModel? AsModel(XmlTree item, ZipArchive archive)
    {
        string location = item["location"] ?? "";
        location = location is ['.', '/', .. var relative] ? relative : location.TrimStart('/');
        ZipArchiveEntry? entry = archive.GetEntry(location) ?? archive.GetEntry(Uri.UnescapeDataString(location));
        bool isOtherKind = HasFormat("sed-ml") || HasFormat("sedml") || HasFormat("omex");
        bool isModel = HasFormat("sbml") || HasFormat("cellml") || (!isOtherKind && HasModelExtension(location));
        return entry is not null && isModel ? new(entry, item["master"] is "true" or "1", HasFormat("sbml")) : null;

        bool HasFormat(string kind) => item["format"]?.Contains(kind, StringComparison.OrdinalIgnoreCase) == true;
    }

    // The only file, or else those that are named like models. Folders and hidden files do not count.
    private static ZipArchiveEntry[] Unlisted(ZipArchive archive)
    {
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ([] or ['.', ..]))];
        return [.. files.Where(file => file.Name != Manifest && (files.Length == 1 || HasModelExtension(file.Name)))];
    }

    private static bool HasModelExtension(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".xml" or ".sbml" or ".cellml" or ".ant" or ".ode" or ".net" or ".sing" or ".gz" => true,
            ".txt" => !Path.GetFileName(file).StartsWith("readme", StringComparison.OrdinalIgnoreCase),
            _ => false,
        };

    private static ModelException SeveralModels(SourceBytes source, ZipArchiveEntry[] models)
    {
        string named = string.Join(", ", models.Take(MostNamed).Select(model => model.FullName));
        string others = models.Length > MostNamed ? ", ..." : "";
        return new(
            new(source.Name),
            $"the archive holds {models.Length} models ({named}{others}) and no single master",
            "Unpack it, and name the one that is meant"
        );
    }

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

    private sealed record ListedModel(ZipArchiveEntry Entry, bool IsMaster, bool IsSbml);

    // The archive is in memory, and so needs no closing.
    private sealed class ZipFolder(SourceBytes source) : IFolder
    {
        private ZipArchive Archive => field ??= new(source.Open());

        public SourceBytes? Read(string path, SourcePlace place)
        {
            try
            {
                return Archive.GetEntry(path) is { } entry ? Extract(entry, source) : null;
            }
            catch (Exception failure) when (ShowsDamage(failure))
            {
                throw Damaged(source);
            }
        }
    }
}
