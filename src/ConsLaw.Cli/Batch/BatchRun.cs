using System.Diagnostics;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// Brings one shard of a batch folder up to date: it runs the models whose result is missing, stale or not final.
/// </summary>
internal sealed class BatchRun(BatchFolder folder, Analysis analysis, Shard shard, ModelLimits limits)
{
    /// <summary>How many results of an earlier run were kept.</summary>
    public int Kept { get; private set; }

    /// <summary>
    /// Whether the folder is as it was, since no model accepted the call; see <see cref="BatchRecord"/>.
    /// </summary>
    public bool WroteNothing { get; private set; }

    /// <summary>Cancellation leaves the unfinished models pending.</summary>
    /// <param name="all">The models of all shards.</param>
    /// <param name="program">The words that start conslaw.</param>
    /// <param name="workers">How many models run at once.</param>
    /// <param name="progress">Told a progress bar.</param>
    /// <param name="cancellation">Ends the run.</param>
    public Summary Run(
        IReadOnlyList<ModelFile> all,
        IReadOnlyList<string> program,
        int workers,
        IProgress<string> progress,
        CancellationToken cancellation
    )
    {
        using IDisposable claim = folder.Claim(shard);
        progress.Report("comparing the models with the stored results");
        List<Job> jobs = [.. shard.Of(all).Select(model => JobFor(model, cancellation))];
        var plan = new Plan(analysis, shard, Plan.RosterOf(all), jobs.ConvertAll(job => (job.Model.Name, job.Digest)));
        var record = new BatchRecord(folder, plan, jobs);
        record.Start();

        var queue = new JobQueue(jobs, progress);
        Kept = jobs.Count - queue.Waiting;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        RunThreads(Math.Min(workers, queue.Waiting), () => Work(queue, record, program, stop));
        WroteNothing = !record.IsOpen;
        return record.Summarise();
    }

    private static void RunThreads(int count, Action work)
    {
        Task[] threads = [.. Enumerable.Range(0, count).Select(_ => Start())];
        Task.WhenAll(threads).GetAwaiter().GetResult();

        Task Start() =>
            Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private Job JobFor(ModelFile model, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (string? digest, long size) = model.Measure();
        ModelResult? stored = folder.FindResult(model.Name, digest, analysis)?.Result;
        return new(model, digest, size) { Result = stored?.IsFinal(limits) == true ? stored : null };
    }

    // A failure of one thread stops the others.
    private void Work(JobQueue queue, BatchRecord record, IReadOnlyList<string> program, CancellationTokenSource stop)
    {
        using var worker = new WorkerProcess(program, limits);
        try
        {
            foreach (Job job in queue.Take(stop.Token))
            {
                (ModelResult result, string text) = Analyse(job, worker, stop.Token);
                record.Add(job, result, text);
            }
        }
        catch (OperationCanceledException)
        {
            // The model stays pending.
        }
        catch
        {
            stop.Cancel();
            throw;
        }
    }

    private (ModelResult Result, string Text) Analyse(Job job, WorkerProcess worker, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        Outcome outcome = worker.Run(analysis.Call(job.Model.Path, limits.Options), stop);

        // Of a model that changed meanwhile, it is not known which content was read.
        string? digest = job.Model.Measure().Digest == job.Digest ? job.Digest : null;
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return ModelResult.Of(job.Model, digest, analysis, limits, outcome, seconds);
    }
}
