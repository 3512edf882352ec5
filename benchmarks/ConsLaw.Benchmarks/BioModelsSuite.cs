using System.Globalization;

namespace ConsLaw.Benchmarks;

/// <summary>
/// Each SBML file in a folder: conslaw with its default options, conslaw for the linear laws alone, and the
/// exact null space of the stoichiometric matrix by libSBML and SymPy, which can find no more of them.
/// </summary>
internal static class BioModelsSuite
{
    public static void Run(string folder)
    {
        var runs = new List<(Measurement Default, Measurement Linear, Measurement Peer)>();
        Table.Header(
            "Model",
            "Variables",
            "Proved to degree",
            "conslaw",
            "MB",
            "Linear laws",
            "conslaw, degree 1",
            "Stoichiometric laws",
            "libSBML and SymPy"
        );
        foreach (string path in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            Measurement ours = Measurement.OfConslaw(["find", path]),
                linear = Measurement.OfConslaw(["find", path, "--polynomial", "--degree", "1"]);
            Measurement peer = Measurement.OfPython(
                "stoichiometric_null_space.py",
                [path],
                "",
                Measurement.PeerSeconds
            );
            int? laws = linear.Finished ? linear.Json.GetProperty("dimensions")[0].GetInt32() : null;
            int? peerLaws = peer.Finished ? int.Parse(peer.Output, CultureInfo.InvariantCulture) : null;
            (int? variables, string? proved) =
                ours.Finished && ours.Json is var answer
                    ? (
                        answer.GetProperty("model").GetProperty("variables").GetArrayLength(),
                        answer.GetProperty("exhaustiveUpTo").ToString()
                    )
                    : default((int?, string?));
            Table.Row(
                Path.GetFileNameWithoutExtension(path),
                variables,
                proved,
                ours,
                $"{ours.Megabytes:0}",
                laws,
                linear,
                peerLaws,
                peer
            );
            if (laws < peerLaws)
                throw new InvalidOperationException($"conslaw misses a stoichiometric law of {path}.");
            runs.Add((ours, linear, peer));
        }

        Table.SummaryHeader();
        Table.Summary("conslaw", runs.Select(run => run.Default));
        Table.Summary("conslaw, degree 1", runs.Select(run => run.Linear));
        Table.Summary("libSBML and SymPy", runs.Select(run => run.Peer));
    }
}
