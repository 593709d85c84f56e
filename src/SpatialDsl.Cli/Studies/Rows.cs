using System.Text.Json;
using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Studies;

/// <summary>A table for programs, as CSV or as JSON objects. Cells are text, numbers or null.</summary>
internal sealed record Rows(string[] Header, IEnumerable<object?[]> Cells)
{
    public void WriteCsv(TextWriter writer)
    {
        foreach (var row in Cells.Prepend([.. Header]))
        {
            CsvWriter.WriteRow(writer, row);
        }
    }

    /// <summary>Null stands for an option that was not given.</summary>
    public void Save(string? path)
    {
        if (path is not null)
        {
            OutputFile.Write(path, WriteCsv);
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
