using System.Diagnostics;
using ConsLaw.Tests.Support;

namespace ConsLaw.Benchmarks;

/// <summary>
/// A cold load of the published site in a folder, with Lotka–Volterra in the address. The time runs from the request for the
/// page, in a Chromium with a new profile, until the page takes the title of its report.
/// </summary>
internal static class PageSuite
{
    private const string Model = "x' = a*x - b*x*y; y' = d*x*y - c*y; a = 1; b = 1; c = 1; d = 1; x = 2; y = 1";
    private const int Runs = 3;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static void Run(string folder)
    {
        Table.Header("Run", "Download, gzipped", "Until the answer");
        for (int run = 1; run <= Runs; run++)
        {
            using var server = new StaticServer(folder);
            double seconds = Load($"{server.Address}#model={Uri.EscapeDataString(Model)}", server);
            Table.Row(run, $"{server.BytesSent / 1e6:0.00} MB", Table.Time(seconds));
        }
    }

    private static double Load(string address, StaticServer server)
    {
        DirectoryInfo profile = Directory.CreateTempSubdirectory("conslaw-");
        int port = StaticServer.FreePort();
        string[] arguments =
        [
            .. "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".Split(' '),
            .. "--disable-component-update --disable-sync --log-level=3".Split(' '),
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={profile.FullName}",
            $"--remote-debugging-port={port}",
            address,
        ];
        using Process chromium = Process.Start(
            new ProcessStartInfo("chromium", arguments) { RedirectStandardError = true }
        )!;
        chromium.BeginErrorReadLine();
        try
        {
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            SecondsUntil(() => server.BytesSent > 0);
            return SecondsUntil(() =>
                client
                    .GetStringAsync($"http://127.0.0.1:{port}/json")
                    .Result.Contains(": conservation laws", StringComparison.Ordinal)
            );
        }
        finally
        {
            chromium.Kill(entireProcessTree: true);
            chromium.WaitForExit();
            profile.Delete(recursive: true);
        }
    }

    private static double SecondsUntil(Func<bool> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!holds())
        {
            if (clock.Elapsed > Patience)
                throw new TimeoutException("The page gives no answer.");
            Thread.Sleep(Pause);
        }

        return clock.Elapsed.TotalSeconds;
    }
}
