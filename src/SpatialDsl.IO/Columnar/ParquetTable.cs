using Parquet;
using Parquet.Schema;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Columnar;

/// <summary>Reads the flat columns of a Parquet file. Lists, structures and raw bytes, such as geometry, are left out.</summary>
internal static class ParquetTable
{
    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        // On a thread of the pool, so that waiting cannot block a caller's synchronisation context.
        var columns = ForeignReader.Run(name, "Parquet", () => Task.Run(() => ReadColumns(bytes, name)).GetAwaiter().GetResult());
        return CellTable.Build(name, columns, options, row => Say.Text($"{name}, row {row + 1}"));
    }

    private static async Task<CellColumn[]> ReadColumns(ArraySegment<byte> bytes, string name)
    {
        ParquetLimits.CheckFooter(bytes);
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        ParquetLimits.CheckSizes(reader.Metadata!, fields.Length, bytes, name);
        var columns = Array.ConvertAll(fields, field => new CellColumn(field.Name.Trim()));
        var isRead = new bool[fields.Length];
        for (var g = 0; g < reader.RowGroupCount; g++)
        {
            using var group = reader.OpenRowGroupReader(g);
            for (var j = 0; j < fields.Length && group.RowCount > 0; j++)
            {
                if (Append(group, fields[j], columns[j]) is { } reading)
                {
                    await reading;
                    isRead[j] = true;
                }
            }
        }

        return [.. columns.Where((_, j) => isRead[j] || reader.Metadata!.NumRows == 0)];
    }

    private static Task? Append(ParquetRowGroupReader group, DataField field, CellColumn column)
    {
        var type = field.ClrType;
        return type == typeof(string) || type == typeof(ReadOnlyMemory<char>)
            ? AppendTexts(group, field, column)
            : Try<double>()
                ?? Try<long>()
                ?? Try<int>()
                ?? Try<float>()
                ?? Try<bool>()
                ?? Try<DateTime>()
                ?? Try<DateOnly>()
                ?? Try<decimal>()
                ?? Try<short>()
                ?? Try<sbyte>()
                ?? Try<ulong>()
                ?? Try<uint>()
                ?? Try<ushort>()
                ?? Try<byte>()
                ?? Try<Guid>();

        Task? Try<T>()
            where T : struct => type == typeof(T) ? AppendValues<T>(group, field, column) : null;
    }

    private static async Task AppendTexts(ParquetRowGroupReader group, DataField field, CellColumn column)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        Array.ForEach(texts, column.Add);
    }

    private static async Task AppendValues<T>(ParquetRowGroupReader group, DataField field, CellColumn column)
        where T : struct
    {
        if (field.IsNullable)
        {
            var values = new T?[group.RowCount];
            await group.ReadAsync(field, values.AsMemory());
            Array.ForEach(values, value => column.AddValue(value));
        }
        else
        {
            var values = new T[group.RowCount];
            await group.ReadAsync(field, values.AsMemory());
            Array.ForEach(values, value => column.AddValue(value));
        }
    }
}
