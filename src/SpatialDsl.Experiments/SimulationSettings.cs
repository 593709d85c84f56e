using SpatialDsl.Experiments.Reading;

namespace SpatialDsl.Experiments;

/// <summary>A simulation that was described in text, as the options of <c>simulate</c> describe it.</summary>
/// <example><code>SimulationSettings.Read(ReSar.Estimator, [("weights", "ring,units=49"), ("set", "lambda=0.5")]).Simulation</code></example>
public sealed class SimulationSettings
{
    private SimulationSettings(Simulation simulation, IReadOnlyList<string> files) => (Simulation, Files) = (simulation, files);

    /// <summary>What the settings describe.</summary>
    public Simulation Simulation { get; }

    /// <summary>The files that were read for it.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Reads the settings, and loads the weights that they name.</summary>
    /// <param name="model">The true model.</param>
    /// <param name="settings">Keys such as <c>periods</c>, with their values. Messages call that one <c>--periods</c>.</param>
    /// <param name="warn">Told of what had to be assumed.</param>
    /// <exception cref="InputException">A key is unknown or repeated, or a value cannot be read.</exception>
    public static SimulationSettings Read(
        Estimator model,
        IEnumerable<(string Key, string Value)> settings,
        Action<string>? warn = null
    )
    {
        var all = new Settings(settings.Select(each => new Setting(each.Key, each.Value.Trim(), "--" + each.Key)));
        all.RequireKeys(SimulationReader.Keys);
        var reader = new SimulationReader(all, folder: "", warn);
        var simulation = reader.Read(model) with { Parameters = all.Named("set", "lambda=0.5", value => value.Number()) };
        SimulationReader.RequireWeightsUsed(simulation, []);
        return new(simulation, [.. reader.Files]);
    }
}
