using System.Globalization;

namespace SpatialDsl.Tests.Results;

public class PrintingTests
{
    [Fact]
    public Task Tables_panels_and_predictions_print_their_first_rows_in_any_culture()
    {
        var states = Example.Cigarettes;
        var (past, future) = states.Panel.Holdout(2);
        var fit = ReSar.Fit(past, states.W, states.Formula);
        var wide = Enumerable.Range(1, 14).Aggregate(new Table(), (table, j) => table.With($"x{j}", [j, j / 8.0]));
        object[] values =
        [
            new Table().With("id", ["a\u001b[2J", null]).With("y", [double.NaN, double.NaN]),
            new Table(),
            wide,
            fit.ImpactsTable(),
            future,
            new Panel(new Table().With("id", [7]), "id"),
            fit.Forecast(future, level: 0.9),
            fit.PredictMissing(),
        ];
        var (usual, comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        comma.NumberFormat.NumberDecimalSeparator = ",";

        CultureInfo.CurrentCulture = comma;
        var text = string.Join("\n\n", values);
        CultureInfo.CurrentCulture = usual;

        return Verify(text).UseFileName("Printing");
    }
}
