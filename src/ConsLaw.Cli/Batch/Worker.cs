using System.Collections.Concurrent;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The program as a batch's child process. It reads command lines, runs each as if it had been typed, and replies
/// with the exit status and the two outputs, all as one JSON object on a line. It writes no file, and ends with
/// its input, so a batch that is killed leaves nothing running.
/// </summary>
internal static class Worker
{
    /// <summary>The one argument that starts it.</summary>
    public const string Argument = "--batch-worker";

    private const long MostGarbage = 32_000_000;

    public static ExitStatus Run(Terminal terminal)
    {
        var calls = new BlockingCollection<string[]>();
        Func<bool>? interrupt = null;
        var server = new Thread(Serve) { IsBackground = true };
        server.Start();
        using var input = new StreamReader(terminal.OpenInput(), Encoding.UTF8);
        while (Json.TryRead(input.ReadLine(), json => json.Texts("arguments")) is { } arguments)
            calls.Add(arguments);

        // An interrupted analysis ends its solver too.
        calls.CompleteAdding();
        Volatile.Read(ref interrupt)?.Invoke();
        server.Join(TimeSpan.FromSeconds(1));
        return ExitStatus.Answered;

        void Serve()
        {
            foreach (string[] arguments in calls.GetConsumingEnumerable())
            {
                StringBuilder output = new(),
                    errors = new();
                ExitStatus status = Application.Run(
                    arguments,
                    new(() => Stream.Null, text => output.Append(text), text => errors.Append(text))
                    {
                        OnInterrupt = Listen,
                    }
                );
                terminal.WriteOutput(JsonText.Object(indented: false, json =>
                    {
                        json.WriteNumber("status", (int)status);
                        json.WriteString("output", output.ToString());
                        json.WriteString("errors", errors.ToString());
                    }));
                if (GC.GetTotalMemory(forceFullCollection: false) > MostGarbage)
                    GC.Collect();
            }
        }

        IDisposable? Listen(Func<bool> handler)
        {
            Volatile.Write(ref interrupt, handler);
            return null;
        }
    }
}
