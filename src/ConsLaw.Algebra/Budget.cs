namespace ConsLaw.Algebra;

/// <summary>
/// The limits of the computation on the current thread: cancellation, memory, threads and work.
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

    [ThreadStatic]
    private static Budget? current;

    private readonly Budget? outer;
    private readonly long memoryLimit;
    private readonly int threads;
    private readonly CancellationToken cancellation;
    private long spent;
    private long nextCheck;
    private long workLimit = long.MaxValue;

    private Budget(long memoryLimit, int threads, CancellationToken cancellation)
    {
        (this.memoryLimit, this.threads, this.cancellation) = (memoryLimit, threads, cancellation);
        (outer, current) = (current, this);
    }

    /// <summary>The token of the current computation, for waits that do no arithmetic.</summary>
    public static CancellationToken Cancellation => current?.cancellation ?? default;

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
    ) =>
        new(
            memoryLimit ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3,
            threads ?? Environment.ProcessorCount,
            cancellation
        );

    /// <summary>Counts work, and now and then checks every limit.</summary>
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
        if (bytes > 1 << 20)
            current?.CheckMemory(bytes);
    }

    /// <summary>The result of <paramref name="attempt"/>, or null if it needs more than <paramref name="steps"/>.</summary>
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

    /// <summary>Runs <paramref name="attempt"/> until it ends or has taken <paramref name="steps"/>, and says whether it ended.</summary>
    public static bool TryWithin(long steps, Action attempt) => TryWithin(steps, () =>
        {
            attempt();
            return attempt;
        }) is not null;

    /// <summary>
    /// Runs independent iterations on the threads allowed. Their work is not counted, since the count
    /// would depend on the number of threads: the caller spends <paramref name="steps"/> for all of them.
    /// </summary>
    public static void ForEach(int count, long steps, Action<int> body)
    {
        Spend(steps);
        Budget? parent = current;
        int threads = steps < 1 << 20 ? 1 : parent?.threads ?? 1;
        void Run(int index)
        {
            using Budget inner = new(parent?.memoryLimit ?? long.MaxValue, 1, parent?.cancellation ?? default);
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
            Parallel.For(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = Cancellation },
                Run
            );
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    public void Dispose() => current = outer;

    private void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (spent >= workLimit)
            throw new WorkLimitException();
        CheckMemory(0);
        nextCheck = Math.Min(spent + StepsBetweenChecks, workLimit);
    }

    private void CheckMemory(double more)
    {
        if (
            GC.GetTotalMemory(false) + more > memoryLimit
            && GC.GetTotalMemory(true) + more is var needed
            && needed > memoryLimit
        )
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
