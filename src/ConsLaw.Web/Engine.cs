using System.Reflection;
using System.Runtime.InteropServices.JavaScript;

namespace ConsLaw.Web;

/// <summary>What the page's worker can ask of the library. An answer is a kind, followed by its parts.</summary>
internal static partial class Engine
{
    // WebAssembly's heap ends at 2 GB.
    private const long MemoryLimit = 1_000_000_000;

    private static Assembly Own => typeof(Engine).Assembly;

    [JSExport]
    public static string[] ExampleNames() => [.. Own.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    [JSExport]
    public static string Example(string name)
    {
        using var reader = new StreamReader(Own.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>"done" with a text and remarks on it, or "fault" with a message, a line and a column.</summary>
    /// <param name="task">"report" for the page of results; "exact" or "approximate" for a reduced model in SBML.</param>
    /// <param name="file">The model's bytes.</param>
    /// <param name="name">What messages call it.</param>
    [JSExport]
    public static string[] Run(string task, byte[] file, string name)
    {
        try
        {
            Model model = Model.Load(new MemoryStream(file), name);
            return task switch
            {
                "report" => ["done", HtmlReport.Of(model, new() { MemoryLimit = MemoryLimit }, new Stages()).ToHtml()],
                "exact" => Exact(model),
                _ => Approximate(model),
            };
        }
        catch (ModelException fault)
        {
            return ["fault", fault.Message, $"{fault.Line}", $"{fault.Column}"];
        }
        catch (Exception limit) when (limit is OutOfMemoryException or PlatformNotSupportedException)
        {
            return ["fault", "This model is too large, or too deeply nested, for a browser. Use the program conslaw."];
        }
    }

    [JSImport("report", "stages")]
    private static partial void ReportStage(string stage);

    private static string[] Exact(Model model)
    {
        var reduced = ReducedModel.Of(model, new() { MemoryLimit = MemoryLimit }, new Stages());
        string?[] remarks =
        [
            $"Variables left: {reduced.Equations.Count}.",
            .. reduced.Unused.Select(unused => unused.ToString()),
            reduced.SignAssumption,
            reduced.EventAssumption,
            reduced.Limit,
        ];
        return ["done", reduced.ToModel().ToString(ModelFormat.Sbml), .. remarks.OfType<string>()];
    }

    private static string[] Approximate(Model model)
    {
        var reduced = ApproximateModel.Of(model, new() { Automatic = true, MemoryLimit = MemoryLimit }, new Stages());
        return ["done", reduced.ToModel().ToString(ModelFormat.Sbml), .. reduced.Steps, .. reduced.Remarks];
    }

    // Progress<T> would wait for the work to end, since there is only one thread.
    private sealed class Stages : IProgress<string>
    {
        public void Report(string value) => ReportStage(value);
    }
}
