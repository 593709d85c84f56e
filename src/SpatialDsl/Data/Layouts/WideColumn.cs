using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>A column that is headed by a period.</summary>
/// <param name="Column">The column.</param>
/// <param name="Stub">The variable's name before the period, as in sales2001, or nothing.</param>
/// <param name="Label">The period.</param>
internal sealed partial record WideColumn(Column Column, string Stub, string Label)
{
    /// <summary>Those headed by a period alone; or if there are none, those with a stub that comes with several periods.</summary>
    public static List<WideColumn> Of(Table table)
    {
        var found = table.Columns.Select(Read).OfType<WideColumn>().ToList();
        var bare = found.FindAll(each => each.Stub.Length == 0);
        return bare.Count > 0
            ? bare
            : [.. found.GroupBy(each => each.Stub).Where(stub => stub.Skip(1).Any()).SelectMany(stub => stub)];
    }

    /// <summary>Whether all its cells are empty, or marks for a missing value.</summary>
    public bool IsEmpty =>
        Enumerable.Range(0, Column.Count).All(row => Column.Written(row) is not { } cell || MissingMarks.Has(cell));

    private static WideColumn? Read(Column column)
    {
        static bool IsPeriod(string label) =>
            Period.Parse(label) is not null || DateText.YearLast(ClockText.Of(label)?.Date ?? label) is not null;

        // The World Bank writes 2001 [YR2001], and R puts an X before a digit and a point for a dash.
        var name = Code().Replace(column.Name, "");
        if (IsPeriod(name))
        {
            return new(column, "", name);
        }

        var match = Stubbed().Match(name);
        var (stub, label) = (match.Groups["stub"].Value, match.Groups["period"].Value);
        label = label is [_, _, _, _, '.' or '_', _, _, ..] ? label.Replace('.', '-').Replace('_', '-') : label;
        return match.Success && IsPeriod(label) ? new(column, stub is "X" or "YR" ? "" : stub, label) : null;
    }

    [GeneratedRegex(@" ?\[YR[0-9A-Z]+\]$")]
    private static partial Regex Code();

    [GeneratedRegex("^(?<stub>.*?)[-_. ]?(?<period>(?:1[6-9]|20|21)[0-9]{2}.{0,8})$")]
    private static partial Regex Stubbed();
}
