using System.Text.Json.Nodes;
using ConsLaw.Cli;
using ConsLaw.Cli.Batch;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Batch;

public sealed class BatchTests : IDisposable
{
    private readonly BatchBench bench = new();

    public static TheoryData<string> Analyses => [.. SummaryColumns.Commands];

    public void Dispose() => bench.Dispose();

    [Theory]
    [MemberData(nameof(Analyses))]
    public void AResultIsTheCommandsAnswerAndAFaultyModelIsRefused(string analysis)
    {
        string text = analysis switch
        {
            "rank" => "a, b\nb, a",
            "balance" => "A -> 2 B;",
            _ => BatchBench.Decay,
        };
        string model = bench.Add("good", text);
        bench.Add("bad", "x' = (");

        (ExitStatus status, string output, string errors) = bench.Run("--analysis", analysis, "--threads", "1");

        Assert.Equal((ExitStatus.Answered, ""), (status, errors));
        Assert.Contains("2 models: 1 answered, 1 refused.", output, StringComparison.Ordinal);
        Assert.Equal(["bad refused", "good answered"], bench.Summary("model status"));
        Assert.Contains("bad:1:", (string?)bench.Result("bad")["batch"]!["message"], StringComparison.Ordinal);
        PublishedSchema.AssertValid("batchResult", bench.Text("bad"));
        PublishedSchema.AssertValid("batchResult", bench.Text("good"));
        JsonObject answer = bench.Result("good").AsObject();
        answer.Remove("batch");
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(CommandLine.Run("", analysis, model, "--format", "json").Output), answer)
        );
    }

    [Fact]
    public void OfTheJsonFilesInAFolderOnlyCobraModelsAreTaken()
    {
        bench.Add("network.json", File.ReadAllText(Repository.PathOf("tests/seeds/cobra/small.json")));
        bench.Add("settings.json", """{"colour": "red"}""");
        Assert.Equal(ExitStatus.Answered, bench.Run("--analysis", "network").Status);
        Assert.Equal(["network.json 3"], bench.Summary("model reactions"));
    }

    [Theory]
    [InlineData("--numeric", "1 0")]
    [InlineData("--polynomial", "0 0")]
    [InlineData("--time-dependent", "1 1")]
    public void TheSummaryCountsTheLawsThatAreNotPolynomials(string option, string counts)
    {
        bench.Add("decays", option == "--numeric" ? "x' = x*(1 - y); y' = y*(x - 1)" : "x' = -a*x; y' = -b*y");
        Assert.Equal(ExitStatus.Answered, bench.Run(option).Status);
        Assert.Equal([counts], bench.Summary("otherLaws timeLaws"));
        string[] listed = [.. bench.Summary("otherExpressions"), .. bench.Summary("timeExpressions")];
        Assert.Equal(counts, string.Join(' ', listed.Select(laws => laws.Length == 0 ? 0 : 1)));
    }

    [Fact]
    public void OnlyAChangedModelOrOptionOrADamagedResultIsDoneAgain()
    {
        Array.ForEach(["a", "b", "c"], name => bench.Add(name));
        string[] Redone(params string[] options)
        {
            bench.Mark();
            Assert.Equal(ExitStatus.Answered, bench.Run([.. options, "--threads", "1"]).Status);
            return bench.Redone();
        }

        Assert.Equal(["a", "b", "c"], Redone("--degree", "2", "--numeric", "--set", "x=1", "--set", "y=2"));
        Assert.Empty(Redone("--numeric", "--set=y=2", "--set=x=1", "--degree=2", "--timeout", "500"));
        bench.Add("a", "x' = -k*x; y' = k*y");
        File.WriteAllText(Path.Combine(bench.Results, "c.json"), bench.Text("c")[..200]);
        Assert.Equal(["a", "c"], Redone("--degree", "2", "--numeric", "--set", "x=1", "--set", "y=2"));
        Assert.Equal(["a 0 1 x*y", "b 1 0 x + y", "c 1 0 x + y"], bench.Summary("model linear monomial expressions"));
        File.Delete(Path.Combine(bench.Models, "b"));
        Assert.Equal(["a", "c"], Redone("--degree", "3", "--numeric"));
        Assert.Equal(["a 3", "c 3"], bench.Summary("model degree"));
    }

    [Fact]
    public void AModelAtItsMemoryLimitIsDoneAgainOnlyWithMore()
    {
        bench.Add(
            "large",
            string.Join(
                "\n",
                Enumerable.Range(0, 40).Select(i => $"x{i}' = k{(i + 1) % 40}*x{(i + 1) % 40}^2 - k{i}*x{i}^2")
            ) + "\nu' = v; v' = -u"
        );
        bench.Add("small");

        Assert.Equal(ExitStatus.LimitReached, bench.Run("--degree", "9", "--memory", "30").Status);

        Assert.Equal(["large partial", "small answered"], bench.Summary("model status"));
        Assert.Contains("30 MB", bench.Summary("message")[0], StringComparison.Ordinal);
        bench.Mark();
        Assert.Equal(ExitStatus.LimitReached, bench.Run("--degree", "9", "--memory", "30").Status);
        Assert.Empty(bench.Redone());
        bench.Run("--degree", "9", "--memory", "35");
        Assert.Equal(["large"], bench.Redone());
    }

    [Fact]
    public void ModelsAreFoundAtAnyDepthAndNamedApart()
    {
        Array.ForEach(
            [
                "one/m.ant",
                "two/m.ant",
                "two/deep/n.any",
                "two/base/odes.txt",
                "two/base/parameters.txt",
                "two/README",
                "two/plot.png",
                "two/.git/HEAD",
                "two/old/.batch/x",
                "two/old/y",
                "two/old/y.json",
            ],
            name => bench.Add(name)
        );
        string[] Names(string[] include, params string[] paths) =>
            [
                .. new ModelSearch(include)
                    .In(paths.Select(path => Path.Combine(bench.Models, path)))
                    .Select(model => model.Name),
            ];
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(Path.Combine(bench.Models, "two", "deep", "loop"), "..");
            Directory.CreateSymbolicLink(Path.Combine(bench.Models, "link"), "two/deep");
            Assert.Equal(["n.any"], Names(["*.any"], "link", "two"));
        }

        Assert.Equal(
            ["base", "deep/n.any", "m.ant", "old/y"],
            Names([], "two", "two/m.ant", "two/", "two/base/odes.txt")
        );
        Assert.Equal(["one/m.ant", "two/m.ant"], Names(["*.ant"], "two", "one"));
        Assert.Equal(["README", "base"], Names([], "two/base/odes.txt", "two/README"));
        Assert.Equal(["y"], Names(["*"], "two/old"));
    }

    [Fact]
    public void AModelThatChangesDuringTheBatchIsDoneAgain()
    {
        bench.Add("a");
        string edit = $"echo \"u' = v; v' = -u\" >'{bench.Models}/a'; exec \"$@\"";
        bench.Run(terminal =>
            terminal with
            {
                Program = () => [Outside.Find("sh"), "-c", edit, "sh", .. CommandLine.Program],
            }
        );
        Assert.Equal(["u^2 + v^2"], bench.Summary("expressions"));
        bench.Add("a");
        bench.Run();
        Assert.Equal(["x + y"], bench.Summary("expressions"));
    }

    [Fact]
    public void IfEveryModelIsRefusedTheCallIsAtFault()
    {
        bench.Add("a");
        Assert.Equal(ExitStatus.BadInput, bench.Run("--set", "k=abc").Status);
    }

    [Theory]
    [InlineData("--set kk=1")]
    [InlineData("--set k=1,5")]
    [InlineData("--scale 10")]
    [InlineData("--small eps")]
    [InlineData("--analysis check --law z")]
    public void ACallThatEveryModelRefusesLeavesTheFolderAsItWas(string options)
    {
        Array.ForEach(["a", "b"], name => bench.Add(name));
        bench.Add("bad", "x' = (");
        bench.Run();
        string[] before = AllTexts();

        (ExitStatus status, string output, string errors) = bench.Run(options.Split(' '));

        Assert.Equal(ExitStatus.BadInput, status);
        Assert.Contains("3 refused", output, StringComparison.Ordinal);
        Assert.Contains("keeps its earlier results", errors, StringComparison.Ordinal);
        Assert.Equal(before, AllTexts());

        string[] AllTexts() =>
            [.. Directory.GetFiles(bench.Results, "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
    }

    [Theory]
    [InlineData("1/1")]
    [InlineData("1/2", "2/2")]
    public void ARefusalNeverReplacesAnAnswerAboutTheSameContent(params string[] shards)
    {
        bench.Add("a");
        bench.Add("b", "x' = -j*x; y' = j*x");
        bench.Run();
        bench.Mark();

        Array.ForEach(shards, shard => bench.Run("--set", "j=1", "--shard", shard));
        CommandLine.Run("", "merge", bench.Results);

        Assert.Equal(["a refused", "b answered"], bench.Summary("model status"));
        Assert.Equal(["b"], bench.Redone());
        bench.Run();
        Assert.Equal(["a answered", "b answered"], bench.Summary("model status"));
        Assert.Equal(["b"], bench.Redone());
    }

    [Fact]
    public void AModelThatBecomesFaultyLosesItsAnswer()
    {
        bench.Add("a");
        bench.Run();
        bench.Add("a", "x' = (");
        bench.Run();
        Assert.Equal("refused", (string?)bench.Result("a")["batch"]!["status"]);
    }

    [Fact]
    public void AnOdeBaseFolderChangesWithItsValues()
    {
        bench.Add("base/odes.txt");
        var model = new ModelFile("base", Path.GetDirectoryName(bench.Add("base/parameters.txt", "k = 1;"))!);
        string? before = model.Measure().Digest;
        bench.Add("base/parameters.txt", "k = 2;");
        Assert.NotEqual(before, model.Measure().Digest);
    }

    [Fact]
    public void AwkwardNamesStayText()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows refuses these names.");
        string longest = new('n', 255);
        Array.ForEach(["-x", "=1+1", "a,\"b\"\nç\e", longest], name => bench.Add(name));
        Assert.Equal(ExitStatus.Answered, bench.Run("--threads", "1").Status);
        Assert.Equal(
            ["'-x answered", "'=1+1 answered", "a,\"b\" ç  answered", $"{longest} answered"],
            bench.Summary("model status")
        );
    }

    [Theory]
    [InlineData("--analysis simulate", "one of find, check")]
    [InlineData("--analysis check --moieties", "no option '--moieties'. See 'conslaw check --help'")]
    [InlineData("--cut 1", "--cut needs time scales")]
    [InlineData("--degree 0", "from 1 to 1000")]
    [InlineData("--format text", "no option '--format'")]
    [InlineData("--shard 3/2", "I from 1 to N")]
    [InlineData("--shard 0/2", "I from 1 to N")]
    [InlineData("--include *.xml", "there is no model in")]
    [InlineData("missing", "missing: there is no such file or folder")]
    public void ABadCallWritesNothing(string options, string cause)
    {
        bench.Add("a");
        (ExitStatus status, string output, string errors) = bench.Run(options.Split(' '));
        Assert.Equal((ExitStatus.BadInput, "", false), (status, output, Directory.Exists(bench.Results)));
        Assert.Contains(cause, errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AFolderThatIsAFileOrInUseIsRefused()
    {
        string model = bench.Add("a");
        Assert.Contains(
            "cannot serve as a batch's folder",
            CommandLine.Run("", "batch", model, "-o", model).Errors,
            StringComparison.Ordinal
        );
        using (new BatchFolder(bench.Results).Claim(Shard.Whole))
            Assert.Contains("another conslaw is writing", bench.Run().Errors, StringComparison.Ordinal);
    }
}
