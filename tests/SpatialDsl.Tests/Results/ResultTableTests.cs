using Microsoft.Data.Analysis;

namespace SpatialDsl.Tests.Results;

public class ResultTableTests
{
    private static readonly Example States = Example.Productivity;

    [Fact]
    public async Task Forecasts_load_into_a_DataFrame()
    {
        var (past, future) = States.Without("AZ 1985").Panel.Holdout(2);
        var forecast = ReSar.Fit(past, States.W, States.Formula).Forecast(future);

        var frame = await DataFrame.LoadFrom(forecast.ToTable().ToDataTable().CreateDataReader());

        Assert.Equal("unit time horizon prediction se lower upper actual", string.Join(' ', frame.Columns.Select(c => c.Name)));
        Assert.Equal(
            forecast.Select(object[] (p) => [p.Unit, p.Time, (double)p.Horizon, p.Value, p.StdError, p.Lower, p.Upper, p.Actual]),
            frame.Rows.Select(row => row.ToArray())
        );
        Assert.Equal(1, frame["actual"].NullCount);
    }

    [Fact]
    public async Task A_table_from_a_file_loads_with_its_numbers_as_numbers()
    {
        var frame = await DataFrame.LoadFrom(States.Panel.Holdout(1).Future.Table.ToDataTable().CreateDataReader());

        Assert.Equal(48, frame.Rows.Count);
        Assert.Equal(["AL", 1986.0, 6.0], frame.Rows[0].Take(3));
    }

    [Fact]
    public void Codes_keep_their_spelling_in_a_DataTable()
    {
        var table = new Table()
            .With("fips", ["01001", "48001"])
            .With("long", ["9007199254740993", "1"])
            .With("share", ["0.5", null])
            .With("empty", [null, ""]);

        var copy = table.ToDataTable();

        Assert.Equal(["01001", "9007199254740993", 0.5, DBNull.Value], copy.Rows[0].ItemArray);
        Assert.Equal((DBNull.Value, typeof(string)), (copy.Rows[1]["share"], copy.Columns["empty"].DataType));
    }

    [Fact]
    public void A_fits_tables_hold_its_results()
    {
        var fit = States.Fit(LagRe.Estimator, new() { Fixed = new Dictionary<string, double> { ["sigma2_mu"] = 0.02 } });
        var (gamma, cell, impact) = (fit.ParameterEstimates["gamma"], fit.FittedValues()[50], fit.Impacts()[1]);

        AssertRow(fit.EstimatesTable(), 5, "kind name estimate", "parameter", "sigma2_mu", 0.02);
        AssertRow(fit.EstimatesTable(), 5, "stdError z pValue", null, null, null);
        AssertRow(fit.EstimatesTable(), 6, "estimate stdError z pValue", gamma.Value, gamma.StdError, gamma.Z, gamma.PValue);
        AssertRow(fit.EstimatesTable(), 0, "kind name", "coefficient", "(Intercept)");
        AssertRow(fit.FittedValuesTable(), 50, "unit time", "AZ", "1971");
        AssertRow(fit.FittedValuesTable(), 50, "actual fitted residual", cell.Actual, cell.Value, cell.Residual);
        AssertRow(fit.EffectsTable(), 2, "unit effect", "AZ", fit.Effects()["AZ"]);
        AssertRow(fit.ImpactsTable(), 3, "name impact estimate", "log(pc)", "direct", impact.Direct.Value);
        AssertRow(fit.ImpactsTable(), 4, "impact stdError", "indirect", impact.Indirect.StdError);
        AssertRow(fit.ImpactsTable(), 5, "impact estimate", "total", impact.Total.Value);
    }

    [Fact]
    public void A_cross_section_has_no_time_and_an_absent_result_no_rows()
    {
        var fit = Example.Columbus.Fit(PooledSar.Estimator);

        Assert.Equal(["unit", "actual", "fitted", "residual"], fit.FittedValuesTable().ColumnNames);
        AssertRow(fit.PredictInSample().ToTable(), 0, "unit horizon", "1", 0.0);
        Assert.Equal((0, 3), (fit.EffectsTable().RowCount, fit.EffectsTable().ColumnNames.Count));
        Assert.Equal(0, fit.ImpactsTable().RowCount + fit.PredictMissing().AccuracyTable().RowCount);
    }

    [Fact]
    public void A_comparison_has_a_row_for_each_model_and_its_accuracy_one_for_each_horizon()
    {
        Estimator[] models = [Re.Estimator, ReFgls.Estimator, ReSar.Estimator];
        var comparison = Comparison.Run(models, States.Panel, null, States.Formula, new() { Holdout = 2 });
        var (fit, forecasts) = (comparison["Re"].Fit, comparison["Re"].Forecasts);
        var (table, all, second) = (comparison.ToTable(), forecasts.Accuracy, forecasts.AccuracyByHorizon[1]);

        AssertRow(table, 0, "model converged logLikelihood aic bic", "Re", 1.0, fit.LogLikelihood, fit.Aic, fit.Bic);
        AssertRow(table, 0, "cellsScored rmse mae bias coverage", 96.0, all.Rmse, all.Mae, all.Bias, all.Coverage);
        AssertRow(table, 1, "model aic likelihoodGroup failure", "ReFgls", null, null, null);
        AssertRow(table, 2, "converged rmse failure", null, null, comparison["ReSar"].Failure);
        AssertRow(forecasts.AccuracyTable(), 1, "horizon cellsScored rmse", 2.0, 48.0, second.Rmse);
    }

    [Fact]
    public void Tests_have_a_row_each()
    {
        var report = SpecificationTests.Run(States.Panel, States.W, States.Formula);
        var (table, hausman) = (report.ToTable(), report.Results[SpecificationTest.Hausman]);

        Assert.Equal(report.Results.Count, table.RowCount);
        AssertRow(
            table,
            table.Texts("test").ToList().IndexOf("hausman"),
            "name statistic distribution pValue nullHypothesis",
            [hausman.Name, hausman.Statistic, hausman.Distribution, hausman.PValue, hausman.NullHypothesis]
        );
    }

    private static void AssertRow(Table table, int row, string columns, params object[] expected)
    {
        var cells = table.ToDataTable().Rows[row];
        Assert.Equal(expected.Select(value => value ?? DBNull.Value), columns.Split(' ').Select(name => cells[name]));
    }
}
