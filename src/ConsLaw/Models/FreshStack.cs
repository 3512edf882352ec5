using System.Runtime.CompilerServices;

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
        Budget? budget = Budget.Current;
        return new ThreadedWork<TResult>(Size, UnderSameBudget).Result();

        TResult UnderSameBudget()
        {
            Budget.Current = budget;
            return work(state);
        }
    }

    public static void Run<TState>(TState state, Action<TState> work) => Run(state, same =>
        {
            work(same);
            return true;
        });
}
