using System.Text;
using System.Text.Unicode;
using SpatialDsl.Data;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Stata;

/// <summary>Reads a Stata .dta file. A variable with value labels keeps its numbers, as it does in Stata's own models.</summary>
internal sealed class StataTable
{
    private readonly StataBytes file;
    private readonly StataHeader header;
    private readonly string name;
    private readonly TableOptions options;
    private readonly Dictionary<(long Variable, long Observation), string?> longTexts = new() { [(0, 0)] = null };
    private bool hasAssumedEncoding;

    private StataTable(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        (file, this.name, this.options) = (new(bytes, name), name, options);
        header = StataHeader.Read(file, name);
    }

    /// <summary>An old file begins with its format, its byte order, 1 and 0.</summary>
    public static bool Marks(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("<stata_dta>"u8) || bytes is [>= 102 and <= 115, <= 2, 1, 0, ..];

    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options) =>
        Marks(bytes)
            ? new StataTable(bytes, name, options).Read()
            : throw Say.BadInput($"{name} does not begin as a Stata file does. Save it again, or give it its true extension.");

    /// <summary>It does not keep the file's bytes alive.</summary>
    private static Func<int, string> Locator(string name) => row => Say.Text($"{name}, observation {row + 1}");

    private Table Read()
    {
        CellTable.RequireRoom(header.Observations, header.Variables.Length, name);
        var width = header.Variables.Sum(variable => (long)variable.Width);
        file.Record = (int)Math.Min(header.Observations, (file.Left / Math.Max(1, width)) + 1);
        var data = file.Take(header.Observations * width);
        if (header.IsTagged)
        {
            ReadEnding();
        }

        var locate = Locator(name);
        var (columns, periods, start) = (new List<CellColumn>(), new List<Column>(), 0);
        foreach (var variable in header.Variables.Where(variable => variable.Type != StataType.Alias))
        {
            var column = new CellColumn(Decode(variable.Name));
            var offset = start;
            Fill(
                column,
                variable.Type,
                Enumerable
                    .Range(0, (int)header.Observations)
                    .Select(row => data.Slice((int)(row * width) + offset, variable.Width))
            );
            if (variable.Type is StataType.Whole or StataType.Real && StataPeriods.Spelling(variable.Format) is { } spell)
            {
                // As a regressor, a period is still Stata's count.
                var counts = column.Numbers();
                periods.Add(
                    new(column.Name, [.. counts.Select(count => spell(count) ?? Column.Spell(count))], counts, null, locate)
                    {
                        IsLabel = true,
                    }
                );
            }

            columns.Add(column);
            start += variable.Width;
        }

        var table = CellTable.Build(name, columns, options, locate);
        return periods.Aggregate(table, (whole, column) => whole.With(column));
    }

    private void ReadEnding()
    {
        file.Expect("</data><strls>");
        while (file.Skip("GSO"))
        {
            const int Binary = 129;
            var (key, kind) = ((file.Unsigned(4), file.Unsigned(header.IsUnicode ? 8 : 4)), file.Unsigned(1));
            var content = file.Take(file.Unsigned(4));
            longTexts[key] = kind == Binary && content.Contains((byte)0) ? null : Decode(StataBytes.UpToZero(content));
        }

        file.Expect("</strls><value_labels>");
        while (file.Skip("<lbl>"))
        {
            // The length leaves out the label's name and three bytes of padding.
            file.Take(file.Unsigned(4) + (header.IsUnicode ? 129 : 33) + 3);
            file.Expect("</lbl>");
        }

        file.Expect("</value_labels></stata_dta>");
    }

    private void Fill(CellColumn column, StataType type, IEnumerable<ArraySegment<byte>> cells)
    {
        var split = type == StataType.LongText ? ReferenceSplit(cells) : 0;
        foreach (var cell in cells)
        {
            if (type is StataType.Whole or StataType.Real)
            {
                column.Add(type == StataType.Whole ? Whole(cell) : Real(cell));
            }
            else
            {
                column.Add(type == StataType.Text ? Decode(StataBytes.UpToZero(cell)) : longTexts[Reference(cell, split)]);
            }
        }
    }

    /// <summary>The 27 largest values of a type are the missing ones, from . to .z.</summary>
    private double Whole(ArraySegment<byte> cell)
    {
        var unused = 64 - (8 * cell.Count);
        var value = (file.Unsigned(cell) << unused) >> unused;
        return value > (long.MaxValue >> unused) - 27 ? double.NaN : value;
    }

    /// <summary>The missing values begin at the type's largest power of two.</summary>
    private double Real(ArraySegment<byte> cell)
    {
        var (value, missing) =
            cell.Count == sizeof(float)
                ? (BitConverter.Int32BitsToSingle((int)file.Unsigned(cell)), Math.ScaleB(1, 127))
                : (BitConverter.Int64BitsToDouble(file.Unsigned(cell)), Math.ScaleB(1, 1023));
        return double.IsFinite(value) && value < missing ? value : double.NaN;
    }

    /// <summary>How many bytes of a reference to a long text give its variable. In a large file Stata uses 3, and haven 2.</summary>
    private int ReferenceSplit(IEnumerable<ArraySegment<byte>> cells)
    {
        int[] splits = header.IsLarge ? [3, 2] : header.IsUnicode ? [2] : [4];
        return Array.Find(splits, split => cells.All(cell => longTexts.ContainsKey(Reference(cell, split)))) is > 0 and var found
            ? found
            : throw file.Damage($"a long text is missing");
    }

    private (long, long) Reference(ArraySegment<byte> cell, int split) =>
        (file.Unsigned(cell[..split]), file.Unsigned(cell[split..]));

    /// <summary>Before format 118, a file does not say how its text is encoded.</summary>
    private string Decode(ReadOnlySpan<byte> text)
    {
        var isUtf8 = Utf8.IsValid(text);
        if (options.Encoding is { } given && !(isUtf8 && header.IsUnicode))
        {
            return given.GetString(text);
        }

        if (!isUtf8 && !hasAssumedEncoding)
        {
            hasAssumedEncoding = true;
            options.Warn?.Invoke(
                $"{name}: the text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding."
            );
        }

        return (isUtf8 ? Encoding.UTF8 : TextFile.FindEncoding("windows-1252")!).GetString(text);
    }
}
