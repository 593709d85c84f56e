using SpatialDsl.Data;

namespace SpatialDsl.IO;

/// <summary>Applies <c>--where</c>, <c>--wide</c> and <c>--spread</c>, so that a table has one row for each unit and period.</summary>
internal sealed class RowLayout(DatasetOptions options, string unit, string? time)
{
    public Table OfData(Table table) => Apply(table, isData: true);

    /// <summary>Later rows need not have the data's layout, so only the options that suit them apply.</summary>
    public Table OfFuture(Table table) => Apply(table, isData: false);

    private static (string Column, bool Keeps, string Value) Condition(string text) =>
        text.Split('=', 2) is [var left, var value] && left.TrimEnd('!').Trim() is [.., not ('<' or '>')] column
            ? (column, !left.EndsWith('!'), value is ['=', .. var rest] ? rest : value)
            : throw Say.BadInput(
                $"--where cannot be '{text}'. Give COLUMN=VALUE to keep rows, or COLUMN!=VALUE to drop them. For several values, repeat it."
            );

    private Table Apply(Table table, bool isData)
    {
        var pending = options
            .Where.Select(Condition)
            .GroupBy(each => (Column: each.Column.ToUpperInvariant(), each.Keeps))
            .ToList();

        // Each condition applies as soon as its column is there, so that the fewest rows are reshaped.
        Table Filtered(Table rows, bool isLast = false)
        {
            var due = pending.FindAll(each => (isLast && isData) || rows.Find(each.First().Column) is not null);
            pending.RemoveAll(due.Contains);
            return due.Aggregate(
                rows,
                (sofar, each) => sofar.Filter(each.First().Column, each.Select(one => one.Value), each.Key.Keeps, isData)
            );
        }

        // An id that is written once for several rows is filled in before any row is dropped.
        string[] keys = time is null
            ? []
            : [unit, time, .. time.Split([',', '+'], StringSplitOptions.TrimEntries).Except([time])];
        var source = table;
        table = Filtered(RepeatedKeys.Fill(source, keys.Select(source.Find).OfType<Column>()));
        var isWide = options.Wide is not null && (isData || table.Find(time!) is null);
        if (isWide)
        {
            table = Filtered(
                table.Unpivot(
                    options.Wide!,
                    time ?? throw Say.BadInput($"--wide needs --time, which names the new column of periods, as in --time year.")
                )
            );
        }

        if (
            options.Spread is { } spread
            && (table.Find(spread) is null ? spread.Split('=', 2, StringSplitOptions.TrimEntries) : [spread])
                is [var indicator, .. var values]
            && (isData || table.Find(indicator) is not null)
        )
        {
            table = table.Spread(
                indicator,
                unit,
                time,
                values is [var given] ? given
                    : isWide && table.Find(options.Wide!) is not null ? options.Wide
                    : null
            );
        }

        return Filtered(table, isLast: true);
    }
}
