using System.Globalization;

namespace ConsLaw.Cli.Batch;

/// <summary>What Slurm tells a job through its environment. Outside a job, every answer is null.</summary>
internal sealed class Slurm(Func<string, string?> environment)
{
    private const long BytesPerMebibyte = 1 << 20;

    /// <summary>The cores that were allotted. Not every cluster confines a job to them.</summary>
    public int? Cores => Positive("SLURM_CPUS_PER_TASK") ?? Positive("SLURM_CPUS_ON_NODE");

    /// <summary>The memory that was allotted.</summary>
    public long? Bytes => Mebibytes * BytesPerMebibyte;

    private long? Mebibytes => Positive("SLURM_MEM_PER_NODE") ?? (Positive("SLURM_MEM_PER_CPU") * (long?)Cores);

    /// <summary>The position of this task in its job array.</summary>
    /// <exception cref="UsageException">The indices are not one range, so a task has no position.</exception>
    public Shard? Shard()
    {
        if (environment("SLURM_ARRAY_TASK_ID") is null or "")
            return null;
        if (Indices() is not var (id, first, last) || id < first || id > last)
            throw NoRange();

        int step = Positive("SLURM_ARRAY_TASK_STEP") ?? 1;
        int count = ((last - first) / step) + 1;
        if (count == 1 && id > 1)
            throw new UsageException(
                $"task {id} is alone in its Slurm job array, so it has no shard. "
                    + "Submit the whole range again, which keeps what is done, or name the shard with --shard I/N."
            );
        bool hasGaps = Number("SLURM_ARRAY_TASK_COUNT") is { } tasks && tasks != count;
        if (hasGaps || (id - first) % step != 0)
            throw NoRange();
        return new(((id - first) / step) + 1, count);
    }

    private static UsageException NoRange() =>
        new(
            "the indices of this Slurm job array are not one range, so they give no shard. "
                + "Submit a range such as --array=1-8, or name the shard with --shard I/N."
        );

    private (int Id, int First, int Last)? Indices()
    {
        var given = (Number("SLURM_ARRAY_TASK_ID"), Number("SLURM_ARRAY_TASK_MIN"), Number("SLURM_ARRAY_TASK_MAX"));
        return given is ({ } id, { } first, { } last) ? (id, first, last) : null;
    }

    private int? Number(string name) =>
        int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private int? Positive(string name) => Number(name) is > 0 and int value ? value : null;
}
