using System.Text;

namespace ConsLaw.Tests.Support;

/// <summary>A model and the file parts/part that it may name, written as one text with a line --- between them.</summary>
internal static class Bundle
{
    private const string Manifest =
        "<omexManifest><content location='main' format='sbml' master='true'/></omexManifest>";

    /// <summary>Reads the two from an archive.</summary>
    public static Model Load(byte[] text)
    {
        if (Encoding.UTF8.GetString(text).Split("\n---\n", 2) is not [var main, var part])
            return Model.Load(new MemoryStream(text), "input");
        byte[] archive = Archive.Zip(("manifest.xml", Manifest), ("main", main), ("parts/part", part));
        return Model.Load(new MemoryStream(archive), "input");
    }

    public static Model Load(string text) => Load(Encoding.UTF8.GetBytes(text));

    public static string Seed(string path) => File.ReadAllText(Repository.PathOf($"tests/seeds/{path}"));

    public static string RefusalOf(string text) => Assert.Throws<ModelException>(() => Load(text)).Message;

    /// <summary>The text with a part that it must have replaced.</summary>
    public static string Changed(this string text, string old, string by)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, by, StringComparison.Ordinal);
    }
}
