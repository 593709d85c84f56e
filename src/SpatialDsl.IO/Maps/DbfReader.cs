using System.Text;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads a dBASE table, which holds the attributes of a shapefile.</summary>
internal static class DbfReader
{
    private const int DescriptorLength = 32;
    private const byte EndOfFields = 0x0D;

    /// <param name="bytes">The file.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">How to read its cells.</param>
    /// <param name="declared">The encoding that its .cpg file names.</param>
    /// <param name="only">The one field that will be used, whose text must be valid. Without it, any invalid text is a warning.</param>
    public static DbfTable Read(
        ArraySegment<byte> bytes,
        string name,
        TableOptions options,
        Encoding? declared = null,
        string? only = null
    )
    {
        var file = new ByteReader(bytes, name);
        file.Take(4);
        var (records, headerLength, recordLength) = (file.Int32(), file.UInt16(), file.UInt16());
        var language = file.Take(20)[17];
        var descriptors = file.Take(headerLength - DescriptorLength);
        if (records < 0 || (long)records * recordLength > file.Left)
        {
            throw file.Damage($"it claims {Say.Count(records, "record")}, and has no room for them");
        }

        var text = new DbfText(bytes[headerLength..], language, name, options, declared);
        var fields = Fields(descriptors, text.Encoding);
        if (fields.Count == 0 || fields.Sum(field => field.Length) >= recordLength)
        {
            throw file.Damage($"its fields do not fit its records");
        }

        CellTable.RequireRoom(records, fields.Count, name);
        var kept = new List<int>();
        for (var record = 0; record < records; record++)
        {
            ReadOnlySpan<byte> row = file.Take(recordLength);
            if (row[0] != '*')
            {
                kept.Add(record);
                foreach (var field in fields)
                {
                    var cell = row.Slice(field.Start, field.Length);
                    Add(field, cell, text.Encoding);
                    field.Fault ??= field.Type == 'C' ? text.Fault(cell, field.Cells.Name, record + 1) : null;
                }
            }
        }

        if (fields.Find(field => field.Cells.Name.Equals(only, StringComparison.OrdinalIgnoreCase))?.Fault is { } fault)
        {
            throw new InputException(fault);
        }

        options.Warn.Each(only is null ? fields.Select(field => field.Fault).OfType<string>() : []);
        var columns = fields.Where(field => field.IsKnown).Select(field => field.Cells);
        return new(CellTable.Build(name, columns, options, row => Say.Text($"{name}, record {kept[row] + 1}")), kept, records);
    }

    private static List<Field> Fields(ReadOnlySpan<byte> descriptors, Encoding encoding)
    {
        var (fields, start) = (new List<Field>(), 1);
        for (
            ;
            descriptors.Length >= DescriptorLength && descriptors[0] != EndOfFields;
            descriptors = descriptors[DescriptorLength..]
        )
        {
            var name = encoding.GetString(descriptors[..11]).Split('\0')[0].Trim();
            fields.Add(new(new(name), (char)descriptors[11], start, descriptors[16]));
            start += descriptors[16];
        }

        return fields;
    }

    private static void Add(Field field, ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        var text = encoding.GetString(bytes.Trim(" \0"u8));
        switch (field.Type)
        {
            // A null is written as stars in a number, and as zeros in a date.
            case 'N' or 'F':
                field.Cells.AddNumber(text.AsSpan().ContainsAnyExcept('*') ? text : "");
                break;
            case 'D':
                field.Cells.Add(
                    text == "00000000" ? null
                    : text.Length == 8 ? $"{text[..4]}-{text[4..6]}-{text[6..]}"
                    : text
                );
                break;
            case 'L':
                field.Cells.Add(
                    text switch
                    {
                        "T" or "t" or "Y" or "y" => 1,
                        "F" or "f" or "N" or "n" => 0,
                        _ => double.NaN,
                    }
                );
                break;
            case 'C':
                field.Cells.Add(text);
                break;
        }
    }

    private sealed record Field(CellColumn Cells, char Type, int Start, int Length)
    {
        public bool IsKnown => Type is 'C' or 'N' or 'F' or 'D' or 'L';

        /// <summary>What is wrong with the first of its cells that is not valid text.</summary>
        public string? Fault { get; set; }
    }
}
