using System.Globalization;
using Client;
using SpatialDsl;

// This client has no SpatialDsl.IO, so it reads the files itself.
static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
var rows = File.ReadLines("examples/cigarettes.csv")
    .Skip(1)
    .Select(line => line.Split(','))
    .Select(cell => new Row(cell[0], Number(cell[1]), Number(cell[2]), Number(cell[3]), Number(cell[4]), Number(cell[5])));
var links = File.ReadLines("examples/states46.gal")
    .Skip(1)
    .Select(line => line.Split(' '))
    .Chunk(2)
    .SelectMany(pair => pair[1].Select(neighbour => new Link(pair[0][0], neighbour)));

var panel = new Panel(Table.FromRecords(rows), "State", "Year");
var (past, future) = panel.Holdout(5);
var fit = Demand.Fit(past, Weights.FromLinks(panel.Units, links));
Console.WriteLine($"lambda {fit.Parameters.Lambda}");
Console.WriteLine($"forecast {fit.Forecast(future)[0].Value}");

using var saved = new MemoryStream();
fit.Save(saved);
saved.Position = 0;
Console.WriteLine($"RMSE {FittedModel.Load(saved, _ => Demand.Estimator).Forecast(future).Accuracy?.Rmse}");

internal sealed record Row(string State, double Year, double Sales, double Price, double Cpi, double Ndi);
