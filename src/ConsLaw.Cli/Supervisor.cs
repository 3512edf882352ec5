using System.Diagnostics;

namespace ConsLaw.Cli;

/// <summary>
/// Runs work on a thread with a large stack, while the calling thread minds the time limit, Ctrl-C and the
/// progress line. Quick work ends within the first wait, and so pays for no timer, signal handler or thread pool.
/// </summary>
internal sealed class Supervisor(Terminal terminal, DateTimeOffset? deadline) : IDisposable
{
    private const int StackSize = 256 << 20;
    private const int TickMilliseconds = 50;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource cancellation = new();
    private readonly ProgressLine progress = new(terminal);
    private IDisposable? interrupts;
    private volatile bool interrupted;
    private volatile bool abandonable;

    public CancellationToken Cancellation => cancellation.Token;

    public IProgress<string> Progress => progress;

    private bool IsPastDeadline => deadline is { } end && DateTimeOffset.UtcNow >= end;

    /// <summary>
    /// For a step of the work that takes no token, such as waiting for input: cancellation during it abandons the work.
    /// </summary>
    public T Abandonable<T>(Func<T> step)
    {
        abandonable = true;
        T result = step();
        abandonable = false;
        return result;
    }

    /// <summary>
    /// The result of the work, or its exception. The work should end soon after <see cref="Cancellation"/>.
    /// </summary>
    /// <exception cref="TimeoutException">The deadline ended the work before it had a result.</exception>
    public T Run<T>(Func<T> work)
    {
        try
        {
            return Watch(new ThreadedWork<T>(StackSize, work));
        }
        catch (OperationCanceledException) when (IsPastDeadline)
        {
            throw new TimeoutException();
        }
    }

    public void Dispose()
    {
        interrupts?.Dispose();
        progress.Dispose();
        cancellation.Dispose();
    }

    private T Watch<T>(ThreadedWork<T> worker)
    {
        while (!worker.EndsWithin(TickMilliseconds))
        {
            interrupts ??= terminal.OnInterrupt(Interrupt);
            if (interrupted || IsPastDeadline)
                cancellation.Cancel();
            if (abandonable)
                Cancellation.ThrowIfCancellationRequested();
            progress.Refresh(Stopwatch.GetElapsedTime(start));
        }

        return worker.Result();
    }

    // Only the first Ctrl-C is handled; the second ends the process.
    private bool Interrupt()
    {
        bool isFirst = !interrupted;
        interrupted = true;
        return isFirst;
    }
}
