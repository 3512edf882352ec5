using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// Runs one model after another in a <see cref="Worker"/>, which spares each the start of a process and the
/// work of the JIT. After a model that did not end normally the process is replaced, so none pays for another.
/// </summary>
/// <param name="program">The words that start conslaw.</param>
/// <param name="limits">The limits of each model.</param>
internal sealed class WorkerProcess(IReadOnlyList<string> program, ModelLimits limits) : IDisposable
{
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
            outcome = Json.TryRead(Exchange(child, arguments), reply =>
                OutcomeOf(
                    (ExitStatus)reply.GetProperty("status").GetInt32(),
                    reply.Text("output"),
                    reply.Text("errors")
                )
            );
        outcome ??= deadline.IsCancellationRequested
            ? new(
                ModelStatus.Stopped,
                null,
                "it overran the time limit, and was ended. Allow more time with --timeout."
            )
            : Death(child, cancellation);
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

        if (!process.WaitForExit(TimeSpan.FromSeconds(2)))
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

    private static Outcome OutcomeOf(ExitStatus status, string output, string errors)
    {
        string message = (
            errors.StartsWith(Application.MessagePrefix, StringComparison.Ordinal)
                ? errors[Application.MessagePrefix.Length..]
                : errors
        ).Trim();
        return status switch
        {
            ExitStatus.Answered => new(ModelStatus.Answered, output, null),
            ExitStatus.LimitReached => output.Length > 0
                ? new(ModelStatus.Partial, output, null)
                : new(ModelStatus.Stopped, null, message),
            ExitStatus.BadInput => new(ModelStatus.Refused, null, message),
            _ => new(ModelStatus.Crashed, null, message),
        };
    }

    private Outcome Death(Process child, CancellationToken cancellation)
    {
        // Ctrl-C reaches the workers too, and may end one before the batch has noticed.
        cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
        child.Kill(entireProcessTree: true);
        child.WaitForExit();
        string last = complaints!.Wait(1000, cancellation)
            ? complaints.Result.Trim().Split('\n')[0].Trim().TrimEnd('.')
            : "";
        return new(
            ModelStatus.Crashed,
            null,
            $"its process died with status {child.ExitCode}{(last.Length > 0 ? $" ({last})" : "")}. Run the batch again; if it recurs, lower --memory or report it with the model."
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
            throw new UsageException(
                $"{program[0]}: conslaw cannot start itself for a model ({new Win32Exception(failure.NativeErrorCode).Message}). Check the file, or lower --threads."
            );
        }
    }
}
