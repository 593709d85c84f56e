using SpatialDsl.Data;

namespace SpatialDsl;

/// <summary>
/// Each observed cell's value z, less the mean of all, against the weighted mean of its observed neighbours' in the same
/// period, or 0 if it has none. Both are in standard deviations of z, and the slope z'Wz / z'z is Moran's I.
/// </summary>
public sealed class MoranScatter
{
    private MoranScatter(List<(double, double)> points, double slope) => (Points, Slope) = (points.AsReadOnly(), slope);

    /// <summary>One for each observed cell, in order of period.</summary>
    public IReadOnlyList<(double Own, double Neighbours)> Points { get; }

    /// <summary>Moran's I over all the points. It is near 0 without spatial correlation.</summary>
    public double Slope { get; }

    /// <summary>Unit i in period t is at i·T + t, and NaN is a gap. Null if the values do not vary, or no unit has a neighbour.</summary>
    internal static MoranScatter? Of(double[] cells, string[] ids, Weights weights)
    {
        // Weights that the model does not use were never checked against the data.
        var (periods, links) = (cells.Length / ids.Length, weights.Given);
        var unitOfRow = Array.ConvertAll(weights.OrderedIds, new IdIndex(ids).Find);
        int[] rows = [.. Enumerable.Range(0, unitOfRow.Length).Where(row => unitOfRow[row] >= 0)];
        var mean = rows.SelectMany(row => cells.Skip(unitOfRow[row] * periods).Take(periods))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Average();
        var points = new List<(double Own, double Neighbours)>();
        for (var t = 0; t < periods; t++)
        {
            var z = Array.ConvertAll(unitOfRow, unit => unit < 0 ? double.NaN : cells[(unit * periods) + t]);
            foreach (var row in rows.Where(row => double.IsFinite(z[row])))
            {
                var (sum, total) = (0.0, 0.0);
                for (var p = links.RowStart[row]; p < links.RowStart[row + 1]; p++)
                {
                    var (value, weight) = (
                        z[links.ColumnIndex[p]] - mean,
                        weights.Style == WeightsStyle.Binary ? 1 : links.Values[p]
                    );
                    (sum, total) = double.IsFinite(value) ? (sum + (weight * value), total + weight) : (sum, total);
                }

                points.Add((z[row] - mean, total > 0 ? sum / total : 0));
            }
        }

        var squares = points.Sum(point => point.Own * point.Own);
        var deviation = Math.Sqrt(squares / points.Count);
        return points.TrueForAll(point => point.Neighbours == 0)
            ? null
            : new(
                points.ConvertAll(point => (point.Own / deviation, point.Neighbours / deviation)),
                points.Sum(point => point.Own * point.Neighbours) / squares
            );
    }
}
