using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>
/// Reads ArcGIS's binary format: a line of text, the number of units, and a flag; then for each unit its id, its number
/// of neighbours and, if it has any, their ids, their weights and the weights' sum.
/// </summary>
internal static class SwmReader
{
    private const int ShortestUnit = 8;

    public static LinkList Read(ArraySegment<byte> bytes, string name)
    {
        var file = new ByteReader(bytes, name);
        var header = Encoding.UTF8.GetString(file.Take(bytes.AsSpan().IndexOf((byte)'\n') + 1));
        if (!header.Contains(';'))
        {
            throw Say.BadInput($"{name} is not an ArcGIS weights matrix, or is damaged. Save it again.");
        }

        // From version 10.1, a unit whose weights are all equal may store one.
        var hasFixedWeights = header.Contains("FIXEDWEIGHTS@True", StringComparison.OrdinalIgnoreCase);
        var key = header.Split(';')[header.StartsWith("VERSION@", StringComparison.Ordinal) ? 1 : 0].Split('@')[^1].Trim();
        var (links, units) = (new LinkList(name) { Key = key }, file.Count(ShortestUnit, "unit"));
        file.Int32();
        for (file.Record = 1; file.Record <= units; file.Record++)
        {
            var id = LinkList.Number(file.Int32());
            links.AddUnit(id);
            string[] neighbours =
            [
                .. Enumerable.Range(0, file.Count(sizeof(int), "neighbour")).Select(_ => LinkList.Number(file.Int32())),
            ];
            double? fixedWeight = hasFixedWeights && neighbours.Length > 0 ? file.Double() : null;
            Array.ForEach(neighbours, neighbour => links.Add(id, neighbour, fixedWeight ?? file.Double(), 0));
            file.Take(neighbours.Length > 0 ? sizeof(double) : 0);
        }

        return file.Left == 0
            ? links
            : throw file.Damage($"more follows the {Say.Count(units, "unit")} that the header promises");
    }
}
