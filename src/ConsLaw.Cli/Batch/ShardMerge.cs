namespace ConsLaw.Cli.Batch;

/// <summary>Gathers the shards of a batch into one folder with one summary. It needs the results only, not the models.</summary>
internal static class ShardMerge
{
    private const int MostNamed = 20;

    /// <summary>A model that its shard has not finished is pending in the summary.</summary>
    /// <exception cref="UsageException">The folders do not hold all shards of one batch.</exception>
    public static Summary Run(IReadOnlyList<BatchFolder> sources, BatchFolder target)
    {
        List<(BatchFolder Folder, Plan Plan)> shards = AllShards(sources);
        Analysis analysis = shards[0].Plan.Analysis;
        using IDisposable claim = target.Claim(Shard.Whole);
        var rows = new SortedDictionary<string, (string? Digest, ModelResult? Result)>(StringComparer.Ordinal);
        foreach ((BatchFolder folder, Plan plan) in shards)
        {
            foreach ((string name, string? digest) in plan.Models)
            {
                if (
                    rows.TryGetValue(name, out (string? Digest, ModelResult? Result) earlier)
                    && earlier.Digest != digest
                )
                    throw new UsageException(
                        $"{folder.Root}: its {name} is not the model of that name in another folder. Merge the shards of one run."
                    );
                if (earlier.Result is not null)
                    continue;
                string? text = folder.ReadResult(name);
                ModelResult? result =
                    ModelResult.Read(text) is { } stored && stored.IsAbout(digest, analysis) ? stored : null;
                if (result is not null && text != target.ReadResult(name))
                    target.WriteResult(name, text!);
                rows[name] = (digest, result);
            }
        }

        // The target becomes a batch folder like the sources, which can be resumed or merged again.
        foreach (Plan plan in shards.Select(shard => shard.Plan).DistinctBy(plan => plan.Shard))
            target.WritePlan(plan);
        var summary = new Summary(analysis, [.. rows.Select(row => (row.Key, row.Value.Result))]);
        target.WriteSummary(Shard.Whole, summary);
        return summary;
    }

    private static List<(BatchFolder Folder, Plan Plan)> AllShards(IReadOnlyList<BatchFolder> sources)
    {
        var shards = new List<(BatchFolder Folder, Plan Plan)>();
        foreach (BatchFolder folder in sources)
        {
            if (!BatchFolder.IsOne(folder.Root) || folder.ReadPlans() is not [_, ..] plans)
                throw new UsageException(
                    $"{folder.Root}: this is not the folder of a batch. Name what followed -o in conslaw batch."
                );
            shards.AddRange(
                plans.Select(entry =>
                    (
                        folder,
                        entry.Plan
                            ?? throw new UsageException(
                                $"{entry.Path}: the file is damaged, or from a later conslaw. Delete it, and run that shard again."
                            )
                    )
                )
            );
        }

        Plan first = shards[0].Plan;
        foreach ((BatchFolder folder, Plan plan) in shards.Where(shard => !shard.Plan.IsOfSameBatch(first)))
        {
            string difference =
                plan.Analysis != first.Analysis
                    ? $"ran '{plan.Analysis}', and shard {first.Shard} ran '{first.Analysis}'"
                : plan.Shard.Count != first.Shard.Count ? $"is not of the same division as shard {first.Shard}"
                : $"was given other models than shard {first.Shard}";
            throw new UsageException(
                $"{folder.Root}: shard {plan.Shard} {difference}. Run all shards with the same paths and options."
            );
        }

        HashSet<int> present = [.. shards.Select(shard => shard.Plan.Shard.Number)];
        int absent = first.Shard.Count - present.Count;
        return absent == 0
            ? shards
            : throw new UsageException(
                $"of {first.Shard.Count} shards, {(absent == 1 ? "this is" : "these are")} missing: {string.Join(", ", Enumerable.Range(1, first.Shard.Count).Where(number => !present.Contains(number)).Take(MostNamed))}"
                    + $"{(absent > MostNamed ? ", …" : "")}. Run conslaw batch with --shard I/{first.Shard.Count} for each, or name its folder too."
            );
    }
}
