using System.Net;
using System.Net.Sockets;

namespace ConsLaw.Tests.Support;

/// <summary>Serves a folder on the loopback interface, with the gzipped twin of each file that has one.</summary>
internal sealed class StaticServer : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly string folder;
    private long bytesSent;

    public StaticServer(string folder)
    {
        this.folder = Path.GetFullPath(folder);
        Address = $"http://127.0.0.1:{FreePort()}/";
        listener.Prefixes.Add(Address);
        listener.Start();
        _ = Task.Run(Serve);
    }

    public string Address { get; }

    public long BytesSent => Interlocked.Read(ref bytesSent);

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public void Dispose() => listener.Close();

    private static string TypeOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".wasm" => "application/wasm",
            _ => "application/octet-stream",
        };

    // It ends with the exception that closing the listener causes.
    private async Task Serve()
    {
        while (true)
        {
            HttpListenerContext context = await listener.GetContextAsync();
            _ = Task.Run(() => Answer(context));
        }
    }

    private void Answer(HttpListenerContext context)
    {
        string name = context.Request.Url!.AbsolutePath.TrimStart('/');
        string path = Path.GetFullPath(name.Length == 0 ? "index.html" : name, folder);
        HttpListenerResponse response = context.Response;
        if (!path.StartsWith(folder, StringComparison.Ordinal) || !File.Exists(path))
        {
            response.StatusCode = (int)HttpStatusCode.NotFound;
            response.Close();
            return;
        }

        response.ContentType = TypeOf(path);
        if (File.Exists($"{path}.gz"))
        {
            path += ".gz";
            response.AddHeader("Content-Encoding", "gzip");
        }

        byte[] content = File.ReadAllBytes(path);
        Interlocked.Add(ref bytesSent, content.Length);
        response.Close(content, willBlock: true);
    }
}
