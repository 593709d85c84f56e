using SpatialDsl;
using SpatialDsl.IO;
using SpatialDsl.Reports;

var model = ReSar.Estimator;
var data = Dataset.Load(new() { Example = Example.Get("cigarettes"), Holdout = 5 }, [model]);
var fit = model.Fit(data.Sample, data.Weights, data.FormulaFor(model));
var report = new FitReport(fit) { Predictions = fit.Forecast(data.HeldOut!), ListPredictions = false };

report.WriteJson(Console.Out);
File.WriteAllText("page.html", report.ToHtml(PageOptions.For(data)));
