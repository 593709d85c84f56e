using SpatialDsl.Data;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Sources;

/// <summary>The data and its unit column, as far as they were given.</summary>
internal sealed record UnitData(Table? Table, string? Unit)
{
    public bool IsGiven => Table is not null && Unit is not null;

    public (Table Table, Column Ids) Require(SourceSettings source) =>
        Table is not null && Unit is not null
            ? (Table, Table.Get(Unit))
            : throw source.Fault("this needs the data. Give --data and --unit.");

    /// <summary>The data's units, in the order in which its rows first name them.</summary>
    public string[] Units(SourceSettings source) => Distinct(Require(source).Ids);

    /// <summary>The ids that a setting names: the data's, or those in a file. Null if it is not given, or means 1 to N.</summary>
    public string[]? List(SourceSettings source, string setting, WeightsOptions options) =>
        source.Text(setting) switch
        {
            null => null,
            "numbers" when setting == "ids" => null,
            "data" => Units(source),
            "sorted" => [.. Units(source).Order(UnitIds.Order)],
            var file when InputFile.Extension(file) is ".txt" or "" && !source.Has("id") => Lines(file, options),
            var file => ColumnOf(
                TableFile.Read(
                    file,
                    new()
                    {
                        Encoding = options.Encoding,
                        MissingValues = [],
                        Warn = options.Warn,
                    }
                ),
                source
            ),
        };

    private static string[] Lines(string file, WeightsOptions options) =>
        TextFile
            .Decode(InputFile.ReadAll(file), file, options.Encoding, options.Warn)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] Distinct(Column column) =>
        [.. Enumerable.Range(0, column.Count).Select(column.Text).OfType<string>().Distinct()];

    private string[] ColumnOf(Table table, SourceSettings source) =>
        (source.Text("id") ?? (table.ColumnNames is [var only] ? only : Unit)) is { } name
            ? Distinct(table.Get(name))
            : throw source.Fault(
                $"name the column of ids in {table.Source} with ,id=NAME. The columns are {Say.List(table.ColumnNames, 30)}."
            );
}
