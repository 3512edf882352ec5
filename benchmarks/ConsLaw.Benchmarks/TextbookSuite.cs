using System.Text.RegularExpressions;

namespace ConsLaw.Benchmarks;

/// <summary>
/// Each file of equations in a folder: the time of <c>find</c> and, for a system of two variables, whether it and
/// SymPy's <c>dsolve</c> find the orbits.
/// </summary>
internal static partial class TextbookSuite
{
    private const int PlanarEquations = 2;

    public static void Run(string folder)
    {
        var runs = new List<(Measurement Ours, Measurement? Peer)>();
        Table.Header("System", "Variables", "Laws", "find", "dsolve gives", "dsolve");
        foreach (string path in Directory.GetFiles(folder, "*.ant").Order(StringComparer.Ordinal))
        {
            var ours = Measurement.OfConslaw(["find", path], Measurement.PeerSeconds);
            string[] equations = [.. Equation().Matches(File.ReadAllText(path)).Select(match => match.Value)];
            Measurement? peer = equations.Length == PlanarEquations ? Dsolve(equations) : null;
            string name = Path.GetFileNameWithoutExtension(path);
            Table.Row(name, equations.Length, LawCount(ours), ours, peer?.Output.Trim(), peer);
            runs.Add((ours, peer));
        }

        Table.SummaryHeader();
        Table.Summary("find", runs.Select(run => run.Ours));
        (bool Ours, bool Peer)[] solved =
        [
            .. from run in runs
            where run.Peer is not null
            select (LawCount(run.Ours) > 0, run.Peer!.Output.Trim() == "closed form"),
        ];
        Table.Header("Planar systems", "Solved by conslaw", "Solved by dsolve", "By dsolve alone");
        Table.Row(
            solved.Length,
            solved.Count(by => by.Ours),
            solved.Count(by => by.Peer),
            solved.Count(by => by.Peer && !by.Ours)
        );
    }

    private static int LawCount(Measurement run) => run.Items("laws").Length + run.Items("otherLaws").Length;

    private static Measurement Dsolve(string[] equations) =>
        Measurement.OfPython("planar_dsolve.py", [], string.Join('\n', equations), Measurement.PeerSeconds);

    [GeneratedRegex(@"^\w+' *=[^#\r\n]*", RegexOptions.Multiline)]
    private static partial Regex Equation();
}
