namespace ConsLaw.Cli.Batch;

/// <summary>Hands the pending jobs to several threads, and shows how many are done.</summary>
internal sealed class JobQueue(IReadOnlyList<Job> jobs, IProgress<string> progress)
{
    private const int BarWidth = 24;

    // The largest go first, so that no core waits at the end for one long model.
    private readonly Queue<Job> waiting = new(jobs.Where(job => job.Result is null).OrderByDescending(job => job.Size));
    private readonly List<Job> running = [];

    public int Waiting => waiting.Count;

    /// <summary>The jobs for one thread. Asking for the next says that the last is done.</summary>
    public IEnumerable<Job> Take(CancellationToken stop)
    {
        for (Job? job = Next(null, stop); job is not null; job = Next(job, stop))
            yield return job;
    }

    private Job? Next(Job? finished, CancellationToken stop)
    {
        lock (waiting)
        {
            if (finished is not null)
                running.Remove(finished);
            Job? next = stop.IsCancellationRequested || waiting.Count == 0 ? null : waiting.Dequeue();
            if (next is not null)
                running.Add(next);
            ShowProgress();
            return next;
        }
    }

    private void ShowProgress()
    {
        int done = jobs.Count - waiting.Count - running.Count;
        int filled = (int)((long)BarWidth * done / jobs.Count);
        string bar = new string('#', filled).PadRight(BarWidth, '-');
        progress.Report($"[{bar}] {done}/{jobs.Count}  {running.FirstOrDefault()?.Model.Name}");
    }
}
