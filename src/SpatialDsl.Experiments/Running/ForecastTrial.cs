using System.Numerics.Tensors;
using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Forecasting;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Running;

/// <summary>Draws a panel, fits each model without its last periods, and scores the forecasts of those.</summary>
internal sealed class ForecastTrial(Simulation truth, IReadOnlyList<Estimator> models, Scoring scoring)
    : SimulationTrial(models.Count, scoring.Count)
{
    private readonly int later = scoring.Horizons.Max();

    public Sampler Sampler => field ??= new(truth, later);

    public override void Run(RandomStream random, double[] numbers, CancellationToken cancellation)
    {
        var (sample, future) = Sampler.Draw(random).Holdout(later);
        var options = new FitOptions { CancellationToken = cancellation };

        // Models share the future's X unless they differ in the formula or in what their fixed effects absorb.
        var designs = new Dictionary<(string, bool, bool), FutureDesign>();
        foreach (var (position, model) in models.Index())
        {
            var formula = model == truth.Model ? truth.FormulaText : model.Model.Formula?.Text ?? truth.FormulaText;
            var key = (formula, model.Model.Has(TermKind.FixedUnit), model.Model.Has(TermKind.FixedPeriod));
            Record(
                numbers,
                position,
                () => model.Fit(sample, truth.Weights, formula, options),
                fit =>
                    scoring.Score(
                        Errors(
                            model.Model.IsDynamic
                                ? ByRecursion(fit, future)
                                : ByBlup(fit, designs.GetValueOrDefault(key) ?? (designs[key] = new(fit.Problem, future)))
                        )
                    )
            );
        }
    }

    /// <summary>A variance is the one that gives the fit's 95% interval, which may have heavier tails than the normal.</summary>
    private static Cells ByRecursion(FittedModel fit, Panel future)
    {
        var rows = fit
            .Forecaster.Forecast(Future.Of(fit.Problem, future))
            .Rows.GroupBy(row => row.Unit)
            .SelectMany(unit => unit)
            .ToList();
        var widening = Math.Pow(fit.Forecaster.Distribution.Quantile(0.95) / ErrorDistribution.Normal.Quantile(0.95), 2);
        return rows.Count == future.CellCount
            ? new(
                [.. rows.Select(row => row.Mean)],
                [.. rows.Select(row => widening * row.Variance)],
                [.. rows.Select(row => row.Actual)]
            )
            : throw new FitException("The forecasts are not finite.");
    }

    private Cells ByBlup(FittedModel fit, FutureDesign future)
    {
        var (values, variances) = fit.Use(blup => blup.Forecast(future.X, future.Horizons, scoring.NeedsVariances));
        return new(values, variances, future.Actual);
    }

    private ForecastErrors[] Errors(Cells cells)
    {
        var (values, claimed, actual) = cells;
        return Array.ConvertAll(scoring.Horizons, horizon =>
        {
            var (errors, variances) = (new double[values.Length / later], new double[claimed.Length / later]);
            for (int i = 0, cell = horizon - 1; i < errors.Length; i++, cell += later)
            {
                errors[i] = values[cell] - actual[cell];
                if (scoring.NeedsVariances)
                {
                    variances[i] = claimed[cell];
                }
            }

            return
                double.IsFinite(TensorPrimitives.SumOfSquares<double>(errors))
                && Array.TrueForAll(variances, variance => variance >= 0)
                ? new ForecastErrors(errors, variances)
                : throw new FitException("The forecasts or their variances are not finite.");
        });
    }

    /// <summary>Unit by unit, with each one's horizons in order.</summary>
    private sealed record Cells(double[] Values, double[] Variances, double[] Actual);
}

/// <summary>Turns one fit's errors at some horizons into so many scores.</summary>
internal sealed record Scoring(int[] Horizons, int Count, Func<ForecastErrors[], double[]> Score, bool NeedsVariances = false);

/// <summary>Each unit's forecast less its actual value at one horizon, and the variances that the fit claims, if asked.</summary>
internal sealed record ForecastErrors(double[] Errors, double[] Variances)
{
    public double MeanSquare => TensorPrimitives.SumOfSquares<double>(Errors) / Errors.Length;

    public double MeanAbsolute => TensorPrimitives.SumOfMagnitudes<double>(Errors) / Errors.Length;

    public double Mean => Errors.Average();

    /// <summary>The share within so many standard errors.</summary>
    public double Within(double quantile) =>
        Errors.Where((error, i) => Math.Abs(error) <= quantile * Math.Sqrt(Variances[i])).Count() / (double)Errors.Length;
}
