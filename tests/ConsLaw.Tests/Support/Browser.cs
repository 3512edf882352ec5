using Microsoft.Playwright;

namespace ConsLaw.Tests.Support;

/// <summary>The Chromium on the PATH, started at its first use and shared by the tests of a class.</summary>
public sealed class Browser : IAsyncDisposable
{
    private readonly TemporaryFolder folder = new();
    private IPlaywright? driver;
    private IBrowser? chromium;

    /// <summary>Opens HTML from a file.</summary>
    public Task<(IPage Page, List<string> Faults)> Open(string html, BrowserNewContextOptions? options = null) =>
        Visit(new Uri(folder.Write($"{Guid.NewGuid()}.html", html)).AbsoluteUri, options);

    /// <summary>The list collects console messages, uncaught errors, dialogs, and requests for anything that is not below the address.</summary>
    public async Task<(IPage Page, List<string> Faults)> Visit(string address, BrowserNewContextOptions? options = null)
    {
        string program = Outside.Find("chromium");
        driver ??= await Playwright.CreateAsync();
        chromium ??= await driver.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
        string root = address.Split('#')[0];
        IPage page = await (await chromium.NewContextAsync(options)).NewPageAsync();
        page.SetDefaultTimeout(120_000);
        var faults = new List<string>();
        page.Console += (_, message) => faults.Add(message.Text);
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) =>
        {
            faults.Add(dialog.Message);
            dialog.DismissAsync();
        };
        page.Request += (_, request) =>
            faults.AddRange(request.Url.StartsWith(root, StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(address);
        return (page, faults);
    }

    public async ValueTask DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();
        driver?.Dispose();
        folder.Dispose();
    }
}
