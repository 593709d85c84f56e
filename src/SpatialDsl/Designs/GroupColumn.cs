namespace SpatialDsl.Designs;

/// <summary>Reads the group of each unit for <c>RE(by: column)</c>.</summary>
internal static class GroupColumn
{
    public static int[] Read(Panel panel, string name, bool besideUnitEffect)
    {
        var column =
            panel.Origin.Find(name) is null && name == "group"
                ? throw Say.BadInput(
                    $"There is no column 'group' in {panel.Origin.Source}. Name the column of groups with --group, or write a spec with RE(by: column)."
                )
                : panel.Origin.Get(name);
        var (periods, groups) = (panel.Timeline.Length, new int[panel.Ids.Length]);
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var i = 0; i < groups.Length; i++)
        {
            string? group = null;
            for (var cell = i * periods; cell < (i + 1) * periods; cell++)
            {
                var found = panel.RowOf(cell) is >= 0 and var row ? column.Text(row) : null;
                if (found is not null && (group ??= found) != found)
                {
                    throw Say.BadInput(
                        $"{panel.Locate(cell)}: '{name}' changes from '{group}' to '{found}'. A unit must stay in one group."
                    );
                }
            }

            if (group is null)
            {
                throw Say.BadInput(
                    $"Unit '{panel.Ids[i]}' has no value in column '{name}' of {panel.Origin.Source}. Every unit needs a group."
                );
            }

            numbers.TryAdd(group, numbers.Count);
            groups[i] = numbers[group];
        }

        if (numbers.Count == 1 || (numbers.Count == groups.Length && (besideUnitEffect || periods == 1)))
        {
            var fault = numbers.Count == 1 ? "puts all units in one group" : "puts each unit in a group of its own";
            throw Say.BadInput(
                $"Column '{name}' {fault}, so the variance of its effect cannot be estimated. Drop that effect, or group by another column."
            );
        }

        return groups;
    }
}
