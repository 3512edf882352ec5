using ConsLaw.Tests.Support;
using Microsoft.Playwright;

namespace ConsLaw.Tests.Web;

/// <summary>The published site in the folder that CONSLAW_SITE names, in Chromium.</summary>
public sealed class PageTests : IClassFixture<Browser>, IDisposable
{
    private const string Predation = "x' = a*x - x*y; y' = x*y - y; a = 2; x = 1; y = 1";

    private readonly Browser browser;
    private readonly StaticServer server;

    public PageTests(Browser browser)
    {
        string? site = Environment.GetEnvironmentVariable("CONSLAW_SITE");
        Outside.Require(Directory.Exists(site), "CONSLAW_SITE names no published site");
        this.browser = browser;
        server = new(site!);
    }

    public void Dispose() => server.Dispose();

    private static Task Status(IPage page, string text) =>
        page.Locator("#status", new() { HasText = text }).WaitForAsync();

    private static async Task Type(IPage page, string model)
    {
        await page.FillAsync("#model", model);
        await page.PressAsync("#model", "Control+Enter");
    }

    private static async Task<string> Laws(IPage page)
    {
        await Status(page, "Done.");
        return await page.Locator("#result #laws").InnerTextAsync();
    }

    [Fact]
    public async Task EachExampleGetsAReportAndNothingIsAskedOfAnotherHost()
    {
        (IPage page, List<string> faults) = await browser.Visit(server.Address);
        foreach (
            string name in Repository.Files("examples", "*.ant").Select(file => Path.GetFileNameWithoutExtension(file))
        )
        {
            await page.SelectOptionAsync("#examples", new SelectOptionValue { Label = name });
            Assert.Contains("Conservation laws", await Laws(page));
            Assert.Equal(
                await File.ReadAllTextAsync(
                    Repository.PathOf($"examples/{name}.ant"),
                    TestContext.Current.CancellationToken
                ),
                await page.InputValueAsync("#model")
            );
        }

        Assert.Empty(faults);
    }

    [Fact]
    public async Task TheAddressHoldsTheModelAndThePageFitsADarkPhone()
    {
        (IPage first, _) = await browser.Visit(server.Address);
        await Type(first, Predation);
        var phone = new BrowserNewContextOptions
        {
            ViewportSize = new() { Width = 360, Height = 700 },
            ColorScheme = ColorScheme.Dark,
        };
        (IPage page, List<string> faults) = await browser.Visit(
            await first.EvaluateAsync<string>("location.href"),
            phone
        );

        Assert.Contains("ln", await Laws(page));
        Assert.Equal(Predation, await page.InputValueAsync("#model"));
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= 360"));
        Assert.Equal(
            "rgb(20, 24, 29)",
            await page.EvaluateAsync<string>("getComputedStyle(document.body).backgroundColor")
        );
        await page.ClickAsync("#result nav a >> nth=1");
        Assert.Contains("#model=", await page.EvaluateAsync<string>("location.href"));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task ADroppedFileIsReducedAndItsNamesStayText()
    {
        const string Hostile = "<img src=x onerror=alert(1)>";
        string sbml = Model
            .Parse($"s1 -> s2; k*s1\nk = 1; s1 = 1; s2 = 0\ns1 is \"{Hostile}\"")
            .ToString(ModelFormat.Sbml, cancellationToken: TestContext.Current.CancellationToken);
        (IPage page, List<string> faults) = await browser.Visit(server.Address);
        await page.EvaluateAsync(
            """
            ([text, name]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
            }
            """,
            new[] { sbml, $"{Hostile}.xml" }
        );

        await Laws(page);
        Assert.Contains("onerror=alert(1)>", await page.Locator("#result main").TextContentAsync());
        Assert.Equal(0, await page.Locator("img").CountAsync());
        IDownload download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("[data-task=exact]"));
        Model reduced = Model.Load(await download.PathAsync());
        Assert.Single(reduced.Quantities, quantity => quantity.Assignment is not null);
        Assert.Empty(faults);
    }

    [Fact]
    public async Task AFaultPointsAtItsLine()
    {
        (IPage page, _) = await browser.Visit(server.Address);
        await Type(page, "x' = y\ny' = <b>x</b>");
        await page.Locator("#fault").WaitForAsync();
        Assert.StartsWith("model:2:6:", await page.InnerTextAsync("#fault p"));
        Assert.Equal("y' = <b>x</b>\n     ^", await page.InnerTextAsync("#fault pre"));
        Assert.Equal(7, await page.EvaluateAsync<int>("document.activeElement.selectionStart"));
    }

    [Fact]
    public async Task LongWorkShowsItsStageAndCanBeStopped()
    {
        (IPage page, List<string> faults) = await browser.Visit(server.Address);
        await Type(page, "x' = 1e7*y; y' = -1e7*x; x = 1; y = 0");
        await Status(page, "Working: ");
        await page.ClickAsync("#stop");
        await Status(page, "Stopped.");
        await Type(page, Predation);
        Assert.Contains("ln", await Laws(page));
        Assert.Empty(faults);
    }
}
