using System.Text.Json;

namespace SpatialDsl.Formatting;

/// <summary>The impacts of a model with lags in space or in time.</summary>
internal static class ImpactText
{
    public static List<string> Lines(FittedModel fit)
    {
        var lines = new List<string>();
        foreach (var (title, impacts) in Runs(fit))
        {
            var table = new TextTable([title + " of", "", "Estimate", "Std. error", "z", "p"], numbers: 2..);
            foreach (var impact in impacts)
            {
                foreach (var (k, (name, estimate)) in Parts(impact).Index())
                {
                    table.Add([k == 0 ? impact.Name : "", name, .. FitText.Row(estimate, "")[1..^1]]);
                }
            }

            lines.AddRange(["", .. table.Lines()]);
        }

        return lines;
    }

    /// <summary>The fit's impacts, and any in the long run, each under its title. None is empty.</summary>
    public static List<(string Title, IReadOnlyList<Impact> Impacts)> Runs(FittedModel fit)
    {
        List<(string Title, IReadOnlyList<Impact> Impacts)> runs =
        [
            (fit.HasLongRun ? "Short-run impact" : "Impact", fit.Impacts()),
            ("Long-run impact", fit.LongRunImpacts()),
        ];
        return runs.FindAll(run => run.Impacts.Count > 0);
    }

    /// <summary>The same under their names in JSON. A model that is not stable has an empty long run.</summary>
    public static (string Field, IReadOnlyList<Impact> Impacts)[] Fields(FittedModel fit) =>
        fit.HasLongRun ? [("impacts", fit.Impacts()), ("longRunImpacts", fit.LongRunImpacts())] : [("impacts", fit.Impacts())];

    public static void WriteJson(Utf8JsonWriter json, FittedModel fit, Action<Estimate> writeFields)
    {
        foreach (var (field, impacts) in Fields(fit))
        {
            json.WriteStartObject(field);
            foreach (var impact in impacts)
            {
                json.WriteStartObject(impact.Name);
                foreach (var (name, estimate) in Parts(impact))
                {
                    json.WriteStartObject(name);
                    writeFields(estimate);
                    json.WriteEndObject();
                }

                json.WriteEndObject();
            }

            json.WriteEndObject();
        }
    }

    public static (string Name, Estimate Value)[] Parts(Impact impact) =>
        [("direct", impact.Direct), ("indirect", impact.Indirect), ("total", impact.Total)];
}
