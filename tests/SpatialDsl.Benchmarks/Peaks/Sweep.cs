using System.Globalization;
using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks.Peaks;

/// <summary>Every maximum likelihood model of the catalogue on windows of real panels, each set against its held fits.</summary>
internal static class Sweep
{
    /// <summary>Takes a folder of NAME.csv and NAME.gal, the number of windows of each panel, and perhaps some models' names.</summary>
    public static int Run(string folder, int windows, string[] names)
    {
        var panels = Directory
            .GetFiles(folder, "*.gal")
            .Order(StringComparer.Ordinal)
            .Select(path => (
                Name: Path.GetFileNameWithoutExtension(path),
                Panel: new Panel(TableFile.Read(Path.ChangeExtension(path, "csv")), "unit", "time"),
                Weights: WeightsFile.Read(path)
            ))
            .ToList();
        var cases = Enumerable
            .Range(0, windows * panels.Count)
            .Select(seed => (Seed: seed + 10_000, From: panels[seed % panels.Count]))
            .Select(each => SweepCase.Draw(each.From.Name, each.From.Panel, each.From.Weights, each.Seed))
            .ToList();
        var models = (names.Length > 0 ? names : Catalogue.Names)
            .Select(Catalogue.Get)
            .Where(each => each.Compiled.HasJointLikelihood);
        var beaten = 0;
        foreach (var model in models)
        {
            var outcomes = cases.AsParallel().AsOrdered().Select(data => Try(model, data)).OfType<Outcome>().ToList();
            var losers = outcomes.FindAll(outcome => outcome.Gain > HeldFits.Tolerance);
            Print(
                $"{model.Name}: {outcomes.Count} fits, {losers.Count} beaten, {outcomes.Count(each => !each.Converged)} not converged"
            );
            losers.ForEach(each => Print($"  by {each.Gain:F3} with {each.Held}, on {each.Case}"));
            beaten += losers.Count;
        }

        return beaten == 0 ? 0 : 1;
    }

    private static void Print(FormattableString line) => Console.WriteLine(line.ToString(CultureInfo.InvariantCulture));

    /// <summary>Null where the model does not suit the window, as when it has too few periods for a season.</summary>
    private static Outcome Try(Estimator model, SweepCase data)
    {
        try
        {
            var fit = model.Fit(data.Panel, data.Weights, data.Formula);
            var (gain, name, value) = HeldFits.Best(fit, data);
            return new(data.Name, fit.Converged, gain, FormattableString.Invariant($"{name}={value:G4}"));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private sealed record Outcome(string Case, bool Converged, double Gain, string Held);
}
