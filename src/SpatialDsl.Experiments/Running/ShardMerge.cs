namespace SpatialDsl.Experiments.Running;

/// <summary>Gathers the batches of a study from the files of its shards.</summary>
internal static class ShardMerge
{
    public static Dictionary<int, Tally[]> Read(BatchSchedule schedule, string study, IEnumerable<string> paths)
    {
        var (files, all) = (new Dictionary<Shard, string>(), new Dictionary<int, Tally[]>());
        foreach (var path in paths)
        {
            var (shard, batches) = Checkpoint.Read(path, study);
            if (files.FirstOrDefault() is { Value: not null } first && first.Key.Count != shard.Count)
            {
                throw Say.BadInput(
                    $"{path} is shard {shard}, but {first.Value} is shard {first.Key}. Merge the shards of one split."
                );
            }

            if (!files.TryAdd(shard, path))
            {
                throw Say.BadInput($"Shard {shard} is given twice, as {files[shard]} and {path}. Keep one.");
            }

            foreach (var batch in schedule.BatchesOf(shard))
            {
                all[batch] = batches.GetValueOrDefault(batch)
                    ?? throw Say.BadInput(
                        $"{path} is unfinished or damaged. Run shard {shard} again with that file, and it will do what is left."
                    );
            }
        }

        var count =
            files.Count > 0
                ? files.Keys.First().Count
                : throw new InputException("There is nothing to merge. Name the file of each shard.");
        var missing = Enumerable
            .Range(1, count)
            .Select(index => new Shard(index, count))
            .Except(files.Keys)
            .Select(shard => $"{shard}")
            .Take(1000)
            .ToList();
        return missing.Count == 0
            ? all
            : throw Say.BadInput($"The merge lacks shard {Say.List(missing)}. Run each shard, and name all their files.");
    }
}
