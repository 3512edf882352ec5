namespace ConsLaw.Tests.Algebra;

public class BudgetTests
{
    [Fact]
    public void WorkBeyondTheLimitIsGivenUp()
    {
        Assert.Equal("done", Budget.TryWithin(1000, () => Work(999)));
        Assert.Null(Budget.TryWithin(1000, () => Work(1001)));
        Assert.Null(Budget.TryWithin(1000, () =>
            {
                Budget.Foresee(1e30);
                return "started";
            }));
    }

    [Fact]
    public void EachLimitEndsItsOwnAttempt()
    {
        Assert.Equal("done", Budget.TryWithin(1000, () => Budget.TryWithin(100, () => Work(200)) ?? Work(200)));
        Assert.Null(Budget.TryWithin(100, () => Budget.TryWithin(1000, () => Work(200)) ?? "fallback"));
    }

    [Fact]
    public void CancellationPassesThroughAttemptsAndEndsWithItsScope()
    {
        using (Budget.Begin(cancellation: new CancellationToken(canceled: true)))
            Assert.Throws<OperationCanceledException>(() => Budget.TryWithin(1000, () => Work(1)));
        Assert.Equal("done", Work(1 << 20));
    }

    [Fact]
    public void ADeadlineEndsTheWorkOnEveryThread()
    {
        using Budget budget = Budget.BeginUntil(
            DateTimeOffset.UnixEpoch,
            null,
            2,
            TestContext.Current.CancellationToken
        );
        Assert.Throws<OperationCanceledException>(() => Work(1));
        Assert.Throws<OperationCanceledException>(() => Budget.ForEach(2, 0, _ => Work(1)));
    }

    [Fact]
    public void TasksAreCountedWithinALimit()
    {
        Assert.True(Budget.TryWithin(1000, () => Budget.ForEachTask(3, _ => Work(300))));
        Assert.False(Budget.TryWithin(1000, () => Budget.ForEachTask(4, _ => Work(300))));
    }

    [Fact]
    public void MemoryIsRefusedBeforeItIsTaken()
    {
        using Budget budget = Budget.Begin(
            memoryLimit: 4_000_000_000,
            cancellation: TestContext.Current.CancellationToken
        );
        long[] table = [];
        Assert.Contains(
            "the limit is 4 GB",
            Assert.Throws<SizeLimitException>(() => Growth.Resize(ref table, 1_000_000_000)).Message,
            StringComparison.Ordinal
        );
        Assert.Empty(table);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void IterationsRunOnceAndTheirFailuresKeepTheirType(int threads)
    {
        using Budget budget = Budget.Begin(threads: threads, cancellation: TestContext.Current.CancellationToken);
        int[] runs = new int[100];
        Budget.ForEach(runs.Length, 1 << 21, index => runs[index]++);
        Assert.Equal(Enumerable.Repeat(1, 100), runs);
        Assert.Throws<SizeLimitException>(() => Budget.ForEach(4, 1 << 21, _ => Budget.Reserve(1e18)));
    }

    [Fact]
    public void TheRandomStreamIsSplitMix64() => Assert.Equal(0xE220A8397B1DCDAF, new SeededRandom(0).NextBits());

    private static string Work(int steps)
    {
        for (int step = 0; step < steps; step++)
            Budget.Spend(1);
        return "done";
    }
}
