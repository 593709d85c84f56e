using System.Text.Json;
using MathNet.Numerics.Distributions;
using SpatialDsl.Automatic;
using SpatialDsl.Language.Plans;
using SpatialDsl.Reference;
using SpatialDsl.Tests.Processes;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Automatic;

public class AutoTests
{
    private static readonly Example Sales = Example.Cigarettes with { Formula = "log(sales) ~ 1" };
    private static readonly Lazy<FittedModel> Fitted = new(() =>
        Auto.Fit(Sales.Panel.Holdout(3).Training, Sales.W, Sales.Formula)
    );

    [Fact]
    public void Every_candidate_agrees_with_the_dense_reference() =>
        Assert.All(CandidateSpecs.All.Concat(CandidateSpecs.Released), spec =>
        {
            var estimator = Candidates.Get(spec);
            var results = Verification.Run(estimator, new(estimator.Model, seed: 1, MadeUpWeights.Shared, 3));
            Assert.All(results, result => Assert.InRange(result.Difference, 0, Comparand.Tolerance));
        });

    [Fact]
    public void A_forecast_is_the_mixture_of_its_members()
    {
        var fit = Fitted.Value;
        var each = fit.Members.Select(member => (member.Weight, Rows: member.Fit.ForecastAhead(3))).ToList();

        var rows = fit.ForecastAhead(3, level: 0.9);

        Assert.Equal(1, fit.Members.Sum(member => member.Weight), 1e-12);
        Assert.Equal([27, 13], fit.Members.Select(member => member.Periods).Distinct());
        Assert.All(rows, (row, k) =>
        {
            var square = each.Sum(m => m.Weight * (Math.Pow(m.Rows[k].Value, 2) + Math.Pow(m.Rows[k].StdError.Value, 2)));
            Assert.Equal(each.Sum(m => m.Weight * m.Rows[k].Value), row.Value, 1e-12);
            Near.Relative(Math.Sqrt(square - (row.Value * row.Value)), row.StdError, 1e-8);
            Near.Relative(StudentT.InvCDF(0, 1, 26, 0.95) * row.StdError.Value, row.Upper - row.Value, 1e-8);
        });
    }

    [Fact]
    public void A_total_adds_up_the_forecasts_with_the_pooled_members_correlation_and_the_paths_cover_it()
    {
        var (fit, options) = (Fitted.Value, new PredictOptions { Horizon = 1, Total = true });
        var total = fit.Predict(options).Totals[0];
        static double Dependence(Predictions rows) => rows.Totals[0].StdError.Value / rows.Sum(row => row.StdError.Value);
        var ofPooled = fit.Members.SkipLast(1).Select(member => Dependence(member.Fit.Predict(options))).ToList();

        Assert.Equal(fit.ForecastAhead(1).Sum(row => row.Value), total.Value, 1e-9);
        Assert.InRange(Dependence(fit.Predict(options)), ofPooled.Min(), ofPooled.Max());
        var sums = fit.DrawPaths(2000, options).Select(path => path.Sum());
        Assert.Equal(0.95, sums.Average(sum => sum > total.Lower && sum < total.Upper ? 1 : 0), 0.02);
    }

    [Fact]
    public void An_average_that_was_saved_in_version_2_still_opens()
    {
        using var file = File.OpenRead(Path.Join(AppContext.BaseDirectory, "Automatic", "average2.json"));

        var fit = FittedModel.Load(file);

        var (dense, units) = (fit.Members.Select(member => member.Fit.Dense()), fit.Sample.Units.ToList());
        var gap = Assert.Single(fit.PredictMissing());
        var cell = (fit.Sample.Periods.ToList().IndexOf(gap.Time) * units.Count) + units.IndexOf(gap.Unit);
        Assert.Equal(8, fit.Members.Count);
        Assert.All(fit.Members.Skip(1).SelectMany(member => member.Fit.ParameterEstimates), each => Assert.Null(each.StdError));
        Assert.Equal(dense.Average(member => member.Predict(cell).Value), gap.Value, 1e-8);
    }

    [Fact]
    public void It_beats_no_change_and_a_model_without_trends_in_a_backtest_on_real_data()
    {
        Estimator[] models = [Auto.Estimator, Baselines.NoChange, ReSarAr1.Estimator];

        var comparison = Comparison.Run(models, Sales.Panel, Sales.W, Sales.Formula, new() { Holdout = 3, Origins = 5 });

        var scores = comparison.Models.Select(model => model.Forecasts.Accuracy).ToList();
        Assert.All(
            scores.Skip(1),
            other => Assert.True(scores[0].Rmse < other.Rmse && scores[0].IntervalScore < other.IntervalScore)
        );
    }

    [Fact]
    public void Every_pooled_member_is_its_printed_spec_and_has_no_standard_errors_for_its_parameters() =>
        Assert.All(Fitted.Value.Members.SkipLast(1), member =>
        {
            Assert.Equal(Scripting.SpecCompiler.Compile(member.Spec).Model, member.Fit.Estimator.Model);
            Assert.All(member.Fit.ParameterEstimates, each => Assert.True(each is { StdError: null, PValue: null }));
            Assert.Equal(member.Fit.ForecastAhead(2), member.Fit.Reloaded().ForecastAhead(2));
        });

    [Fact]
    public void The_last_member_forecasts_nearly_as_EachUnit_does_by_itself()
    {
        var member = Fitted.Value.Members[^1];
        var alone = Catalogue.Get(member.Spec).Fit(member.Fit.Sample, null, Sales.Formula);

        Assert.Same(Baselines.EachUnit, alone.Estimator);
        Assert.All(alone.ForecastAhead(1).Zip(member.Fit.ForecastAhead(1)), pair =>
            Assert.Equal(pair.First.Value, pair.Second.Value, 0.25 * pair.First.StdError.Value)
        );
    }

    // The version that saved each average also recorded its forecasts and their standard errors.
    [Theory]
    [InlineData("average2")]
    [InlineData("average3")]
    public void A_saved_average_forecasts_as_it_did(string name)
    {
        using var file = File.OpenRead(Path.Join(AppContext.BaseDirectory, "Automatic", name + ".json"));
        var fit = FittedModel.Load(file);
        using var recorded = JsonDocument.Parse(
            File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Automatic", name + "-forecasts.json"))
        );
        var rows = fit.Predict(new() { Horizon = 2 });

        Assert.Equal(recorded.RootElement.GetArrayLength(), rows.Count);
        Assert.All(recorded.RootElement.EnumerateArray().Zip(rows), pair =>
        {
            Assert.Equal(pair.First[0].GetDouble(), pair.Second.Value, 1e-6);
            Assert.Equal(pair.First[1].GetDouble(), pair.Second.StdError.Value, 1e-6);
        });
    }

    [Fact]
    public void The_order_of_rows_changes_nothing()
    {
        var reversed = Sales.Rows(Enumerable.Range(0, Sales.Keys.Count).Reverse());

        var again = Auto.Fit(reversed.Panel.Holdout(3).Training, Sales.W, Sales.Formula);

        Assert.Equal(Fitted.Value.ForecastAhead(2), again.ForecastAhead(2));
    }

    [Fact]
    public void A_saved_average_predicts_and_prints_as_it_did()
    {
        var data = States.Change(
            "gsp",
            (key, gsp) => key.StartsWith("TX", StringComparison.Ordinal) || key == "CA 1975" ? double.NaN : gsp
        );
        var (past, future) = data.Panel.Holdout(2);
        var fit = Auto.Estimator.WithName("Mine").Fit(past, data.W, data.Formula);

        var loaded = fit.Reloaded();

        Assert.Equal(fit.Predict(new() { Future = [future] }), loaded.Predict(new() { Future = [future] }));
        Assert.Equal(fit.ToString(), loaded.ToString());
        Assert.Equal(fit.Warnings, loaded.Warnings);
    }

    [Fact]
    public void Progress_counts_on_through_all_the_fits_and_can_stop_them()
    {
        using var stop = new CancellationTokenSource();
        var counts = new List<int>();
        var progress = new Listener(step =>
        {
            counts.Add(step.Evaluations);
            if (step.Evaluations == 500)
            {
                stop.Cancel();
            }
        });

        Assert.Throws<OperationCanceledException>(() =>
            Sales.Fit(Auto.Estimator, new() { Progress = progress, CancellationToken = stop.Token })
        );

        Assert.Equal(Enumerable.Range(1, counts.Count), counts);
    }

    [Fact]
    public void A_parameter_cannot_be_fixed() =>
        AssertRefused("Give one spec", () => Sales.Fit(Auto.Estimator, Fixing("lambda=0")));

    private sealed class Listener(Action<FitProgress> listen) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => listen(value);
    }
}
