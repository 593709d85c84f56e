using SpatialDsl.IO.Files;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.IO.Sources;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO;

/// <summary>Weights named in one line, as <c>--weights</c> takes them: a file, a map or a keyword, and settings after commas.</summary>
/// <example><code>WeightsSource.Parse("counties.shp,id=FIPS,knn=4").Load()</code></example>
public sealed class WeightsSource
{
    private readonly SourceSettings settings;

    private WeightsSource(SourceSettings settings) => this.settings = settings;

    /// <summary>The files that it names.</summary>
    public IReadOnlyList<string> Files => [.. settings.Paths];

    /// <summary>Whether it is a map or the data's own coordinates, so that <see cref="LoadMap"/> applies.</summary>
    public bool HasMap => settings.HasShapes;

    /// <summary>Reads the line. Of the files, only a zip file's list of members is read yet.</summary>
    /// <param name="text">Such as <c>states.gal,order=2</c> or <c>ring,units=49,reach=5</c>.</param>
    /// <exception cref="InputException">The file is missing, or a setting is unknown or repeated.</exception>
    public static WeightsSource Parse(string text) => new(SourceSettings.Parse(text));

    /// <summary>The style of a name, or null if there is none.</summary>
    /// <param name="name"><c>row</c>, <c>binary</c>, <c>spectral</c> or <c>given</c>.</param>
    public static WeightsStyle? FindStyle(string name) => StyleNames.Parse(name);

    /// <summary>Builds the weights. If the options give data, their ids must be the data's.</summary>
    /// <param name="options">The data, and how to read and scale the weights.</param>
    /// <exception cref="InputException">A file is damaged, the settings do not go together, or the ids differ.</exception>
    public Weights Load(WeightsSourceOptions? options = null)
    {
        options ??= new();
        var data = new UnitData(options.Data, options.Unit);
        var ids = options.Data is null && !options.Subset ? null : data.Units(settings);
        var reading = options.Format.ForWeights(options.Style) with
        {
            WithoutIds = options.NumberUnits ? WithoutIds.NumberAndWarn : WithoutIds.Refuse,
        };
        var (weights, _) = new WeightsLoader(reading, options.Subset ? ids : null) { Data = data }.Load(settings);
        if (ids is not null && weights.Given.Count > 0)
        {
            var units = new Table(options.Data!.Source, [], options.Data.Locate).With(options.Unit!, ids);
            var panel = new Panel(units, options.Unit!);
            reading.Warn.Each(WeightsJoin.Check(WeightsJoin.Align(weights, panel), panel));
        }

        return weights;
    }

    /// <summary>Reads the shapes or points that the weights would be built from.</summary>
    /// <param name="options">The data, and how to read the map.</param>
    /// <exception cref="InputException">The source is not a map, or the map is damaged or lacks the ids.</exception>
    public Map LoadMap(WeightsSourceOptions? options = null)
    {
        options ??= new();
        var data = new UnitData(options.Data, options.Unit);
        var units = options.Subset ? data.Units(settings) : null;
        return HasMap
            ? new MapSources(data, options.Format.ForWeights(options.Style), units).Load(settings)
            : throw settings.Fault("this is not a map. Give a GeoJSON file, a shapefile, a GeoPackage, or data with x and y.");
    }
}
