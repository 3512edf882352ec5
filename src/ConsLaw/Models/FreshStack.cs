using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace ConsLaw.Models;

/// <summary>
/// Lets a recursion go on when the caller's stack runs low. A formula within <see cref="Limits.Nesting"/> can take
/// over a megabyte, and whether it is read must not depend on the thread that asks.
/// </summary>
internal static class FreshStack
{
    private const int Size = 16 << 20;

    public static bool IsNeeded => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Does the work on a new thread under the same budget, and waits for it.</summary>
    public static TResult Run<TState, TResult>(TState state, Func<TState, TResult> work)
    {
        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        Budget? budget = Budget.Current;
        var thread = new Thread(Work, Size) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                Budget.Current = budget;
                result = work(state);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public static void Run<TState>(TState state, Action<TState> work) => Run(state, same =>
        {
            work(same);
            return true;
        });
}
