using System.IO.Hashing;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The files of a batch. Each is written whole and then renamed, and a result says itself what it is about,
/// so the folder is consistent after a kill at any moment, and shards can share it.
/// </summary>
internal sealed class BatchFolder(string root)
{
    private const string Own = ".batch";
    private const int LongestFileName = 255;
    private const int LockedOnLinux = 11,
        LockedOnMac = 35,
        LockedOnWindows = unchecked((int)0x80070020);

    private readonly Lock writing = new();
    private string? temporary;

    public string Root => root;

    public static bool IsOne(string path) => Directory.Exists(Path.Combine(path, Own));

    public string SummaryPath(Shard shard) =>
        Path.Combine(root, shard.Count == 1 ? "summary.csv" : $"summary-{shard.Stem}.csv");

    public string? ReadResult(string name) => TryRead(ResultPath(name));

    /// <summary>Each plan's file, and the plan unless it is damaged.</summary>
    public List<(string Path, Plan? Plan)> ReadPlans() =>
        Guarded(() =>
            Directory
                .GetFiles(Path.Combine(root, Own), "*.plan")
                .Order(StringComparer.Ordinal)
                .Select(path => (path, Plan.Read(TryRead(path))))
                .ToList()
        );

    /// <summary>Makes the folder, and holds a shard of it until the result is disposed or the process ends. Writing needs this.</summary>
    /// <exception cref="UsageException">The folder cannot be written, or another process holds the shard.</exception>
    public IDisposable Claim(Shard shard) =>
        Guarded(() =>
        {
            Directory.CreateDirectory(Path.Combine(root, Own));
            string path = OwnPath(shard, "lock");
            try
            {
                var held = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);

                // One name serves all writes, so that kills leave no litter.
                temporary = OwnPath(shard, "part");
                return held;
            }
            catch (IOException failure) when (failure.HResult is LockedOnLinux or LockedOnMac or LockedOnWindows)
            {
                throw new UsageException(
                    $"{root}: another conslaw is writing {(shard.Count == 1 ? "" : $"shard {shard} of ")}this batch. Wait for it, or name another folder."
                );
            }
        });

    /// <summary>
    /// Stores a plan, and removes the plans and summaries of any other division into shards. Results stay.
    /// The other plans of this division are left to their shards, which may be writing them now.
    /// </summary>
    public void WritePlan(Plan plan)
    {
        foreach (
            (string path, Plan? other) in ReadPlans()
                .Where(entry => entry.Plan is { } stored && stored.Shard.Count != plan.Shard.Count)
        )
        {
            Delete(SummaryPath(other!.Shard));
            Delete(path);
        }

        Write(OwnPath(plan.Shard, "plan"), plan.ToJson());
    }

    public void WriteResult(string name, string text) => Write(ResultPath(name), text);

    public void WriteSummary(Shard shard, Summary summary) => Write(SummaryPath(shard), summary.ToCsv());

    public void DeleteSummary(Shard shard) => Delete(SummaryPath(shard));

    private static string? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string OwnPath(Shard shard, string extension) => Path.Combine(root, Own, $"{shard.Stem}.{extension}");

    private string ResultPath(string name)
    {
        byte[] file = Encoding.UTF8.GetBytes($"{Path.GetFileName(name)}.json");
        return file.Length <= LongestFileName
            ? Path.Combine(root, $"{name}.json")
            : Path.Combine(
                root,
                Path.GetDirectoryName(name)!,
                $"{Convert.ToHexStringLower(XxHash128.Hash(file))}.json"
            );
    }

    private void Write(string path, string text)
    {
        Guarded(() => Directory.CreateDirectory(Path.GetDirectoryName(path)!));
        lock (writing)
            OutputFile.Write(
                path,
                text,
                temporary ?? throw new InvalidOperationException("The folder is not claimed.")
            );
    }

    private void Delete(string path) =>
        Guarded(() =>
        {
            File.Delete(path);
            return path;
        });

    private T Guarded<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                $"{root}: this cannot serve as a batch's folder ({failure.Message.TrimEnd('.')}). Check the path, its permissions and the free space."
            );
        }
    }
}
