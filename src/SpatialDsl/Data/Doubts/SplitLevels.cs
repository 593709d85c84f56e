namespace SpatialDsl.Data;

/// <summary>Spots levels of a factor, or groups, that are one level spelled two ways, or that stand for a missing value.</summary>
internal static class SplitLevels
{
    private const int MostWarnings = 5;

    public static IEnumerable<string> Warnings(Column column, string source)
    {
        if (!column.IsText)
        {
            yield break;
        }

        static string Quoted(IEnumerable<string> levels) => Say.List(levels.Select(level => $"'{level}'"));
        var where = $"in column '{column.Heading}' of {source}";
        if (column.Spellings is { Count: > 0 } spellings)
        {
            var pairs = spellings.OrderBy(pair => pair.Key, UnitIds.Order).Select(pair => $"'{pair.Key}' is '{pair.Value}'");
            yield return $"Equal numbers {where} are one level: {Say.List(pairs, 4)}.";
        }

        var levels = Enumerable
            .Range(0, column.Count)
            .Select(column.Text)
            .OfType<string>()
            .Distinct()
            .Order(UnitIds.Order)
            .ToList();
        foreach (
            var alike in levels
                .Where(level => !MissingMarks.Has(level))
                .GroupBy(SplitUnits.Outline)
                .Where(alike => alike.Skip(1).Any())
                .Take(MostWarnings)
        )
        {
            yield return $"{Quoted(alike)} {where} look like one level, and are taken as separate ones. If they are one, spell it one way.";
        }

        if (
            levels.FindAll(level => level is "-" or "?" || (MissingMarks.Has(level) && !MissingMarks.IsWord(level))) is
            { Count: > 0 } marks
        )
        {
            var are =
                marks.Count == 1
                    ? "looks like a missing value, and is taken as a level"
                    : "look like missing values, and are taken as levels";
            yield return $"{Quoted(marks)} {where} {are}. For missing values, give {string.Join(' ', marks.Take(MostWarnings).Select(mark => $"--na \"{mark}\""))}.";
        }
    }
}
