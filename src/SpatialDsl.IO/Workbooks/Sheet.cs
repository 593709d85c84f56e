using System.Text;
using ExcelDataReader;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Workbooks;

/// <summary>One sheet of a workbook: its rows that are not blank, each up to its last filled cell.</summary>
internal sealed record Sheet(string Name, List<(int Number, object?[] Cells)> Rows)
{
    /// <summary>The ranges of merged cells, whose rows and columns count from 0.</summary>
    public CellRange[] Merged { get; private init; } = [];

    /// <summary>A cover sheet has one row or one column, and is read only if there is nothing else.</summary>
    private bool IsTable => Rows.Count > 1 && Rows.Exists(row => row.Cells.OfType<object>().Skip(1).Any());

    public static Sheet Read(ArraySegment<byte> bytes, string file, string? wanted, Action<string>? warn) =>
        ForeignReader.Run(file, "a workbook", () =>
        {
            if (bytes is [(byte)'P', ..])
            {
                ZipLimits.Check(bytes, file);
                bytes = XlsxParts.InUsualForm(bytes);
            }

            // The library asks for Windows-1252 by number, which .NET knows only once it is registered.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            var (names, found) = (new List<string>(), (Sheet?)null);
            do
            {
                if (
                    reader.ResultsCount > 0
                    && reader.FieldCount > 0
                    && (wanted is not null || reader.VisibleState is null or "visible")
                )
                {
                    names.Add(reader.Name);
                    if (
                        found is not { IsTable: true }
                        && (wanted is null || reader.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                    )
                    {
                        var sheet = new Sheet(reader.Name, ReadRows(reader, file)) { Merged = reader.MergeCells ?? [] };
                        found = sheet.IsTable || (found is null && sheet.Rows.Count > 0) ? sheet : found;
                    }
                }
            } while (reader.NextResult());

            if (found is not null && wanted is null && names.Count > 1)
            {
                warn?.Invoke(
                    $"{file} has the sheets {Say.List(names)}, and '{found.Name}' was read. For a table, choose one with --sheet."
                );
            }

            if (
                found is not null
                && bytes is [(byte)'P', ..]
                && XlsxParts.UnsavedFormulas(bytes, found.Name, file) is { } unsaved
            )
            {
                warn?.Invoke(unsaved);
            }

            return found
                ?? throw (
                    wanted is null || names.Count == 0
                        ? Say.BadInput($"There is nothing to read in {file}: its sheets are empty or hidden.")
                        : Say.BadInput(
                            $"{file} has no sheet '{wanted}' with anything in it.{Say.DidYouMean(wanted, names)} Its sheets are {Say.List(names, 30)}."
                        )
                );
        }
        );

    private static List<(int, object?[])> ReadRows(IExcelDataReader reader, string file)
    {
        CellTable.RequireRoom(reader.RowCount, reader.FieldCount, file);
        var (rows, cells) = (new List<(int, object?[])>(), new object?[reader.FieldCount]);
        for (var number = 1; reader.Read(); number++)
        {
            for (var j = 0; j < cells.Length; j++)
            {
                var value = reader.GetValue(j);
                cells[j] =
                    value is not string text ? value
                    : string.IsNullOrWhiteSpace(text) ? null
                    : text.Trim();
            }

            if (Array.FindLastIndex(cells, cell => cell is not null) is >= 0 and var last)
            {
                rows.Add((number, cells[..(last + 1)]));
            }
        }

        return rows;
    }
}
