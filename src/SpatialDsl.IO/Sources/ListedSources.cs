using System.Globalization;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Sources;

/// <summary>Loads the weights that need no geometry: files, rings and lattices.</summary>
internal static class ListedSources
{
    public static Weights Load(SourceSettings source, UnitData data, WeightsOptions options)
    {
        if (
            source.Has("id")
            && source.Text("ids") is null or "data" or "sorted" or "numbers"
            && source.Text("islands") is null or "data" or "sorted"
        )
        {
            throw source.Fault(
                "id names a column of a map, or of the file in ,ids=FILE, and there is neither. Remove it, or give a map as a shapefile, a GeoPackage or GeoJSON."
            );
        }

        var ids = data.List(source, "ids", options);
        return source.Kind switch
        {
            SourceKind.Ring => Named(
                source,
                ids,
                Weights.Ring(
                    source.WholeNumber("units")
                        ?? ids?.Length
                        ?? (data.Table is null ? throw Needs(source, "ring,units=49") : data.Units(source).Length),
                    source.WholeNumber("reach") ?? 1,
                    options.Style
                )
            ),
            SourceKind.Lattice => source.WholeNumber("rows") is { } rows && source.WholeNumber("columns") is { } columns
                ? Named(source, ids, Weights.Lattice(rows, columns, source.OneOf("queen", "rook") == "queen", options.Style))
                : throw Needs(source, "lattice,rows=7,columns=7"),
            _ => WeightsFile.Read(source.Origin, ForFile(source, data, options with { Ids = ids })),
        };
    }

    private static WeightsOptions ForFile(SourceSettings source, UnitData data, WeightsOptions options)
    {
        var chooses = source.OneOf("knn", "band");
        return options with
        {
            Islands = data.List(source, "islands", options),
            WithoutIds = source.Text("ids") == "numbers" ? WithoutIds.Number : options.WithoutIds,
            Values = Values(source, chooses ?? source.OneOf("inverse")),
            Nearest = source.WholeNumber("knn"),
            Band = source.Number("band"),
            Power = source.Power() ?? (chooses is null ? 1 : 0),
            DropDiagonal = source.Text("diagonal") switch
            {
                null => false,
                "drop" => true,
                _ => throw source.Refuse("diagonal", "drop"),
            },
            DataIds = data.IsGiven ? data.Units(source) : null,
            Unit = data.Unit,
        };
    }

    private static LinkValues? Values(SourceSettings source, string? needsDistances) =>
        (source.Text("values"), needsDistances) switch
        {
            (null, null) => null,
            ("distances", _) => LinkValues.Distances,
            (null or "weights" or "ignore", not null) => throw source.Fault(
                $"{needsDistances} needs a file of distances. Add ,values=distances, or remove it."
            ),
            ("weights", _) => LinkValues.Weights,
            ("ignore", _) => LinkValues.Ignore,
            _ => throw source.Refuse("values", "weights, distances or ignore"),
        };

    private static InputException Needs(SourceSettings source, string example) =>
        source.Fault($"give its size, as in {example}.");

    private static Weights Named(SourceSettings source, string[]? ids, Weights numbered)
    {
        if (ids is null)
        {
            return numbered;
        }

        if (ids.Length != numbered.Ids.Count)
        {
            throw source.Fault(
                $"it has {Say.Count(numbered.Ids.Count, "unit")}, but ids gives {Say.Count(ids.Length, "id")}. Give one id for each unit."
            );
        }

        string Id(string number) => ids[int.Parse(number, CultureInfo.InvariantCulture) - 1];
        var builder = new WeightsBuilder(ids, numbered.Source);
        foreach (var link in numbered.Links)
        {
            builder.Add(Id(link.From), Id(link.To), link.Weight);
        }

        return builder.Build(numbered.Style);
    }
}
