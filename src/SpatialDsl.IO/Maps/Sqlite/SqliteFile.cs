using System.Buffers.Binary;
using System.Text;

namespace SpatialDsl.IO.Maps.Sqlite;

/// <summary>
/// Reads whole tables from an SQLite database in memory, following its published file format. That is all a GeoPackage needs,
/// and SQLite itself would add 50 MB of native code to every portable program that uses this library.
/// </summary>
internal sealed class SqliteFile
{
    private const int HeaderLength = 100;
    private const int SchemaPage = 1;
    private const byte InteriorPage = 5;
    private const byte LeafPage = 13;

    private readonly ArraySegment<byte> bytes;
    private readonly string name;
    private readonly int pageSize;
    private readonly int usableSize;
    private readonly Encoding encoding;
    private readonly List<object?[]> schema;

    public SqliteFile(ArraySegment<byte> bytes, string name)
    {
        (this.bytes, this.name) = (bytes, name);
        var header = new Cursor(this, bytes).Take(HeaderLength);
        long Number(int at, int length) => new Cursor(this, header[at..]).Unsigned(length);
        pageSize = Number(16, 2) is var size && size == 1 ? 1 << 16 : (int)size;
        usableSize = pageSize - header[20];
        if (!int.IsPow2(pageSize) || usableSize < 480)
        {
            throw Damage("its pages have no valid size");
        }

        // Old writers do not keep the count of pages, and then the two counts of changes differ.
        if (bytes.Count % pageSize != 0 || (Number(24, 4) == Number(92, 4) && Number(28, 4) * pageSize > bytes.Count))
        {
            throw Damage("it ends too soon");
        }

        encoding = Number(56, 4) switch
        {
            2 => Encoding.Unicode,
            3 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        schema = [.. Records(SchemaPage).Select(record => record.Values)];
    }

    public static bool Marks(ReadOnlySpan<byte> bytes) => bytes.StartsWith("SQLite format 3\0"u8);

    public bool Has(string table) => Entry(table) is not null;

    /// <summary>A table's columns, and its rows of null, long, double, string or <see cref="ArraySegment{T}"/> of bytes.</summary>
    public (string[] Columns, IEnumerable<object?[]> Rows) Read(string table)
    {
        var entry = Entry(table) ?? throw Damage($"its table '{table}' is missing");
        if (entry is not ["table", _, _, long root and > 0, string sql] || TableDefinition.Parse(sql) is not { } definition)
        {
            throw Say.BadInput(
                $"'{table}' in {name} is a view, or another kind of table that is not read here. Export it as a layer of its own."
            );
        }

        return (
            definition.Names,
            Records(root)
                .Select(record =>
                    definition.Row(record.Id, record.Values) ?? throw Damage($"a row of '{table}' does not fit its columns")
                )
        );
    }

    public InputException Damage(string fault) =>
        Say.BadInput($"{name} cannot be read, as {fault}. The file is damaged or cut short: save it again.");

    private object?[]? Entry(string table) =>
        schema.Find(entry =>
            entry is ["table" or "view", string own, ..] && own.Equals(table, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Walks a B-tree from left to right, which is in the order of the rows' ids.</summary>
    private IEnumerable<(long Id, object?[] Values)> Records(long root)
    {
        var (pending, visited) = (new Stack<long>([root]), new HashSet<long>());
        var (lastId, room) = ((long?)null, (long)bytes.Count);
        while (pending.TryPop(out var number))
        {
            var (cells, rightmost) = Cells(number, visited);
            if (rightmost is { } last)
            {
                pending.Push(last);
                cells.Reverse();
                cells.ForEach(cell => pending.Push(cell.Unsigned(4)));
                continue;
            }

            foreach (var cell in cells)
            {
                var (length, id) = (cell.Varint(), cell.Varint());
                if (length < 0 || length > room || id <= lastId)
                {
                    throw Damage("a table's rows overlap");
                }

                (lastId, room) = (id, room - length);
                yield return (id, Values(Payload(cell, (int)length, visited)));
            }
        }
    }

    /// <summary>The start of each cell of a page, and its last child unless it is a leaf.</summary>
    private (List<Cursor> Cells, long? Rightmost) Cells(long number, HashSet<long> visited)
    {
        var page = Page(number, visited);
        var header = new Cursor(this, page[(number == SchemaPage ? HeaderLength : 0)..]);
        var (kind, _, count, _) = (header.Unsigned(1), header.Take(2), header.Unsigned(2), header.Take(3));
        long? rightmost = kind switch
        {
            InteriorPage => header.Unsigned(4),
            LeafPage => null,
            _ => throw Damage("a table leads to a page of another kind"),
        };
        var cells = new List<Cursor>();
        while (cells.Count < count)
        {
            cells.Add(new(this, page));
            cells[^1].Take(header.Unsigned(2));
        }

        return (cells, rightmost);
    }

    private ArraySegment<byte> Page(long number, HashSet<long> visited) =>
        number >= 1 && number <= bytes.Count / pageSize && visited.Add(number)
            ? bytes.Slice((int)(number - 1) * pageSize, usableSize)
            : throw Damage("its pages are not linked rightly");

    /// <summary>A long row goes on in a chain of pages. The format fixes how much of it stays in its cell.</summary>
    private ArraySegment<byte> Payload(Cursor cell, int length, HashSet<long> visited)
    {
        var (most, least, perPage) = (usableSize - 35, ((usableSize - 12) * 32 / 255) - 23, usableSize - 4);
        if (length <= most)
        {
            return cell.Take(length);
        }

        var (whole, filled) = (new byte[length], least + ((length - least) % perPage) is var even && even <= most ? even : least);
        cell.Take(filled).CopyTo(whole);
        for (var next = cell.Unsigned(4); filled < length; filled += perPage)
        {
            var page = new Cursor(this, Page(next, visited));
            next = page.Unsigned(4);
            page.Take(Math.Min(perPage, length - filled)).CopyTo(whole, filled);
        }

        return whole;
    }

    /// <summary>A record is the length of its header, a code for each value's type and size, and then the values.</summary>
    private object?[] Values(ArraySegment<byte> record)
    {
        var (body, values) = (new Cursor(this, record), new List<object?>());
        var codes = new Cursor(this, body.Take(body.Varint() - (record.Count - body.Left)));
        while (codes.Left > 0)
        {
            values.Add(
                codes.Varint() switch
                {
                    0 => null,
                    >= 1 and <= 4 and var length => body.Signed((int)length),
                    5 => body.Signed(6),
                    6 => body.Signed(8),
                    7 => BinaryPrimitives.ReadDoubleBigEndian(body.Take(8)),
                    8 => 0L,
                    9 => 1L,
                    >= 12 and var code when code % 2 == 0 => body.Take((code - 12) / 2),
                    >= 12 and var code => (object)encoding.GetString(body.Take((code - 13) / 2)),
                    _ => throw Damage("a value is of no known type"),
                }
            );
        }

        return body.Left == 0 ? [.. values] : throw Damage("a row is longer than its values");
    }

    /// <summary>Steps through big-endian numbers.</summary>
    private sealed class Cursor(SqliteFile file, ArraySegment<byte> rest)
    {
        public int Left => rest.Count;

        public ArraySegment<byte> Take(long count)
        {
            var taken = count >= 0 && count <= rest.Count ? rest[..(int)count] : throw file.Damage("a part of it ends too soon");
            rest = rest[taken.Count..];
            return taken;
        }

        public long Unsigned(int length)
        {
            var value = 0L;
            foreach (var each in Take(length))
            {
                value = (value << 8) | each;
            }

            return value;
        }

        public long Signed(int length) => Unsigned(length) << (64 - (8 * length)) >> (64 - (8 * length));

        /// <summary>Seven bits from each byte for as long as its top bit is set, and all eight from a ninth.</summary>
        public long Varint()
        {
            var value = 0L;
            for (var read = 0; read < 8; read++)
            {
                var next = Unsigned(1);
                value = (value << 7) | (next & 0x7F);
                if (next < 0x80)
                {
                    return value;
                }
            }

            return (value << 8) | Unsigned(1);
        }
    }
}
