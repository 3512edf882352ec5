using System.Diagnostics;

namespace ConsLaw.Cli.Batch;

/// <summary>Brings one shard of a batch folder up to date: it runs the models whose stored result is missing, stale or not final.</summary>
internal sealed class BatchRun(BatchFolder folder, Analysis analysis, Shard shard, ModelLimits limits)
{
    private const int BarWidth = 24;

    /// <summary>How many results of an earlier run were kept.</summary>
    public int Kept { get; private set; }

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
        var jobs = new List<Job>();
        foreach (ModelFile model in shard.Of(all))
        {
            cancellation.ThrowIfCancellationRequested();
            (string? digest, long size) = model.Measure();
            ModelResult? stored = ModelResult.Read(folder.ReadResult(model.Name));
            jobs.Add(
                new(model, digest, size)
                {
                    Result =
                        stored is not null && stored.IsAbout(digest, analysis) && stored.IsFinal(limits)
                            ? stored
                            : null,
                }
            );
        }

        folder.WritePlan(
            new(analysis, shard, Plan.RosterOf(all), jobs.ConvertAll(job => (job.Model.Name, job.Digest)))
        );

        // The largest go first, so that no core waits at the end for one long model.
        var queue = new Queue<Job>(jobs.Where(job => job.Result is null).OrderByDescending(job => job.Size));
        Kept = jobs.Count - queue.Count;

        // No summary may outlive a kill, or a shard's run, with rows that are out of date.
        folder.DeleteSummary(Shard.Whole);
        if (queue.Count > 0)
        {
            Summarise(jobs);
            Drain(queue, jobs.Count, program, Math.Min(workers, queue.Count), progress, cancellation);
        }

        return Summarise(jobs);
    }

    private Summary Summarise(List<Job> jobs)
    {
        var summary = new Summary(analysis, jobs.ConvertAll(job => (job.Model.Name, job.Result)));
        folder.WriteSummary(shard, summary);
        return summary;
    }

    private void Drain(
        Queue<Job> queue,
        int total,
        IReadOnlyList<string> program,
        int workers,
        IProgress<string> progress,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = new List<Job>();
        Task.WhenAll(
                Enumerable
                    .Range(0, workers)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            Work,
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    )
            )
            .GetAwaiter()
            .GetResult();

        void Work()
        {
            using var worker = new WorkerProcess(program, limits);
            try
            {
                for (Job? job = Next(null); job is not null; job = Next(job))
                {
                    long start = Stopwatch.GetTimestamp();
                    Outcome outcome = worker.Run(analysis.Call(job.Model.Path, limits.Options), stop.Token);

                    // Of a model that changed meanwhile, it is not known which content was read.
                    string? digest = job.Model.Measure().Digest == job.Digest ? job.Digest : null;
                    (ModelResult result, string text) = ModelResult.Of(
                        job.Model,
                        digest,
                        analysis,
                        limits,
                        outcome,
                        Stopwatch.GetElapsedTime(start).TotalSeconds
                    );
                    folder.WriteResult(job.Model.Name, text);
                    job.Result = result;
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

        Job? Next(Job? finished)
        {
            lock (queue)
            {
                running.Remove(finished!);
                Job? next = stop.IsCancellationRequested || queue.Count == 0 ? null : queue.Dequeue();
                if (next is not null)
                    running.Add(next);
                int done = total - queue.Count - running.Count;
                progress.Report(
                    $"[{new string('#', (int)((long)BarWidth * done / total)).PadRight(BarWidth, '-')}] {done}/{total}  {running.FirstOrDefault()?.Model.Name}"
                );
                return next;
            }
        }
    }

    private sealed record Job(ModelFile Model, string? Digest, long Size)
    {
        public ModelResult? Result { get; set; }
    }
}
