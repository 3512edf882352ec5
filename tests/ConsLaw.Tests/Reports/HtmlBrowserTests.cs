using System.Security;
using ConsLaw.Tests.Support;
using Microsoft.Playwright;

namespace ConsLaw.Tests.Reports;

public sealed class HtmlBrowserTests(Browser browser) : IClassFixture<Browser>
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ButtonsCopyLatexFromAFile(bool hasClipboard)
    {
        (IPage page, List<string> faults) = await browser.Open(
            HtmlReportTests.Html(HtmlReportTests.Enzyme),
            new() { Permissions = ["clipboard-read", "clipboard-write"] }
        );
        if (!hasClipboard)
            await page.EvaluateAsync(
                "() => { navigator.clipboard.writeText = () => Promise.reject(new Error('refused')); }"
            );

        Assert.Equal(@"E + \mathrm{ES}", await Copied(page.Locator(".laws button").First));
        Assert.Equal(
            "\\begin{align*}\n  T_{1} &= E + \\mathrm{ES} = \\frac{3}{2} \\\\\n  T_{2} &= \\mathrm{ES} + P + S = 10\n\\end{align*}\n",
            await Copied(page.Locator("#laws .heading button"))
        );
        Assert.Contains(
            @"\frac{dP}{dt} &= \mathrm{kcat}\,\mathrm{ES}",
            await Copied(page.Locator("#reduced .heading button")),
            StringComparison.Ordinal
        );
        Assert.Empty(faults);

        async Task<string> Copied(ILocator button)
        {
            await button.ClickAsync();
            await page.WaitForFunctionAsync("() => document.getElementById('status').textContent == 'Copied'");
            return await page.EvaluateAsync<string>(
                "() => { document.getElementById('status').textContent = ''; return navigator.clipboard.readText(); }"
            );
        }
    }

    [Fact]
    public async Task WithoutScriptsTheLatexIsOnThePage()
    {
        (IPage page, List<string> faults) = await browser.Open(
            HtmlReportTests.Html(HtmlReportTests.Enzyme),
            new() { JavaScriptEnabled = false, ColorScheme = ColorScheme.Dark }
        );
        Assert.Equal(0, await page.Locator("button:visible").CountAsync());
        Assert.Equal(2, await page.Locator("details.source:visible").CountAsync());
        Assert.Equal("T1=E+ES=1.5", await page.Locator(".laws .formula").First.TextContentAsync());
        Assert.Equal(4, await page.Locator("svg[role=img]:visible:has(> title)").CountAsync());
        Assert.Empty(faults);
    }

    [Fact]
    public async Task TwoHundredSpeciesFitAPhoneAndADesk()
    {
        // One pool of 180 species, and ten enzymes that share a complex with it.
        string model = string.Join(
            '\n',
            [
                .. Enumerable.Range(1, 179).Select(i => $"s{i} -> s{i + 1}; k*s{i}"),
                .. Enumerable
                    .Range(1, 10)
                    .Select(i => $"s{17 * i} + e{i} -> c{i}; k*s{17 * i}*e{i} - c{i}; e{i} = 1; c{i} = 0"),
                .. Enumerable.Range(1, 180).Select(i => $"s{i} = {i % 7}; s{i} is \"phosphorylated form {i}\""),
                "k = 1",
            ]
        );
        string html = HtmlReportTests.Html(
            model,
            new()
            {
                Degree = 1,
                Duration = 0.1,
                Steps = 4,
                Tolerance = 1e-4,
            }
        );
        Assert.InRange(html.Length, 0, 1_000_000);
        (IPage page, List<string> faults) = await browser.Open(html);
        await page.EvaluateAsync("() => document.querySelectorAll('details').forEach(details => details.open = true)");
        Assert.Equal(200, await page.Locator("#pools text.end").CountAsync());
        Assert.Equal(210, await page.Locator("#pools circle").CountAsync());
        Assert.Equal(0, await page.Locator(".notice").CountAsync());
        foreach (int width in new[] { 1200, 360 })
        {
            await page.SetViewportSizeAsync(width, 800);
            Assert.Empty(
                await page.EvaluateAsync<string[]>(
                    "() => [...document.querySelectorAll('html, .formula')].filter(box => box.scrollWidth > box.clientWidth).map(box => box.textContent.slice(0, 80))"
                )
            );
        }

        Assert.Empty(faults);
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("\"'></style></title>]]>&amp;(-")]
    public async Task NamesStayText(string name)
    {
        string quoted = SecurityElement.Escape(name),
            math = "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">";
        string html = HtmlReportTests.Html(
            $"""
            <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="m" name="{quoted}">
              <listOfCompartments><compartment id="c1" name="in {quoted}" size="1"/></listOfCompartments>
              <listOfSpecies><species id="s1" name="{quoted}" compartment="c1" initialAmount="1"/><species id="s2" compartment="c1" initialAmount="0"/></listOfSpecies>
              <listOfReactions><reaction id="r1" name="{quoted}">
                <listOfReactants><speciesReference species="s1"/></listOfReactants><listOfProducts><speciesReference species="s2"/></listOfProducts>
                <kineticLaw>{math}<ci>s1</ci></math></kineticLaw>
              </reaction></listOfReactions>
              <listOfEvents><event id="e1" name="{quoted}">
                <trigger>{math}<apply><gt/><ci>s2</ci><cn>0.5</cn></apply></math></trigger>
                <listOfEventAssignments><eventAssignment variable="s1">{math}<cn>2</cn></math></eventAssignment></listOfEventAssignments>
              </event></listOfEvents>
            </model></sbml>
            """
        );
        (IPage page, List<string> faults) = await browser.Open(html);
        Assert.Equal($"{name}: conservation laws", await page.TitleAsync());
        Assert.Equal(name, await page.Locator("h1").TextContentAsync());
        Assert.Contains($"[{name}]", await page.Locator("#laws mi").AllTextContentsAsync());
        Assert.Contains($"[{name}]", await page.Locator("#reduced mi").AllTextContentsAsync());
        Assert.Contains(name, await page.Locator(".laws .note").TextContentAsync(), StringComparison.Ordinal);
        Assert.Contains(name, await page.Locator("#pools desc").TextContentAsync(), StringComparison.Ordinal);
        Assert.Contains(name, await page.Locator(".legend li").AllTextContentsAsync());
        Assert.Contains(
            @"\textgreater{}",
            await page.Locator(".laws button").GetAttributeAsync("data-latex"),
            StringComparison.Ordinal
        );
        Assert.Equal(2, await page.Locator("script, style").CountAsync());
        Assert.Empty(faults);
    }
}
