namespace SpatialDsl.Experiments.Reading;

/// <summary>The settings of a study or a simulation, by key.</summary>
internal sealed class Settings(IEnumerable<Setting> settings)
{
    private readonly ILookup<string, Setting> byKey = settings.ToLookup(setting => setting.Key);

    public IEnumerable<Setting> All(string key) => byKey[key];

    public Setting? One(string key) =>
        byKey[key].ElementAtOrDefault(1) is { } second ? throw Repeated(second) : byKey[key].FirstOrDefault();

    /// <summary>The values of a key whose settings are NAME=VALUE, by name.</summary>
    public Dictionary<string, T> Named<T>(string key, string example, Func<Setting, T> read)
    {
        var values = new Dictionary<string, T>();
        foreach (var (name, value) in byKey[key].Select(setting => setting.Named(example)))
        {
            if (!values.TryAdd(name, read(value)))
            {
                throw Repeated(value);
            }
        }

        return values;
    }

    public void RequireKeys(string[] keys)
    {
        if (byKey.FirstOrDefault(same => !keys.Contains(same.Key))?.First() is { } unknown)
        {
            throw Say.BadInput(
                $"{unknown.Where} is not a key.{Say.DidYouMean(unknown.Key, keys)} The keys are {Say.List(keys, keys.Length)}."
            );
        }
    }

    private static InputException Repeated(Setting setting) => Say.BadInput($"{setting.Where} is given twice. Keep one.");
}
