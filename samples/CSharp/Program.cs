using Cigarettes;
using SpatialDsl;
using SpatialDsl.IO;

var examples = Path.Combine(AppContext.BaseDirectory, "examples");
var panel = new Panel(TableFile.Read(Path.Combine(examples, "cigarettes.csv")), unit: "state", time: "year");
var w = WeightsFile.Read(Path.Combine(examples, "states46.gal"));

// Demand is generated from Demand.spatial, with a property for each parameter of that spec.
var (past, future) = panel.Holdout(5);
var fit = Demand.Fit(past, w);
Console.WriteLine($"lambda {fit.Parameters.Lambda:F4}, rho {fit.Parameters.Rho:F4}");
Console.WriteLine($"Price elasticity {fit.Coefficients["log(price/cpi)"].Value:F4}");

foreach (var year in fit.Forecast(future).AccuracyByHorizon)
{
    Console.WriteLine($"RMSE in {year.Time}: {year.Rmse:F4}");
}

// Models from a file, an attribute and the catalogue compare alike.
Estimator[] models = [Demand.Estimator, Spillover.Estimator, Pooled.Estimator];
Console.WriteLine();
Console.WriteLine(Comparison.Run(models, panel, w, fit.Formula, new() { Holdout = 5 }));

// Fit once, and forecast later.
var path = Path.GetTempFileName();
FitFile.Write(Demand.Fit(panel, w), path);
var loaded = FitFile.Read(path, _ => Demand.Estimator);
File.Delete(path);

Plan[] plans = [new("CA", 1993, Price: 220, Cpi: 144.5, Ndi: 19_000), new("NY", 1993, Price: 230, Cpi: 144.5, Ndi: 21_000)];
foreach (var row in loaded.Forecast(new Panel(Table.FromRecords(plans), "State", "Year")))
{
    Console.WriteLine($"{row.Unit} in {row.Time}: log(sales) {row.Value:F3}, from {row.Lower:F3} to {row.Upper:F3}");
}
