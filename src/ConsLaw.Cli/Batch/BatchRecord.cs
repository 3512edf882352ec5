namespace ConsLaw.Cli.Batch;

/// <summary>
/// What one call writes to a batch folder. A call that would supersede answers is on trial: it writes nothing until
/// a model accepts it, so that a mistyped option, which every model refuses, leaves the folder as it was.
/// </summary>
internal sealed class BatchRecord(BatchFolder folder, Plan plan, IReadOnlyList<Job> jobs)
{
    private readonly List<(Job Job, string Text)> refusalsOnTrial = [];
    private readonly Lock deciding = new();

    /// <summary>Whether the call has begun to write.</summary>
    public bool IsOpen { get; private set; }

    public void Start()
    {
        // A shard's few models may all be refused with good reason, and a merge needs its plan even so.
        bool isOnTrial =
            plan.Shard == Shard.Whole
            && jobs.All(job => job.Result is null or { Status: ModelStatus.Refused })
            && jobs.Any(job => folder.HoldsAnswer(job.Model.Name, job.Digest));
        if (!isOnTrial)
            Open();
    }

    /// <summary>May be called from several threads.</summary>
    public void Add(Job job, ModelResult result, string text)
    {
        lock (deciding)
        {
            if (!IsOpen && result.Status == ModelStatus.Refused)
            {
                job.Result = result;
                refusalsOnTrial.Add((job, text));
                return;
            }

            if (!IsOpen)
                Open();
        }

        folder.WriteResult(job.Model.Name, result, text);
        job.Result = result;
    }

    /// <summary>The state of all jobs, which is also stored if the call has begun to write.</summary>
    public Summary Summarise()
    {
        var summary = new Summary(plan.Analysis, [.. jobs.Select(job => (job.Model.Name, job.Result))]);
        if (IsOpen)
            folder.WriteSummary(plan.Shard, summary);
        return summary;
    }

    private void Open()
    {
        IsOpen = true;
        folder.WritePlan(plan);

        // No summary may outlive a kill, or a shard's run, with rows that are out of date.
        folder.DeleteSummary(Shard.Whole);
        foreach ((Job job, string text) in refusalsOnTrial)
            folder.WriteResult(job.Model.Name, job.Result!, text);
        if (jobs.Any(job => job.Result is null))
            Summarise();
    }
}
