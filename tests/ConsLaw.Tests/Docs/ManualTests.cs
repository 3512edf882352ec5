using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using ConsLaw.Cli;
using ConsLaw.Cli.Commands;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Docs;

/// <summary>Runs the examples of the manual and of the help. They use the current directory, so no other test may run beside them.</summary>
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public partial class ManualTests
{
    private const string Enzyme = "examples/michaelis-menten.ant";

    // How to make the files that examples take for granted.
    private static readonly (string Name, string Command)[] Placeholders =
    [
        ("model.xml", $"conslaw convert {Enzyme} --to sbml -o model.xml"),
        ("model.ant", $"conslaw convert {Enzyme} --to antimony -o model.ant"),
        ("proof.json", $"conslaw find {Enzyme} --certificate proof.json"),
        ("models", $"mkdir models; cp {Enzyme} examples/slow-release.ant models"),
        ("node1/results", $"conslaw batch {Enzyme} -o node1/results --shard 1/2"),
        ("node2/results", $"conslaw batch {Enzyme} -o node2/results --shard 2/2"),
    ];

    // A line of an earlier page need not run again, unless it may write a file or its output is shown.
    private static readonly HashSet<string> Passed = [];

    public static TheoryData<string> Pages => [.. ManualPage.Paths];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ThePagesExamplesWork(string page) => RunInTurn(ManualPage.Load(page).Examples);

    [Fact]
    public void TheHelpsExamplesWork() =>
        RunInTurn([
            .. CommandTree
                .Whole()
                .Subcommands.Cast<Subcommand>()
                .SelectMany(command => command.Examples)
                .Select(line => new Example(line)),
        ]);

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksResolve(string page) =>
        Assert.All(ManualPage.Load(page).Links.Where(link => !link.Contains(':', StringComparison.Ordinal)), link =>
        {
            string[] parts = link.Split('#');
            string target = parts[0] is "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
            Assert.True(Path.Exists(Repository.PathOf(target)), $"There is no {target}.");
            if (parts is [_, var anchor])
                Assert.Contains(anchor, ManualPage.Load(target).Anchors);
        });

    [Fact]
    public void TheConventionsAreFollowed()
    {
        var page = new ManualPage(
            """
            Run `conslaw find a.ant`, or `conslaw find MODEL`; `conslaw check` is [next](b.md#c).

                $ echo 1 | conslaw rank -
                first

                  second
                $ dotnet test
                other

            <!-- not run: it needs a cluster -->
            ```
            conslaw merge parts
            ```
            ```sh
            conslaw find \
                b.ant
            ```
            """
        );

        Assert.Equal(
            ["conslaw find a.ant", "echo 1 | conslaw rank -", "conslaw find b.ant"],
            page.Examples.Select(example => example.Command)
        );
        Assert.Equal(["first", "", "  second"], page.Examples[1].Output);
        Assert.Equal(["b.md#c"], page.Links);
        Assert.Equal(
            [true, true, false, false],
            ((string[])["a\n…\nd", "…\nc\n…", "a\nb", "…\nb"]).Select(shown => Shows(shown, "a\nb\nc\nd"))
        );
    }

    [GeneratedRegex("""^conslaw( +("[^"$\\`]*"|[-\w./=,:+]+))*( +#.*)?$""")]
    private static partial Regex NeedsNoShell();

    [GeneratedRegex(@" +#( .*)?$")]
    private static partial Regex Comment();

    [GeneratedRegex(@"# .*exit status (\d)")]
    private static partial Regex Status();

    [GeneratedRegex(@"(?<=timeout )[\d.]+")]
    private static partial Regex TimeLimit();

    private static void RunInTurn(List<Example> examples)
    {
        using var folder = new TemporaryFolder();
        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder.Path;
        try
        {
            Directory.CreateDirectory("examples");
            foreach (string file in Repository.Files("examples"))
                File.Copy(file, Path.Combine("examples", Path.GetFileName(file)));
            Assert.All(examples, Check);
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    private static void Check(Example example)
    {
        string[] words = [.. example.Command.Split(' ').Select(word => word.TrimEnd('/'))];
        if (
            example.Output is null
            && !words.Intersect(["-o", "--output", "--certificate", ">"]).Any()
            && Passed.Contains(example.Command)
        )
            return;
        foreach (
            (_, string command) in Placeholders.Where(file => words.Contains(file.Name) && !Path.Exists(file.Name))
        )
            Assert.Equal("0", Run(command).Status);

        // No result may depend on how busy the machine is.
        (string status, string output) = Run(TimeLimit().Replace(example.Command, "3600"));
        Assert.True(
            status == (Status().Match(example.Command) is { Success: true } stated ? stated.Groups[1].Value : "0"),
            $"The exit status is {status}:\n{output}"
        );
        Assert.True(
            example.Output is null || Shows(string.Join('\n', example.Output), output),
            $"The output is:\n{output}"
        );
        Passed.Add(example.Command);
    }

    private static (string Status, string Output) Run(string command)
    {
        if (NeedsNoShell().IsMatch(command))
        {
            (ExitStatus status, string output, string errors) = CommandLine.Run(
                "",
                [.. CommandLineParser.SplitCommandLine(Comment().Replace(command, "")).Skip(1)]
            );
            return ($"{(int)status}", output + errors);
        }

        if (command.Contains("python3", StringComparison.Ordinal))
            Outside.Run("python3", ["--version"]);
        string both = Outside.Run(
            "bash",
            [
                "-o",
                "pipefail",
                "-c",
                $"PATH=$0:$PATH; exec 2>&1\n{command}\nprintf '\\n%d' $?",
                AppContext.BaseDirectory,
            ]
        );
        return (both[(both.LastIndexOf('\n') + 1)..], both[..both.LastIndexOf('\n')]);
    }

    // An ellipsis stands for any text.
    private static bool Shows(string shown, string output) =>
        Regex.IsMatch(
            output.TrimEnd(),
            $@"\A{string.Join(".*", shown.TrimEnd().Split('…').Select(Regex.Escape))}\z",
            RegexOptions.Singleline
        );
}
