namespace ConsLaw.Formats.Modules;

/// <summary>Makes one model of many.</summary>
internal static class Flattening
{
    /// <summary>The name of something within a submodel or a component, as libSBML writes it.</summary>
    public static string Join(string outer, string inner) => $"{outer}__{inner}";
}
