using ConsLaw.Formats.Antimony;
using ConsLaw.Formats.BioNetGen;
using ConsLaw.Formats.Erode;
using ConsLaw.Formats.OdeBase;
using ConsLaw.Formats.Sbml;
using ConsLaw.Formats.Singular;
using ConsLaw.Formats.Syntax;

namespace ConsLaw.Formats;

/// <summary>Recognises a model's format from its content, and hands it to that format's reader.</summary>
internal static class ModelReader
{
    public const string EquationAdvice = "Write one equation on each line, such as x' = -k*x*y";
    public const string FormatAdvice =
        "Give a model in SBML, Antimony, ERODE, BioNetGen (.net) or Singular, or plain equations";

    public static Model Load(string path)
    {
        if (Directory.Exists(path))
        {
            string inside = Path.Combine(path, OdeBaseReader.EquationsFile);
            path = File.Exists(inside)
                ? inside
                : throw new ModelException(
                    new(path),
                    "this is a directory",
                    $"Name a model file, or an ODEbase folder that holds {OdeBaseReader.EquationsFile}"
                );
        }

        return Read(
            SourceBytes.Read(path),
            Path.GetFileNameWithoutExtension(
                path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path
            )
        );
    }

    /// <param name="source">The model's file, which may be compressed.</param>
    /// <param name="name">The model's name, unless it gives one itself.</param>
    public static Model Read(SourceBytes source, string name)
    {
        source = Archives.Unpack(source);
        if (ForeignFiles.KindOf(source.Bytes) is var (kind, remedy))
            throw new ModelException(new(source.Name), $"this is {kind}", remedy);
        return XmlTree.StartsLikeXml(source.Bytes)
            ? Sbml(XmlTree.Read(source), name, () => source.Decode().Text)
            : Read(source.Decode(), name);
    }

    /// <param name="source">The model's text.</param>
    /// <param name="name">The model's name, unless it gives one itself.</param>
    public static Model Read(SourceText source, string name)
    {
        if (source.Text.Contains('\0', StringComparison.Ordinal))
            throw new ModelException(
                new(source.Name),
                "this is not a text file, nor any known kind of model",
                FormatAdvice
            );
        return source.Text.AsSpan().TrimStart('\uFEFF').TrimStart() switch
        {
            [] => throw new ModelException(new(source.Name), "the file is empty", EquationAdvice),
            ['<', ..] => Sbml(XmlTree.Read(source), name, () => source.Text),
            _ when OdeBaseReader.Recognises(new Lexer(source, Dialect.FreeForm)) => OdeBaseReader.Read(source, name),
            _ when ErodeReader.Recognises(source) => new ErodeReader(source).Read(name),
            _ when BioNetGenReader.Recognises(source) => new BioNetGenReader(source).Read(name),
            _ when SingularReader.Recognises(source) => new SingularReader(source).Read(name),
            _ => AntimonyReader.Read(source, name),
        };
    }

    private static Model Sbml(XmlTree root, string name, Func<string> document)
    {
        Model model = SbmlReader.Read(root, name);
        model.SbmlDocument = document;
        return model;
    }
}
