using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The program as a batch's child process. It reads command lines, runs each as if it had been typed, and replies
/// with the exit status and the two outputs, all as one JSON object on a line. It writes no file, and ends with
/// its input, so a batch that is killed leaves nothing running.
/// </summary>
internal sealed class Worker
{
    /// <summary>The one argument that starts it.</summary>
    public const string Argument = "--batch-worker";

    // The bytes that one model may leave on the heap, where they would count against the next one's memory limit.
    private const long MostGarbage = 32 * ModelLimits.Megabyte;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(1);

    private readonly Terminal terminal;
    private volatile Func<bool>? interrupt;

    private Worker(Terminal terminal) => this.terminal = terminal;

    // The input is read while an analysis runs on another thread, so that its end is noticed at once.
    public static ExitStatus Run(Terminal terminal)
    {
        var worker = new Worker(terminal);
        var calls = new BlockingCollection<string[]>();
        var server = new Thread(() => worker.Serve(calls.GetConsumingEnumerable())) { IsBackground = true };
        server.Start();
        using var input = new StreamReader(terminal.OpenInput(), Encoding.UTF8);
        while (Json.TryRead(input.ReadLine(), json => json.Texts("arguments")) is { } arguments)
            calls.Add(arguments);

        // An interrupted analysis ends its solver too.
        calls.CompleteAdding();
        worker.interrupt?.Invoke();
        server.Join(TimeToStop);
        return ExitStatus.Answered;
    }

    private void Serve(IEnumerable<string[]> calls)
    {
        foreach (string[] arguments in calls)
        {
            terminal.WriteOutput(Reply(arguments));
            if (GC.GetTotalMemory(forceFullCollection: false) > MostGarbage)
                GC.Collect();
        }
    }

    private string Reply(string[] arguments)
    {
        var output = new StringBuilder();
        var errors = new StringBuilder();
        var captured = new Terminal(() => Stream.Null, text => output.Append(text), text => errors.Append(text))
        {
            OnInterrupt = Listen,
        };
        ExitStatus status = Application.Run(arguments, captured);
        return JsonText.Object(indented: false, Write);

        void Write(Utf8JsonWriter json)
        {
            json.WriteNumber("status", (int)status);
            json.WriteString("output", output.ToString());
            json.WriteString("errors", errors.ToString());
        }
    }

    private IDisposable? Listen(Func<bool> handler)
    {
        interrupt = handler;
        return null;
    }
}
