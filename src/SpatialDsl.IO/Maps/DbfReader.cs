using System.Text;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads a dBASE table, which holds the attributes of a shapefile.</summary>
internal static class DbfReader
{
    private const int DescriptorLength = 32;
    private const byte EndOfFields = 0x0D;

    /// <summary>The records that are not marked as deleted, the position of each in the file, and how many there are in all.</summary>
    public static (Table Table, List<int> Kept, int Records) Read(ArraySegment<byte> bytes, string name, TableOptions options)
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

        var encoding = options.Encoding ?? Detect(bytes[headerLength..], language, name, options.Warn);
        var fields = Fields(descriptors, encoding);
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
                    Add(field, row.Slice(field.Start, field.Length), encoding);
                }
            }
        }

        var columns = fields.Where(field => field.IsKnown).Select(field => field.Cells);
        return (CellTable.Build(name, columns, options, row => Say.Text($"{name}, record {kept[row] + 1}")), kept, records);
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

    /// <summary>The content comes before the header's language byte, which many writers leave at its default.</summary>
    private static Encoding Detect(ReadOnlySpan<byte> records, byte language, string name, Action<string>? warn)
    {
        if (TextFile.IsMostlyUtf8(records))
        {
            return Encoding.UTF8;
        }

        var page = language switch
        {
            0x01 => "437",
            0x02 => "850",
            0x03 => "1252",
            0x13 => "932",
            0x26 or 0x65 => "866",
            0x4D => "936",
            0x4E => "949",
            0x4F => "950",
            0x64 => "852",
            0xC8 => "1250",
            0xC9 => "1251",
            0xCA => "1254",
            0xCB => "1253",
            _ => null,
        };
        if (page is null)
        {
            warn?.Invoke($"{name}: the text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
        }

        return TextFile.FindEncoding(page ?? "1252")!;
    }

    private sealed record Field(CellColumn Cells, char Type, int Start, int Length)
    {
        public bool IsKnown => Type is 'C' or 'N' or 'F' or 'D' or 'L';
    }
}
