using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// Runs one model after another in a <see cref="Worker"/>, which spares each the start of a process and the
/// work of the JIT. After a model that did not end normally the process is replaced, so none pays for another.
/// </summary>
/// <param name="program">The words that start conslaw.</param>
/// <param name="limits">The limits of each model.</param>
internal sealed class WorkerProcess(IReadOnlyList<string> program, ModelLimits limits) : IDisposable
{
    // Time for a worker to end by itself once its input is closed.
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(2);

    // Ctrl-C reaches the workers too, and may end one this long before the batch has noticed.
    private static readonly TimeSpan InterruptLag = TimeSpan.FromMilliseconds(200);

    // A dead worker's standard error may be held open by a process that it started.
    private static readonly TimeSpan TimeForLastWords = TimeSpan.FromSeconds(1);

    private static readonly Outcome Overrun = new(
        ModelStatus.Stopped,
        null,
        "it overran the time limit, and was ended. Allow more time with --timeout."
    );

    private Process? process;
    private Task<string>? complaints;

    /// <exception cref="OperationCanceledException">The batch was interrupted.</exception>
    public Outcome Run(string[] arguments, CancellationToken cancellation)
    {
        // One that was killed between two models has cost neither.
        if (process?.HasExited == true)
            Dispose();
        Process child = process ??= Start();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limits.Deadline);
        Outcome? outcome;
        using (deadline.Token.Register(() => child.Kill(entireProcessTree: true)))
            outcome = Json.TryRead(Exchange(child, arguments), OutcomeOf);
        outcome ??= deadline.IsCancellationRequested ? Overrun : Death(child, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (outcome.Status is ModelStatus.Stopped or ModelStatus.Crashed)
            Dispose();
        return outcome;
    }

    public void Dispose()
    {
        if (process is null)
            return;
        try
        {
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It is gone already.
        }

        if (!process.WaitForExit(TimeToExit))
            process.Kill(entireProcessTree: true);
        process.Dispose();
        process = null;
    }

    private static string? Exchange(Process child, string[] arguments)
    {
        try
        {
            child.StandardInput.Write(
                JsonText.Object(indented: false, json => json.WriteTexts("arguments", arguments))
            );
            return child.StandardOutput.ReadLine();
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static Outcome OutcomeOf(JsonElement reply)
    {
        string output = reply.Text("output");
        string message = WithoutPrefix(reply.Text("errors")).Trim();
        var status = (ExitStatus)reply.GetProperty("status").GetInt32();
        return status switch
        {
            ExitStatus.Answered => new(ModelStatus.Answered, output, null),
            ExitStatus.LimitReached when output.Length > 0 => new(ModelStatus.Partial, output, null),
            ExitStatus.LimitReached => new(ModelStatus.Stopped, null, message),
            ExitStatus.BadInput => new(ModelStatus.Refused, null, message),
            _ => new(ModelStatus.Crashed, null, message),
        };
    }

    private static string WithoutPrefix(string message) =>
        message.StartsWith(Application.MessagePrefix, StringComparison.Ordinal)
            ? message[Application.MessagePrefix.Length..]
            : message;

    private Outcome Death(Process child, CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(InterruptLag);
        child.Kill(entireProcessTree: true);
        child.WaitForExit();

        string errors = complaints!.Wait(TimeForLastWords, cancellation) ? complaints.Result : "";
        string firstLine = errors.Trim().Split('\n')[0].Trim().TrimEnd('.');
        string detail = firstLine.Length > 0 ? $" ({firstLine})" : "";
        return new(
            ModelStatus.Crashed,
            null,
            $"its process died with status {child.ExitCode}{detail}. "
                + "Run the batch again; if it recurs, lower --memory or report it with the model."
        );
    }

    private Process Start()
    {
        var plain = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(program[0], [.. program.Skip(1), Worker.Argument])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = plain,
            StandardOutputEncoding = plain,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"0x{limits.HeapBytes:x}" },
        };
        try
        {
            Process child = Process.Start(start)!;
            complaints = Task.Factory.StartNew(
                child.StandardError.ReadToEnd,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            return child;
        }
        catch (Win32Exception failure)
        {
            string cause = new Win32Exception(failure.NativeErrorCode).Message;
            throw new UsageException(
                $"{program[0]}: conslaw cannot start itself for a model ({cause}). Check the file, or lower --threads."
            );
        }
    }
}
