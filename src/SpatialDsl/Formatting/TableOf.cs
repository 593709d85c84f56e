using SpatialDsl.Data;

namespace SpatialDsl.Formatting;

/// <summary>Builds a table of results, with a row for each item. Its columns are named as the tool's JSON fields are.</summary>
internal sealed class TableOf<T>(IEnumerable<T> items)
{
    private readonly T[] rows = [.. items];

    public Table Table { get; private set; } = new();

    public TableOf<T> Number(string name, Func<T, double?> value)
    {
        Table = Table.With(name, rows.Select(row => value(row) ?? double.NaN));
        return this;
    }

    /// <summary>It stays text when it is exported, so that a column's type does not depend on the data.</summary>
    public TableOf<T> Label(string name, Func<T, string?> value)
    {
        var text = new Table().With(name, rows.Select(value)).Get(name);
        Table = Table.With(new Column(name, Array.ConvertAll(rows, row => value(row)), () => text.Numbers) { IsLabel = true });
        return this;
    }

    /// <summary>A cross-section has no such column.</summary>
    public TableOf<T> Time(Func<T, string?> value) =>
        rows.Length > 0 && Array.TrueForAll(rows, row => value(row) is null) ? this : Label("time", value);

    public TableOf<T> Estimate(Func<T, Estimate> of) =>
        Number("estimate", row => of(row).Value)
            .Number("stdError", row => of(row).StdError)
            .Number("z", row => of(row).Z)
            .Number("pValue", row => of(row).PValue);

    public TableOf<T> Prediction(Func<T, (double Value, double? StdError, double? Lower, double? Upper, double? Actual)> of) =>
        Number("prediction", row => of(row).Value)
            .Number("se", row => of(row).StdError)
            .Number("lower", row => of(row).Lower)
            .Number("upper", row => of(row).Upper)
            .Number("actual", row => of(row).Actual);

    /// <summary>Columns such as q0.1.</summary>
    public TableOf<T> Quantiles(IReadOnlyList<double> levels, Func<T, IReadOnlyList<double>> of) =>
        levels
            .Index()
            .Aggregate(this, (table, level) =>
                table.Number(Say.Text($"q{level.Item}"), row => of(row).Count == 0 ? null : of(row)[level.Index])
            );

    public TableOf<T> Accuracy(Func<T, Accuracy?> of) =>
        Number("cellsScored", row => of(row)?.Count)
            .Number("rmse", row => of(row)?.Rmse)
            .Number("mae", row => of(row)?.Mae)
            .Number("bias", row => of(row)?.Bias)
            .Number("coverage", row => of(row)?.Coverage)
            .Number("intervalScore", row => of(row)?.IntervalScore);
}
