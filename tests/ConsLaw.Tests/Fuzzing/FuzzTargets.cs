using System.IO.Compression;
using System.Numerics;
using System.Text;
using System.Text.Json;
using ConsLaw.Algebra.Real;
using ConsLaw.Certificates;
using ConsLaw.Cli;
using ConsLaw.Cli.Batch;
using ConsLaw.Formats;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Fuzzing;

/// <summary>
/// Every parser of ours, with what uses its result. Reading has no budget, as in the library. The algebra after it
/// has one, so a hang there is a loop that does not count its work, and that no time limit could stop.
/// </summary>
internal static class FuzzTargets
{
    private const long Steps = 5_000_000;
    private const long Memory = 500_000_000;
    private const string Enzyme =
        "S + E -> C; k1*S*E - k2*C\nC -> E + P; delta*k3*C\nv := k1*S; k1 = 2; k2 = k1^3; k3 = 1/k2; delta = 0.01; S = 10; E = k3; C = 0; P = 0";

    private static readonly Lazy<Model> EnzymeModel = new(() => Model.Parse(Enzyme));

    // Each line of the seed file is a model, and between them they have every kind of proof.
    private static readonly Lazy<(Model Model, string Certificate, string Fingerprint)[]> Certified = new(() =>
        [
            .. File.ReadLines(Repository.PathOf("tests/seeds/certified-models.txt"))
                .Select(line => Certify(Model.Parse(line), new() { Degree = 3 })),
            Certify(
                EnzymeModel.Value,
                new()
                {
                    Degree = 2,
                    Values = new Dictionary<string, string> { ["k1"] = "1/2" },
                    Truncation = new()
                    {
                        Small = "delta",
                        Orders = new Dictionary<string, int> { ["P"] = 0 },
                        Cut = 0,
                    },
                }
            ),
        ]
    );

    public static FuzzTarget[] All { get; } =
    [
        new("antimony", ReadModel)
        {
            MoreSeeds = () => Repository.Files("examples", "*.ant").Select(File.ReadAllBytes),
            OutsideSeeds = [("cases", "*.ant"), ("formats/antimony", "*")],
        },
        new("sbml", ReadModel) { OutsideSeeds = [("sbml-test-suite", "*.xml")] },
        new("comp", ReadBundle),
        new("modules", ReadBundle),
        new("cellml", ReadBundle) { OutsideSeeds = [("cellml", "*.cellml")] },
        new("sbml-level1", ReadLevel1),
        new("typed", ReadModel),
        new("pasted", ReadModel),
        new("xpp", ReadModel) { OutsideSeeds = [("xpp", "*.ode")] },
        new("cobra", ReadModel),
        new("erode", ReadModel) { OutsideSeeds = [("formats/erode", "*.ode")] },
        new("bionetgen", ReadModel) { OutsideSeeds = [("formats/bionetgen", "*.net")] },
        new("singular", ReadModel),
        new("odebase", ReadOdeBase) { OutsideSeeds = [("formats/odebase", "odes.txt")] },
        new("matrix", ReadMatrix) { OutsideSeeds = [("matrices", "*.txt")] },
        new("archive", ReadArchive) { MoreSeeds = PackedAndEncoded },
        new("certificate", Verify)
        {
            MoreSeeds = () => Certified.Value.Select(known => Encoding.UTF8.GetBytes(known.Certificate)),
        },
        new("options", ReadOptions),
        new("solver", ReadReply),
        new("batch", ReadBatchFile),
    ];

    public static FuzzTarget Named(string name) => All.Single(target => target.Name == name);

    private static string ReadModel(byte[] input) => Use(Model.Load(new MemoryStream(input), "input"));

    private static string ReadBundle(byte[] input) => Use(Bundle.Load(input));

    private static string Use(Model model)
    {
        string[] outcomes =
        [
            Sizes(
                model.Quantities.Count,
                model.Reactions.Count,
                model.Events.Count,
                model.Functions.Count,
                model.AlgebraicRules.Count,
                model.Notes.Count
            ),
            Limited(() => Describe(VectorField.Of(model, new()))),
            Limited(() => Describe(VectorField.Of(model, new() { Numeric = true }))),
            .. Enum.GetValues<ModelFormat>()
                .Select(format => Limited(() => ReadBack(ModelWriter.Write(model, format, new()), format))),
        ];
        return string.Join(' ', outcomes);

        static string Describe(VectorField field) => Sizes(field.Unknowns.Count, field.Assumptions.Count);
    }

    // What is written must be readable, unless writing took it past a limit.
    private static string ReadBack(string text, ModelFormat format)
    {
        try
        {
            Model.Parse(text);
        }
        catch (ModelException refusal)
            when (!refusal.Message.Contains("beyond the limit", StringComparison.Ordinal)
                && !refusal.Message.Contains("at most 2000 digits", StringComparison.Ordinal)
            )
        {
            throw new InvalidDataException($"The {format} that was written is refused: {refusal.Message}", refusal);
        }

        return "written";
    }

    // A document, or a formula to put in one.
    private static string ReadLevel1(byte[] input) =>
        input is [(byte)'<', ..]
            ? ReadModel(input)
            : Use(
                Model.Parse(
                    Sbml.Document(
                        "<listOfCompartments><compartment name='c'/></listOfCompartments><listOfSpecies><specie name='x' compartment='c' initialAmount='1'/></listOfSpecies>"
                            + "<listOfParameters><parameter name='k' value='2'/></listOfParameters><listOfReactions><reaction name='r'><listOfReactants><specieReference specie='x'/></listOfReactants>"
                            + $"<kineticLaw formula='{System.Security.SecurityElement.Escape(Encoding.UTF8.GetString(input))}'/></reaction></listOfReactions>",
                        level: 1
                    )
                )
            );

    // The equations, and after a line of dashes each the values and the names.
    private static string ReadOdeBase(byte[] input)
    {
        string[] parts = Encoding.Latin1.GetString(input).Split("\n---\n", 3);
        if (parts.Length == 1)
            return ReadModel(input);
        using var folder = new TemporaryFolder();
        foreach ((string part, string name) in parts.Zip(["odes.txt", "parameters.txt", "species_map.txt"]))
            File.WriteAllText(folder.PathOf(name), part, Encoding.Latin1);
        return Use(Model.Load(folder.Path));
    }

    private static string ReadMatrix(byte[] input)
    {
        var matrix = ParametricMatrix.Load(new MemoryStream(input), "input");
        return Sizes(matrix.RowCount, matrix.ColumnCount, matrix.Parameters.Count);
    }

    // A file, or a manifest to put in an archive, where a changed one would not survive the checks of its length.
    private static string ReadArchive(byte[] input) =>
        ReadModel(
            input.AsSpan().StartsWith("<omex"u8)
                ? Archive.Zip(
                    ("manifest.xml", Encoding.UTF8.GetString(input)),
                    ("a.xml", Sbml.Document("")),
                    ("models/b c.ant", "x' = 1"),
                    ("run.sedml", "<sedML/>")
                )
                : input
        );

    private static IEnumerable<byte[]> PackedAndEncoded()
    {
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            new UTF32Encoding(true, true),
            Encoding.Latin1,
        ];
        foreach (
            string text in (string[])
                [
                    "µ' = -k·µ²\r\ny' = x # é 𝑥",
                    Sbml.Document("<listOfParameters><parameter id='k' name='é'/></listOfParameters>"),
                ]
        )
        {
            byte[] plain = Encoding.UTF8.GetBytes(text),
                zip = Archive.Zip(("README.txt", "About"), ("m/model.xml", text));
            foreach (
                byte[] seed in (byte[][])
                    [
                        Archive.Gzip(plain),
                        Archive.Gzip(plain, CompressionLevel.NoCompression),
                        zip,
                        Archive.Gzip(zip, CompressionLevel.NoCompression),
                    ]
            )
                yield return seed;
            foreach (Encoding encoding in encodings)
                yield return [.. encoding.Preamble, .. encoding.GetBytes(text)];
            yield return Encoding.Unicode.GetBytes(text);
        }
    }

    private static (Model, string, string) Certify(Model model, FindOptions options) =>
        (
            model,
            ConservationLaws.Find(model, options).ToCertificate()!,
            Certificate.FingerprintOf(VectorField.Of(model, options))
        );

    // The checksum is put right, as a forger would, so that the mathematics is reached.
    private static string Verify(byte[] input)
    {
        string text = TextDecoder.Decode(input);
        Model model = Certified
            .Value.LastOrDefault(known => text.Contains(known.Fingerprint, StringComparison.Ordinal))
            .Model
            ?? EnzymeModel.Value;
        try
        {
            var root = JsonElement.Parse(text);
            text = text.Replace(
                $"\"{root.GetProperty("checksum").GetString()}\"",
                $"\"{CertificateFile.Checksum(root)}\"",
                StringComparison.Ordinal
            );
        }
        catch (Exception failure)
            when (failure
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or ArgumentException
            )
        {
            // The reader gets it as it is.
        }

        Certificate certificate = CertificateFile.Read(text, new("input"));
        return Limited(() =>
            $"{new Verifier(model, certificate, new("input")).Run().ToString(OutputFormat.Json).Length / 16}"
        );
    }

    // Options of find with an argument on each line, or else the formula of a --law.
    private static string ReadOptions(byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        if (!text.StartsWith("--", StringComparison.Ordinal))
            return Limited(() =>
                Sizes(
                    GivenLaw
                        .Read(
                            text,
                            VectorField.Of(
                                EnzymeModel.Value,
                                new() { Values = new Dictionary<string, string> { ["k3"] = "0" } }
                            )
                        )
                        .Count
                )
            );
        (ExitStatus status, string output, string errors) = CommandLine.Run(
            Enzyme,
            ["find", "-", "--degree", "1", .. text.Split('\n', StringSplitOptions.RemoveEmptyEntries)]
        );
        return status == ExitStatus.Bug
            ? throw new InvalidDataException(errors)
            : $"{status} {Sizes(output.Length)} {errors.Count(letter => letter == '.')}{Sizes(errors.Length)}";
    }

    private static string ReadReply(byte[] input) =>
        Limited(() =>
            SmtAnswer.Parse(Encoding.UTF8.GetString(input)) switch
            {
                SmtAnswer.Solution solution => Sizes([
                    .. solution.Values.Values.Take(3).Select(root => root.Polynomial.Count),
                ]),
                var other => other.ToString(),
            }
        );

    private static string ReadBatchFile(byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        return ModelResult.Read(text) is { } result
                ? $"{result.Cells.Count} {Enum.GetName(result.Status)} {Sizes(new Summary(result.Analysis, [("input", result)]).ToCsv().Length / 8)}"
            : Plan.Read(text) is { } plan ? Sizes(plan.Models.Count, plan.Shard.Count, plan.ToJson().Length / 8)
            : "damaged";
    }

    private static string Limited(Func<string> work)
    {
        using Budget budget = Budget.Begin(Memory, threads: 1);
        try
        {
            return Budget.TryWithin(Steps, work) ?? "too much work";
        }
        catch (Exception refusal) when (refusal is ModelException or SizeLimitException)
        {
            return Fuzzer.Origin(refusal);
        }
    }

    private static string Sizes(params int[] counts) =>
        string.Join(',', counts.Select(count => BitOperations.Log2((2 * (uint)count) + 1)));
}
