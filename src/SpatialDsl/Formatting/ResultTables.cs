using SpatialDsl.Formatting;

namespace SpatialDsl;

/// <summary>
/// Results as tables at full precision, for <c>TableFile.Write</c> or <see cref="Table.ToDataTable"/>. What is absent is a
/// missing value, and a cross-section has no <c>time</c> column. Later releases add columns, and remove none.
/// </summary>
public static class ResultTables
{
    /// <summary>
    /// <c>kind</c> (coefficient or parameter), <c>name</c>, <c>estimate</c>, <c>stdError</c>, <c>z</c> and <c>pValue</c>.
    /// </summary>
    /// <param name="fit">The fit.</param>
    public static Table EstimatesTable(this FittedModel fit) =>
        Of(fit.Coefficients.Concat(fit.ParameterEstimates).Index())
            .Label("kind", row => row.Index < fit.Coefficients.Count ? "coefficient" : "parameter")
            .Label("name", row => row.Item.Name)
            .Estimate(row => row.Item)
            .Table;

    /// <summary><c>unit</c>, <c>time</c>, <c>actual</c>, <c>fitted</c> and <c>residual</c>, for each observed cell.</summary>
    /// <param name="fit">The fit.</param>
    public static Table FittedValuesTable(this FittedModel fit) =>
        Of(fit.FittedValues())
            .Label("unit", row => row.Unit)
            .Time(row => row.Time)
            .Number("actual", row => row.Actual)
            .Number("fitted", row => row.Value)
            .Number("residual", row => row.Residual)
            .Table;

    /// <summary><c>unit</c>, <c>effect</c> and <c>stdError</c>, in the panel's order. It has no rows for a model without effects.</summary>
    /// <param name="fit">The fit.</param>
    public static Table EffectsTable(this FittedModel fit) =>
        Of(fit.EffectEstimates())
            .Label("unit", row => row.Name)
            .Number("effect", row => row.Value)
            .Number("stdError", row => row.StdError)
            .Table;

    /// <summary><c>unit</c> and <c>scale</c>, in the panel's order. It has no rows without a <c>variance</c> statement.</summary>
    /// <param name="fit">The fit.</param>
    public static Table ScalesTable(this FittedModel fit) =>
        Of(fit.TermsProblem.Panel.Ids.Zip(fit.TermsProblem.Sample.Scales ?? []))
            .Label("unit", row => row.First)
            .Number("scale", row => row.Second)
            .Table;

    /// <summary>
    /// <c>unit</c>, <c>time</c>, <c>horizon</c> and a column for each of the <see cref="FittedModel.Components"/>, under its name.
    /// Every unit has a row in each period.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="forecasts">The fit's own. The paths go on into their periods, and otherwise end with the sample.</param>
    public static Table ComponentsTable(this FittedModel fit, Predictions? forecasts = null)
    {
        var periods = PathPeriod.Of(fit, forecasts);
        var table = Of(periods.SelectMany(_ => fit.TermsProblem.Panel.Units, (period, unit) => (Period: period, Unit: unit)))
            .Label("unit", row => row.Unit)
            .Time(row => row.Period.Label)
            .Number("horizon", row => row.Period.Horizon);
        foreach (var component in fit.Components(periods[^1].Horizon))
        {
            table.Number(component.Name, row => component.Paths[row.Unit][row.Period.Position]);
        }

        return table.Table;
    }

    /// <summary>
    /// <c>name</c>, <c>impact</c> (direct, indirect or total), <c>estimate</c>, <c>stdError</c>, <c>z</c> and <c>pValue</c>.
    /// </summary>
    /// <param name="fit">The fit.</param>
    public static Table ImpactsTable(this FittedModel fit) => ByImpact(fit.Impacts());

    /// <summary>The same columns, for the <see cref="FittedModel.LongRunImpacts"/>.</summary>
    /// <param name="fit">The fit.</param>
    public static Table LongRunImpactsTable(this FittedModel fit) => ByImpact(fit.LongRunImpacts());

    /// <summary>
    /// <c>unit</c>, <c>time</c>, <c>horizon</c>, <c>prediction</c>, <c>se</c>, <c>lower</c>, <c>upper</c> and <c>actual</c>, and
    /// then any quantiles, such as <c>q0.1</c>.
    /// </summary>
    /// <param name="predictions">The predictions.</param>
    public static Table ToTable(this Predictions predictions) =>
        Of(predictions)
            .Label("unit", row => row.Unit)
            .Time(row => row.Time)
            .Number("horizon", row => row.Horizon)
            .Prediction(row => (row.Value, row.StdError, row.Lower, row.Upper, row.Actual))
            .Quantiles(predictions.QuantileLevels, row => row.Quantiles)
            .Table;

    /// <summary>
    /// <c>group</c>, <c>time</c>, <c>horizon</c>, <c>units</c>, <c>prediction</c>, <c>se</c>, <c>lower</c>, <c>upper</c> and
    /// <c>actual</c>, and then any quantiles. With several columns to total by, <c>by</c> names each one's. The total of all the units has no group.
    /// </summary>
    /// <param name="predictions">The predictions.</param>
    public static Table TotalsTable(this Predictions predictions)
    {
        var table = Of(predictions.Totals)
            .Label("group", row => row.Group)
            .Label("time", row => row.Time)
            .Number("horizon", row => row.Horizon)
            .Number("units", row => row.UnitCount)
            .Prediction(row => (row.Value, row.StdError, row.Lower, row.Upper, row.Actual))
            .Quantiles(predictions.QuantileLevels, row => row.Quantiles);
        return (TotalNames.HasLevels(predictions) ? table.Label("by", row => row.By) : table).Table;
    }

    /// <summary>
    /// The sums over spans: <c>unit</c>, <c>by</c>, <c>group</c>, <c>span</c>, <c>periods</c>, <c>units</c>, and then the columns from
    /// <c>prediction</c> on.
    /// </summary>
    /// <param name="predictions">The predictions.</param>
    public static Table SpansTable(this Predictions predictions) =>
        Of(predictions.Spans)
            .Label("unit", row => row.Unit)
            .Label("by", row => row.By)
            .Label("group", row => row.Group)
            .Label("span", row => row.Time)
            .Number("periods", row => row.PeriodCount)
            .Number("units", row => row.UnitCount)
            .Prediction(row => (row.Value, row.StdError, row.Lower, row.Upper, row.Actual))
            .Quantiles(predictions.QuantileLevels, row => row.Quantiles)
            .Table;

    /// <summary>Every forecast from every origin: <c>model</c>, <c>origin</c>, which is the last period fitted, and a prediction's columns.</summary>
    /// <param name="comparison">The comparison.</param>
    public static Table ForecastsTable(this Comparison comparison) =>
        Of(
                from model in comparison.Models
                from each in model.ByOrigin.Zip(comparison.Splits)
                from row in each.First ?? Enumerable.Empty<Prediction>()
                select (model.Estimator.Name, Origin: each.Second.Training.Timeline[^1].Label, Row: row)
            )
            .Label("model", each => each.Name)
            .Label("origin", each => each.Origin)
            .Label("unit", each => each.Row.Unit)
            .Label("time", each => each.Row.Time)
            .Number("horizon", each => each.Row.Horizon)
            .Prediction(each => (each.Row.Value, each.Row.StdError, each.Row.Lower, each.Row.Upper, each.Row.Actual))
            .Table;

    /// <summary><c>draw</c> (from 1), <c>unit</c>, <c>time</c>, <c>horizon</c> and <c>value</c>.</summary>
    /// <param name="draws">The draws.</param>
    public static Table PathsTable(this PathDraws draws) =>
        Of(draws.SelectMany((draw, k) => draw.Zip(draws.Cells, (value, cell) => (Draw: k + 1, Cell: cell, Value: value))))
            .Number("draw", row => row.Draw)
            .Label("unit", row => row.Cell.Unit)
            .Label("time", row => row.Cell.Time)
            .Number("horizon", row => row.Cell.Horizon)
            .Number("value", row => row.Value)
            .Table;

    /// <summary>
    /// For each <c>horizon</c> with actual values: <c>cellsScored</c>, <c>rmse</c>, <c>mae</c>, <c>bias</c>, <c>coverage</c> and
    /// <c>intervalScore</c>.
    /// </summary>
    /// <param name="predictions">The predictions.</param>
    public static Table AccuracyTable(this Predictions predictions) =>
        Of(predictions.AccuracyByHorizon).Number("horizon", row => row.Horizon).Accuracy(row => row).Table;

    /// <summary>
    /// For each <c>model</c>: <c>converged</c> (1 or 0), <c>logLikelihood</c>, <c>aic</c>, <c>bic</c>, <c>likelihoodGroup</c>,
    /// <c>aicRank</c>, the six measures of accuracy over all horizons, <c>failure</c>, <c>mase</c> and <c>scaledQuantileLoss</c>.
    /// </summary>
    /// <param name="comparison">The comparison.</param>
    public static Table ToTable(this Comparison comparison) =>
        Of(comparison.Models)
            .Label("model", row => row.Estimator.Name)
            .Number("converged", row => row.Fit is { } fit ? Convert.ToDouble(fit.Converged) : null)
            .Number("logLikelihood", row => row.Fit?.LogLikelihood)
            .Number("aic", row => row.Fit?.Aic)
            .Number("bic", row => row.Fit?.Bic)
            .Number("likelihoodGroup", row => row.LikelihoodGroup)
            .Number("aicRank", row => row.AicRank)
            .Accuracy(row => row.Forecasts.Accuracy)
            .Label("failure", row => row.Failure)
            .Number("mase", row => row.Forecasts.Accuracy?.Mase)
            .Number("scaledQuantileLoss", row => row.Forecasts.Accuracy?.ScaledQuantileLoss)
            .Table;

    /// <summary>
    /// For each <c>test</c> that was run: <c>name</c>, <c>statistic</c>, <c>distribution</c>, <c>pValue</c>,
    /// <c>nullHypothesis</c>, <c>note</c> and <c>caution</c>.
    /// </summary>
    /// <param name="report">The tests.</param>
    public static Table ToTable(this TestReport report) =>
        Of(report.Results)
            .Label("test", row => TestOutput.IdOf(row.Key))
            .Label("name", row => row.Value.Name)
            .Number("statistic", row => row.Value.Statistic)
            .Label("distribution", row => row.Value.Distribution)
            .Number("pValue", row => row.Value.PValue)
            .Label("nullHypothesis", row => row.Value.NullHypothesis)
            .Label("note", row => row.Value.Note)
            .Label("caution", row => row.Value.Caution)
            .Table;

    private static Table ByImpact(IReadOnlyList<Impact> impacts) =>
        Of(impacts.SelectMany(ImpactText.Parts, (impact, part) => (impact.Name, Kind: part.Name, Estimate: part.Value)))
            .Label("name", row => row.Name)
            .Label("impact", row => row.Kind)
            .Estimate(row => row.Estimate)
            .Table;

    private static TableOf<T> Of<T>(IEnumerable<T> items) => new(items);
}
