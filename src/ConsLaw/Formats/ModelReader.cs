using ConsLaw.Formats.Antimony;
using ConsLaw.Formats.BioNetGen;
using ConsLaw.Formats.CellML;
using ConsLaw.Formats.Cobra;
using ConsLaw.Formats.Erode;
using ConsLaw.Formats.Modules;
using ConsLaw.Formats.OdeBase;
using ConsLaw.Formats.Sbml;
using ConsLaw.Formats.Sbml.Comp;
using ConsLaw.Formats.Singular;
using ConsLaw.Formats.Syntax;
using ConsLaw.Formats.Typed;
using ConsLaw.Formats.Xpp;

namespace ConsLaw.Formats;

/// <summary>Recognises a model's format from its content, and hands it to that format's reader.</summary>
internal static class ModelReader
{
    public const string EquationAdvice = "Write one equation on each line, such as x' = -k*x*y";
    public const string FormatAdvice =
        "Give a model in SBML, CellML, Antimony, XPP, COBRA JSON, ERODE, BioNetGen (.net) or Singular, or plain equations";

    public static Model Load(string path)
    {
        if (Directory.Exists(path))
            path = EquationsIn(path);
        string unpacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path;
        return Read(SourceBytes.Read(path), Path.GetFileNameWithoutExtension(unpacked));
    }

    /// <param name="source">The model's file, which may be compressed.</param>
    /// <param name="name">The model's name, unless it gives one itself.</param>
    public static Model Read(SourceBytes source, string name)
    {
        source = Archives.Unpack(source);
        if (ForeignFiles.KindOf(source.Bytes) is var (kind, remedy))
            throw new ModelException(new(source.Name), $"this is {kind}", remedy);
        return XmlTreeReader.StartsLikeXml(source.Bytes)
            ? ReadXml(XmlTreeReader.Read(source), source.Location, name, () => source.Decode().Text)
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
            ['<', ..] => ReadXml(XmlTreeReader.Read(source), source.Location, name, () => source.Text),
            _ when CobraReader.Recognises(source) => new CobraReader(source).Read(name),
            _ => ReadPlainText(source, name),
        };
    }

    private static string EquationsIn(string folder)
    {
        string equations = Path.Combine(folder, OdeBaseReader.EquationsFile);
        if (File.Exists(equations))
            return equations;
        throw new ModelException(
            new(folder),
            "this is a directory",
            $"Name a model file, or an ODEbase folder that holds {OdeBaseReader.EquationsFile}"
        );
    }

    // These overlap with Antimony and ODEbase, whose reading wins wherever there is one.
    private static Model ReadPlainText(SourceText source, string name)
    {
        try
        {
            return ReadDistinctText(source, name);
        }
        catch (ModelException) when (XppReader.Recognises(source))
        {
            return new XppReader(source).Read(name);
        }
        catch (ModelException) when (PastedReader.Recognises(source))
        {
            return PastedReader.Read(source, name);
        }
    }

    private static Model ReadDistinctText(SourceText source, string name)
    {
        var start = new Lexer(source, Dialect.FreeForm);
        if (OdeBaseReader.Recognises(start))
            return OdeBaseReader.Read(source, name);
        if (ErodeReader.Recognises(source, start))
            return new ErodeReader(source).Read(name);
        if (BioNetGenReader.Recognises(source))
            return new BioNetGenReader(source).Read(name);
        if (SingularReader.Recognises(source))
            return new SingularReader(source).Read(name);
        return AntimonyReader.Read(source, name);
    }

    private static Model ReadXml(XmlTree root, Location? location, string name, Func<string> document)
    {
        if (CellMLFile.Recognises(root))
            return CellMLReader.Read(root, location, name);
        Model model = CompReader.HasSubmodels(root)
            ? CompReader.Read(root, location, name)
            : SbmlReader.Read(root, name);
        model.SbmlDocument = document;
        return model;
    }
}
