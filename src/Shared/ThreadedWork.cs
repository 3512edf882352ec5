using System.Runtime.ExceptionServices;

namespace ConsLaw.Shared;

/// <summary>Work on a thread of its own, for the sake of a stack of a known size.</summary>
internal sealed class ThreadedWork<T>
{
    private readonly Thread thread;
    private T result = default!;
    private ExceptionDispatchInfo? failure;

    /// <summary>Starts the work. It does not keep the process alive.</summary>
    public ThreadedWork(int stackBytes, Func<T> work)
    {
        thread = new Thread(() => Run(work), stackBytes) { IsBackground = true };
        thread.Start();
    }

    /// <summary>Waits at most this long, and says whether the work has ended.</summary>
    public bool EndsWithin(int milliseconds) => thread.Join(milliseconds);

    /// <summary>Waits for the result, or throws what the work threw.</summary>
    public T Result()
    {
        thread.Join();
        failure?.Throw();
        return result;
    }

    private void Run(Func<T> work)
    {
        try
        {
            result = work();
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }
    }
}
