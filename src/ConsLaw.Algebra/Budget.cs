namespace ConsLaw.Algebra;

/// <summary>
/// The limits of the computation on the current thread: cancellation, a deadline, memory, threads and work.
/// They are ambient because arithmetic operators, where most time goes, can take no argument for them.
/// Work is counted in steps of roughly a nanosecond, never by the clock, so that an input that gives
/// up does so at the same place on every machine.
/// </summary>
internal sealed class Budget : IDisposable
{
    /// <summary>A thousand steps: roughly a microsecond.</summary>
    public const long Kilostep = 1_000;

    /// <summary>A million steps: roughly a millisecond.</summary>
    public const long Megastep = 1_000_000;

    private const long StepsBetweenChecks = 1 << 18;

    // Less work than this does not pay for waking other threads.
    private const long FewestStepsToShare = 1 << 20;

    // Smaller allocations are left to the check that spending makes now and then.
    private const long FewestBytesToReserve = 1 << 20;

    [ThreadStatic]
    private static Budget? current;

    private readonly Budget? outer;
    private readonly long memoryLimit;
    private readonly int threads;
    private readonly DateTimeOffset? deadline;
    private readonly CancellationToken cancellation;
    private long spent;
    private long nextCheck;
    private long workLimit = long.MaxValue;

    private Budget(long memoryLimit, int threads, DateTimeOffset? deadline, CancellationToken cancellation)
    {
        this.memoryLimit = memoryLimit;
        this.threads = threads;
        this.deadline = deadline;
        this.cancellation = cancellation;
        outer = current;
        current = this;
    }

    /// <summary>The token of the current computation, for waits that do no arithmetic.</summary>
    public static CancellationToken Cancellation => current?.cancellation ?? default;

    /// <summary>The time until the deadline, which is not positive once that has come; null without one.</summary>
    public static TimeSpan? TimeLeft => current?.deadline is { } end ? end - DateTimeOffset.UtcNow : null;

    public static bool IsPastDeadline => TimeLeft <= TimeSpan.Zero;

    /// <summary>The limits in force, for a thread that carries on this one's work while this one waits.</summary>
    public static Budget? Current
    {
        get => current;
        set => current = value;
    }

    /// <summary>Puts limits in force on this thread until the result is disposed.</summary>
    /// <param name="memoryLimit">Bytes; by default three quarters of what the machine or container has.</param>
    /// <param name="threads">By default, one for each core.</param>
    /// <param name="cancellation">Makes <see cref="Spend"/> throw.</param>
    public static Budget Begin(
        long? memoryLimit = null,
        int? threads = null,
        CancellationToken cancellation = default
    ) => BeginUntil(deadline: null, memoryLimit, threads, cancellation);

    /// <summary>As <see cref="Begin"/>, with a time at which the work ends as if it were cancelled.</summary>
    public static Budget BeginUntil(
        DateTimeOffset? deadline,
        long? memoryLimit,
        int? threads,
        CancellationToken cancellation
    )
    {
        long memory = memoryLimit ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;
        return new(memory, threads ?? Environment.ProcessorCount, deadline, cancellation);
    }

    /// <exception cref="OperationCanceledException">The work was cancelled, or its deadline has come.</exception>
    public static void ThrowIfStopped()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (IsPastDeadline)
            throw new OperationCanceledException("The time limit was reached.");
    }

    /// <summary>
    /// Counts work, and now and then checks every limit. The numbers in a call are rough prices, in nanoseconds, of the
    /// code beside it: one for setting out, and one for each item.
    /// </summary>
    public static void Spend(long steps)
    {
        if (current is { } budget && (budget.spent += steps) >= budget.nextCheck)
            budget.Check();
    }

    /// <summary>Gives up now if work that is about to start cannot fit the enclosing <see cref="TryWithin"/>.</summary>
    public static void Foresee(double steps)
    {
        if (current is { workLimit: < long.MaxValue } budget && steps > budget.workLimit - budget.spent)
            throw new WorkLimitException();
    }

    /// <summary>Refuses, before it is taken, memory that would pass the limit.</summary>
    public static void Reserve(double bytes)
    {
        if (bytes > FewestBytesToReserve)
            current?.CheckMemory(bytes);
    }

    /// <summary>
    /// The result of <paramref name="attempt"/>, or null if it needs more than <paramref name="steps"/>.
    /// </summary>
    public static T? TryWithin<T>(long steps, Func<T?> attempt)
        where T : class
    {
        using Budget? own = current is null ? Begin() : null;
        Budget budget = current!;
        long outerLimit = budget.workLimit;
        long limit = budget.spent + Math.Min(steps, outerLimit - budget.spent);
        budget.workLimit = limit;
        budget.nextCheck = Math.Min(budget.nextCheck, limit);
        try
        {
            return attempt();
        }
        catch (WorkLimitException) when (limit < outerLimit)
        {
            return null;
        }
        finally
        {
            budget.workLimit = outerLimit;
        }
    }

    /// <summary>
    /// Runs <paramref name="attempt"/> until it ends or has taken <paramref name="steps"/>, and says whether it ended.
    /// </summary>
    public static bool TryWithin(long steps, Action attempt)
    {
        return TryWithin(steps, RunToEnd) is not null;

        object RunToEnd()
        {
            attempt();
            return attempt;
        }
    }

    /// <summary>
    /// Runs independent iterations on the threads allowed. Their work is not counted, since the count
    /// would depend on the number of threads: the caller spends <paramref name="steps"/> for all of them.
    /// </summary>
    public static void ForEach(int count, long steps, Action<int> body)
    {
        Spend(steps);
        Budget? parent = current;
        int threads = steps < FewestStepsToShare ? 1 : parent?.threads ?? 1;
        void Run(int index)
        {
            long memory = parent?.memoryLimit ?? long.MaxValue;
            using Budget inner = new(memory, threads: 1, parent?.deadline, parent?.cancellation ?? default);
            body(index);
        }

        if (threads == 1)
        {
            for (int index = 0; index < count; index++)
                Run(index);
            return;
        }

        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = Cancellation };
            Parallel.For(0, count, options, Run);
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>
    /// Runs independent tasks whose work is not known beforehand. Within a <see cref="TryWithin"/> they take turns on
    /// this thread, so that their work is counted; otherwise they run side by side.
    /// </summary>
    public static void ForEachTask(int count, Action<int> task)
    {
        if (current is not { workLimit: < long.MaxValue })
        {
            ForEach(count, FewestStepsToShare, task);
            return;
        }

        for (int index = 0; index < count; index++)
            task(index);
    }

    public void Dispose() => current = outer;

    private void Check()
    {
        ThrowIfStopped();
        if (spent >= workLimit)
            throw new WorkLimitException();
        CheckMemory(0);
        nextCheck = Math.Min(spent + StepsBetweenChecks, workLimit);
    }

    private void CheckMemory(double more)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) + more <= memoryLimit)
            return;
        double needed = GC.GetTotalMemory(forceFullCollection: true) + more;
        if (needed <= memoryLimit)
            return;
        throw new SizeLimitException(
            $"it needs at least {Size(needed)} of memory, and the limit is {Size(memoryLimit)}"
        );

        static string Size(double bytes) =>
            bytes < 1e9
                ? FormattableString.Invariant($"{bytes / 1e6:0} MB")
                : FormattableString.Invariant($"{bytes / 1e9:#,0.#} GB");
    }

    private sealed class WorkLimitException : Exception;
}

/// <summary>A computation is too large to hold. The message is a clause that says why.</summary>
internal sealed class SizeLimitException(string reason) : Exception(reason);
