using System.Text.Json;
using System.Text.Json.Nodes;
using ConsLaw.Cli;
using ConsLaw.Cli.Commands;
using ConsLaw.Tests.Proofs;
using ConsLaw.Tests.Support;
using Json.Schema;

namespace ConsLaw.Tests.Reports;

public class SchemaTests
{
    private const string Slow =
        "S + E -> C; k1*S*E - k2*C\nC -> E + P; delta*C\nz' = 0; S = 10; E = 1; C = 0; P = 0; z = 1; k1 = 2; k2 = 1; delta = 0.01";
    private const string Decay = "x' = -k*x; y' = k*x; x = 1; y = 0; k = 1/3";

    private static readonly string[] Analyses = ["find", "check", "branches", "reduce", "network", "syzygies", "cgs"];

    // What the examples do not reach.
    private static readonly (string Input, string Call)[] Cases =
    [
        (Slow, "find --small delta --moieties"),
        (Slow, "find --scale 0.1"),
        (Slow, "check --small delta"),
        (Slow, "branches --small delta --degree 1"),
        (Slow, "reduce --small delta --validate"),
        ("x' = x; y' = y", "find --method module"),
        ("x' = 0; y' = 0; z' = 0; u' = 0; v' = 0; w' = 0; a' = 0; b' = 0; c' = 0", "find --degree 600"),
        ("x' = -exp(x); y' = exp(x)", "reduce"),
        ("x' = 0; x = 1", "reduce --validate"),
        ("x' = y; y' = -x", "reduce"),
        ("x' = -a*x; y' = -b*y; q' = w; w' = -sin(q)", "reduce --other-laws"),
        (Decay, "check --law x+y --law x --law 2*x+2*y --domain nonnegative"),
        (Decay, "syzygies --degree 0"),
        (Decay, "network --numeric"),
        ("a: -> A;\nb: A -> B;\nc: A -> B + n C;\nn = 2", "balance --explain C"),
        ("x' = (x - 1)^2", "check"),
        ("x' = 1 - x; y' = x - 1", "check --law x+y --law 2*x+2*y"),
        ("x' = a*x/(a - b); y' = -b*y", "branches --method cgs --domain real"),
        ("x' = a*x; y' = -b*y", "branches --vary a"),
        ("x' = x/(a - b)", "cgs --domain real"),
        ("a, b\nb, a", "rank --domain positive"),
        (
            Sbml.Document(
                Sbml.List("Compartments", "<compartment id='c' size='1'/>")
                    + Sbml.List(
                        "Species",
                        "<species id='x' compartment='c' hasOnlySubstanceUnits='true'/>",
                        "<species id='y' name='fuel' compartment='c' boundaryCondition='true'/>"
                    )
                    + Sbml.List(
                        "Reactions",
                        $"<reaction id='r'>{Sbml.List("Reactants", "<speciesReference species='x'/>")}<kineticLaw>{Sbml.Math("k")}{Sbml.List("Parameters", "<parameter id='k'/>")}</kineticLaw></reaction>"
                    )
            ),
            "find"
        ),
    ];

    private static readonly Lazy<(string Definition, string Json)[]> Documents = new(() =>
        [.. Answers(), .. Certificates(), .. PartialAnswers()]
    );

    [Fact]
    public void TheSchemaIsOneOfItsDraft() =>
        Assert.True(MetaSchemas.Draft202012.Evaluate(JsonElement.Parse(PublishedSchema.Read().ToJsonString())).IsValid);

    [Fact]
    public void EveryAnswerFits() =>
        Assert.All(Documents.Value, document => PublishedSchema.AssertValid(document.Definition, document.Json));

    [Fact]
    public void EveryCommandWithAFormatIsCovered()
    {
        IEnumerable<string> commands = CommandTree
            .Whole()
            .Subcommands.Where(command => command.Options.Any(option => option.Name == "--format"))
            .Select(command => command.Name);
        Assert.Equal(
            commands.Append("certificate").Order(),
            Documents.Value.Select(document => document.Definition).Distinct().Order()
        );
    }

    [Fact]
    public void EveryFieldIsDescribedAndOccurs()
    {
        // Only a solver finds irrational witnesses.
        Outside.Run("z3", ["-version"]);
        string algebraic = CommandLine
            .Run(
                "x' = 2 - x^2; y' = x^2 - 2",
                "check",
                "-",
                "--law",
                "x + y",
                "--law",
                "2*x + 2*y",
                "--solver",
                "z3",
                "--format",
                "json"
            )
            .Output;
        PublishedSchema.AssertValid("check", algebraic);

        const string Predation = "x' = a*x - x*y; y' = x*y - c*y";
        string[] beyondPolynomials =
        [
            Validated(Predation, "check", "--law", "x - u*ln(x) + y - v*ln(y)", "--unknown", "u,v"),
            Validated(Predation, "check", "--law", "sin(x)"),
            Validated(Predation, "branches"),
            Validated("x' = -k*x", "find", "--time-dependent"),
            Validated("x' = -exp(k)*x*y; y' = x*y", "find"),
        ];
        static string Validated(string model, string command, params string[] options)
        {
            string json = CommandLine.Run(model, [command, "-", .. options, "--format", "json"]).Output;
            PublishedSchema.AssertValid(command, json);
            return json;
        }

        // A proof may hold another, so each definition is followed only once.
        HashSet<string> followed = [];
        JsonNode definitions = PublishedSchema.Read()["$defs"]!;
        Assert.All(definitions.AsObject(), definition => Assert.NotNull(definition.Value!["description"]));
        KeyValuePair<string, JsonNode?>[] fields =
        [
            .. Documents
                .Value.Select(document => document.Definition)
                .Distinct()
                .SelectMany(name => Fields(definitions[name])),
        ];
        Assert.All(fields, field =>
            Assert.True(
                (field.Value!["description"] ?? field.Value["$ref"]) is not null,
                $"{field.Key} has no description"
            )
        );
        IEnumerable<string> filled = Documents
            .Value.Select(document => document.Json)
            .Append(algebraic)
            .Concat(beyondPolynomials)
            .SelectMany(json => PublishedSchema.Objects(JsonNode.Parse(json)))
            .SelectMany(part => part)
            .Where(field => field.Value is not (null or JsonArray { Count: 0 }))
            .Select(field => field.Key);
        Assert.Empty(fields.Select(field => field.Key).Except(filled));

        IEnumerable<KeyValuePair<string, JsonNode?>> Fields(JsonNode? schema) =>
            PublishedSchema
                .Objects(schema)
                .SelectMany(part =>
                    (part["type"] is not null && part["properties"] is JsonObject own ? own : []).Concat(
                        (string?)part["$ref"] is { } target && followed.Add(target)
                            ? Fields(definitions[target["#/$defs/".Length..]])
                            : []
                    )
                );
    }

    [Theory]
    [InlineData("find", "\"schemaVersion\": 1", "\"schemaVersion\": 2")]
    [InlineData("find", "\"linear\"", "\"quadratic\"")]
    [InlineData("find", "\"total\": \"1\"", "\"total\": 1")]
    [InlineData("find", "\"1/3\"", "\"0.33\"")]
    [InlineData("find", "\"all\"", "\"some\"")]
    [InlineData("find", "\"exact\": true", "\"exact\": false")]
    [InlineData("find", "\"proof\"", "\"grounds\"")]
    [InlineData("check", "\"vacuous\"", "false")]
    [InlineData("check", "\"derivative\": \"0\"", "\"derivative\": \"x\"")]
    [InlineData("branches", "\"nonzero\"", "\"nonZero\"")]
    [InlineData("reduce", "\"fastComplete\": null", "\"fastComplete\": true")]
    [InlineData("network", "\"x\": -1", "\"x\": -1.5")]
    [InlineData("syzygies", "\"degree\": null", "\"degree\": -1")]
    [InlineData("cgs", "\"positive\"", "\"complex\"")]
    public void AWrongDocumentIsRejected(string command, string right, string wrong)
    {
        string json = Answer(Decay, command, "-");
        Assert.Contains(right, json, StringComparison.Ordinal);
        Assert.False(PublishedSchema.Accepts(json.Replace(right, wrong, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("\"proof\"")]
    [InlineData("\"variables\"")]
    [InlineData("\"initial\"")]
    [InlineData("\"brokenBy\"")]
    public void ANewFieldPassesThePublishedSchemaButNotTheTests(string neighbour)
    {
        string json = Answer(Decay, "find", "-")
            .Replace(neighbour, $"\"extra\": 1, {neighbour}", StringComparison.Ordinal);
        Assert.Equal((true, false), (PublishedSchema.Accepts(json), PublishedSchema.Fits("find", json)));
    }

    private static string Answer(string input, params string[] arguments)
    {
        (ExitStatus status, string output, string errors) = CommandLine.Run(
            input,
            [
                .. arguments,
                "--format",
                "json",
                .. arguments[0] == "check" ? ["--solver", "none"] : Array.Empty<string>(),
            ]
        );
        Assert.True(status == ExitStatus.Answered, $"{string.Join(' ', arguments)}: {errors}");
        return output;
    }

    private static IEnumerable<(string, string)> Answers() =>
        [
            .. from path in Repository.Files("examples", "*.ant")
            from command in Analyses
            select (
                command,
                Answer(
                    "",
                    [command, path, .. command is "network" or "cgs" ? Array.Empty<string>() : ["--degree", "2"]]
                )
            ),
            ("rank", Answer("", "rank", Repository.PathOf("examples/circulant.txt"))),
            .. from example in Cases
            let words = example.Call.Split(' ')
            select (words[0], Answer(example.Input, [words[0], "-", .. words[1..]])),
        ];

    private static IEnumerable<(string, string)> Certificates()
    {
        using var folder = new TemporaryFolder();
        (string Model, string[] Options)[] calls =
        [
            .. AllDegreesTests.Examples.Select(example => (example.Data.Item1, Array.Empty<string>())),
            .. RealRateTests.Examples.Select(example => (example.Data.Item1, Array.Empty<string>())),
            ("x' = y; y' = -x", []),
            ("x' = 1 - k*x^3; u' = x; v' = x^2; w' = 1; k = 1", []),
            (Slow, ["--small", "delta", "--orders", "C=0,P=0", "--scale", "0.01", "--cut", "0", "--set", "k1=2.5"]),
        ];
        foreach ((string model, string[] options) in calls)
        {
            Answer(model, ["find", "-", "--certificate", folder.PathOf("proof.json"), .. options]);
            yield return ("certificate", File.ReadAllText(folder.PathOf("proof.json")));
            yield return ("verify", Answer(model, "verify", "-", folder.PathOf("proof.json")));
        }
    }

    // The command line has no limit that always strikes at the same place, so these cancel the library at each stage in turn.
    private static IEnumerable<(string, string)> PartialAnswers()
    {
        Model model = Model.Parse("x' = a*x*y; y' = -b*x*y; z' = x - z");
        (string Definition, Func<IProgress<string>, CancellationToken, string> Run)[] analyses =
        [
            ("find", (progress, token) =>
                ConservationLaws.Find(model, new() { Moieties = true }, progress, token).ToString(OutputFormat.Json)
            ),
            ("check", (progress, token) =>
                ConservationLaws.Check(model, new() { Solver = "none" }, progress, token).ToString(OutputFormat.Json)
            ),
            ("branches", (progress, token) =>
                ConservationLaws
                    .Branches(model, new() { Degree = 2, Threads = 1 }, progress, token)
                    .ToString(OutputFormat.Json)
            ),
            ("reduce", (progress, token) => ReducedModel.Of(model, new(), progress, token).ToString(OutputFormat.Json)),
            ("syzygies", (progress, token) =>
                SyzygyModule.Of(model, new() { Degree = 2 }, progress, token).ToString(OutputFormat.Json)
            ),
            ("cgs", (progress, token) => GroebnerSystem.Of(model, new(), progress, token).ToString(OutputFormat.Json)),
            ("rank", (progress, token) =>
                ParametricMatrix.Parse("a, b\nb, a").Rank(null, progress, token).ToString(OutputFormat.Json)
            ),
        ];
        foreach ((string definition, Func<IProgress<string>, CancellationToken, string> run) in analyses)
        {
            string[] partial =
            [
                .. Enumerable
                    .Range(1, 4)
                    .Select(stage => CancelledAt(stage, run))
                    .OfType<string>()
                    .Where(json => JsonNode.Parse(json)!["limit"] is not null),
            ];
            Assert.True(partial.Length > 0, $"{definition} gave no partial answer");
            foreach (string json in partial)
                yield return (definition, json);
        }
    }

    private static string? CancelledAt(int stage, Func<IProgress<string>, CancellationToken, string> run)
    {
        using var source = new CancellationTokenSource();
        try
        {
            return run(new Countdown(stage, source), source.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private sealed class Countdown(int stages, CancellationTokenSource source) : IProgress<string>
    {
        public void Report(string value)
        {
            if (--stages == 0)
                source.Cancel();
        }
    }
}
