using System.Text.Json;

namespace SpatialDsl.Formatting;

/// <summary>A table for programs, as CSV or as JSON objects. Cells are text, numbers or null.</summary>
internal sealed record RecordRows(string[] Header, IEnumerable<object?[]> Cells)
{
    public void WriteCsv(TextWriter writer)
    {
        foreach (var row in Cells.Prepend([.. Header]))
        {
            CsvWriter.WriteRow(writer, row);
        }
    }

    public void WriteJson(Utf8JsonWriter json, string name) => json.WriteObjects(name, Cells, row =>
        {
            foreach (var (column, cell) in Header.Zip(row))
            {
                if (cell is string text)
                {
                    json.WriteString(column, text);
                }
                else
                {
                    json.WriteFinite(column, cell is int whole ? whole : (double?)cell);
                }
            }
        });
}
