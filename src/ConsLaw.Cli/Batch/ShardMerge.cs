namespace ConsLaw.Cli.Batch;

/// <summary>Gathers the shards of a batch into one folder with one summary. It does not need the models.</summary>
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
                bool isKnown = rows.TryGetValue(name, out (string? Digest, ModelResult? Result) earlier);
                if (isKnown && earlier.Digest != digest)
                    throw new UsageException(
                        $"{folder.Root}: its {name} is not the model of that name in another folder. "
                            + "Merge the shards of one run."
                    );
                rows[name] = (digest, earlier.Result ?? Copy(name, digest, analysis, folder, target));
            }
        }

        // The target becomes a batch folder like the sources, which can be resumed or merged again.
        foreach (Plan plan in shards.Select(shard => shard.Plan).DistinctBy(plan => plan.Shard))
            target.WritePlan(plan);
        var summary = new Summary(analysis, [.. rows.Select(row => (row.Key, row.Value.Result))]);
        target.WriteSummary(Shard.Whole, summary);
        return summary;
    }

    // Null if the source has no result about this content and question.
    private static ModelResult? Copy(string name, string? digest, Analysis analysis, BatchFolder from, BatchFolder to)
    {
        if (from.FindResult(name, digest, analysis) is not var (result, text))
            return null;
        if (text != to.FindResult(name, digest, analysis)?.Text)
            to.WriteResult(name, result, text);
        return result;
    }

    private static List<(BatchFolder Folder, Plan Plan)> AllShards(IReadOnlyList<BatchFolder> sources)
    {
        List<(BatchFolder Folder, Plan Plan)> shards =
        [
            .. sources.SelectMany(PlansIn, (folder, plan) => (folder, plan)),
        ];
        Plan first = shards[0].Plan;
        foreach ((BatchFolder folder, Plan plan) in shards)
        {
            if (Difference(plan, first) is { } difference)
                throw new UsageException(
                    $"{folder.Root}: shard {plan.Shard} {difference}. Run all shards with the same paths and options."
                );
        }

        RequireAll(first.Shard.Count, [.. shards.Select(shard => shard.Plan.Shard.Number)]);
        return shards;
    }

    private static IEnumerable<Plan> PlansIn(BatchFolder folder)
    {
        if (!BatchFolder.IsOne(folder.Root) || folder.ReadPlans() is not [_, ..] plans)
            throw new UsageException(
                $"{folder.Root}: this is not the folder of a batch. Name what followed -o in conslaw batch."
            );
        foreach ((string path, Plan? plan) in plans)
        {
            if (plan is null)
                throw new UsageException(
                    $"{path}: the file is damaged, or from a later conslaw. Delete it, and run that shard again."
                );
            yield return plan;
        }
    }

    // Null for shards of the same batch.
    private static string? Difference(Plan plan, Plan first)
    {
        if (plan.Analysis != first.Analysis)
            return $"ran '{plan.Analysis}', and shard {first.Shard} ran '{first.Analysis}'";
        if (plan.Shard.Count != first.Shard.Count)
            return $"is not of the same division as shard {first.Shard}";
        return plan.Roster == first.Roster ? null : $"was given other models than shard {first.Shard}";
    }

    private static void RequireAll(int count, HashSet<int> present)
    {
        int absent = count - present.Count;
        if (absent == 0)
            return;
        IEnumerable<int> named = Enumerable.Range(1, count).Where(number => !present.Contains(number)).Take(MostNamed);
        string these = absent == 1 ? "this is" : "these are";
        string others = absent > MostNamed ? ", …" : "";
        throw new UsageException(
            $"of {count} shards, {these} missing: {string.Join(", ", named)}{others}. "
                + $"Run conslaw batch with --shard I/{count} for each, or name its folder too."
        );
    }
}
