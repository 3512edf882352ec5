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

    // The error codes of a file that another process holds.
    private const int LockedOnLinux = 11;
    private const int LockedOnMac = 35;
    private const int LockedOnWindows = unchecked((int)0x80070020);

    private readonly Lock writing = new();
    private string? temporary;

    public string Root => root;

    public static bool IsOne(string path) => Directory.Exists(Path.Combine(path, Own));

    public string SummaryPath(Shard shard) =>
        Path.Combine(root, shard.Count == 1 ? "summary.csv" : $"summary-{shard.Stem}.csv");

    /// <summary>The latest result about this content and question, with the text of its file.</summary>
    public (ModelResult Result, string Text)? FindResult(string name, string? digest, Analysis analysis)
    {
        foreach (string path in (string[])[SetAsidePath(name), ResultPath(root, name)])
        {
            if (TryRead(path) is { } text && ModelResult.Read(text) is { } result && result.IsAbout(digest, analysis))
                return (result, text);
        }

        return null;
    }

    /// <summary>Whether a model's file holds an answer about this content, to any question.</summary>
    public bool HoldsAnswer(string name, string? digest) =>
        digest is not null
        && ModelResult.Read(TryRead(ResultPath(root, name))) is { HasAnswer: true } stored
        && stored.Digest == digest;

    /// <summary>Each plan's file, and the plan unless it is damaged.</summary>
    public List<(string Path, Plan? Plan)> ReadPlans()
    {
        string[] paths = Guarded(() => Directory.GetFiles(Path.Combine(root, Own), "*.plan"));
        return [.. paths.Order(StringComparer.Ordinal).Select(path => (path, Plan.Read(TryRead(path))))];
    }

    /// <summary>
    /// Makes the folder, and holds a shard of it until the result is disposed or the process ends. Writing needs this.
    /// </summary>
    /// <exception cref="UsageException">The folder cannot be written, or another process holds the shard.</exception>
    public IDisposable Claim(Shard shard)
    {
        Guarded(() => Directory.CreateDirectory(Path.Combine(root, Own)));
        FileStream held = Guarded(() => OpenLock(shard));

        // One name serves all writes, so that kills leave no litter.
        temporary = OwnPath(shard, "part");
        return held;
    }

    /// <summary>
    /// Stores a plan, and removes the plans and summaries of any other division into shards. Results stay.
    /// The other plans of this division are left to their shards, which may be writing them now.
    /// </summary>
    public void WritePlan(Plan plan)
    {
        foreach ((string path, Plan? other) in ReadPlans())
        {
            if (other is null || other.Shard.Count == plan.Shard.Count)
                continue;
            Delete(SummaryPath(other.Shard));
            Delete(path);
        }

        Write(OwnPath(plan.Shard, "plan"), plan.ToJson());
    }

    /// <summary>
    /// Stores a result. One without an answer is set aside if it would replace an answer about the same content,
    /// since the fault may well be the call's.
    /// </summary>
    public void WriteResult(string name, ModelResult result, string text)
    {
        if (!result.HasAnswer && HoldsAnswer(name, result.Digest))
        {
            Write(SetAsidePath(name), text);
            return;
        }

        // What is set aside counts as the later result, so it must be gone first.
        if (File.Exists(SetAsidePath(name)))
            Delete(SetAsidePath(name));
        Write(ResultPath(root, name), text);
    }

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

    // A hash stands for a name that is too long for a file.
    private static string ResultPath(string folder, string name)
    {
        byte[] file = Encoding.UTF8.GetBytes($"{Path.GetFileName(name)}.json");
        if (file.Length <= LongestFileName)
            return Path.Combine(folder, $"{name}.json");
        string hash = Convert.ToHexStringLower(XxHash128.Hash(file));
        return Path.Combine(folder, Path.GetDirectoryName(name)!, $"{hash}.json");
    }

    private string SetAsidePath(string name) => ResultPath(Path.Combine(root, Own, "unanswered"), name);

    private string OwnPath(Shard shard, string extension) => Path.Combine(root, Own, $"{shard.Stem}.{extension}");

    private FileStream OpenLock(Shard shard)
    {
        try
        {
            return new(OwnPath(shard, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException failure) when (failure.HResult is LockedOnLinux or LockedOnMac or LockedOnWindows)
        {
            string part = shard.Count == 1 ? "this batch" : $"shard {shard} of this batch";
            throw new UsageException(
                $"{root}: another conslaw is writing {part}. Wait for it, or name another folder."
            );
        }
    }

    private void Write(string path, string text)
    {
        if (temporary is null)
            throw new InvalidOperationException("The folder is not claimed.");
        Guarded(() => Directory.CreateDirectory(Path.GetDirectoryName(path)!));
        lock (writing)
            OutputFile.Write(path, text, temporary);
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
                $"{root}: this cannot serve as a batch's folder ({failure.Message.TrimEnd('.')}). "
                    + "Check the path, its permissions and the free space."
            );
        }
    }
}
