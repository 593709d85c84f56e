using MathNet.Numerics.Distributions;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Comparing;

public class ComparisonTests
{
    private static readonly Estimator[] Plain = [Pooled.Estimator, Fe.Estimator];

    [Fact]
    public void The_scaled_errors_of_a_walk_are_those_worked_out_by_hand()
    {
        // Every change is 10, so the forecast is 10 with a standard error of 10, and it misses by 30.
        var table = new Table().With("id", ["a", "a", "a", "a", "a"]).With("t", [1, 2, 3, 4, 5]).With("y", [0, 10, 0, 10, 40]);
        var deciles = Enumerable.Range(1, 9).Select(k => k / 10.0);

        var comparison = Comparison.Run([Baselines.NoChange], new(table, "id", "t"), null, "y ~ 1", new() { Holdout = 1 });

        var accuracy = comparison.Models[0].Forecasts.Accuracy;
        Assert.Equal(3, accuracy.Mase.Value, 1e-12);
        Assert.Equal(deciles.Average(p => p * (3 - Normal.InvCDF(0, 1, p))), accuracy.ScaledQuantileLoss.Value, 1e-9);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(6)]
    public void Each_origin_is_a_fit_of_its_own(int? window)
    {
        var comparison = Comparison.Run(
            Plain,
            Productivity,
            null,
            Output,
            new()
            {
                Holdout = 2,
                Origins = 3,
                Window = window,
                Level = 0.8,
            }
        );
        var fits = Enumerable
            .Range(13, 3)
            .Select(end => (End: end, Fit: Fe.Fit(Productivity.Slice(end - (window ?? end), window ?? end), Output)))
            .ToList();
        Assert.Equal(
            fits.SelectMany(origin => origin.Fit.Forecast(Productivity.Slice(origin.End, 2), 0.8)),
            comparison["Fe"].Forecasts
        );
        Assert.Equal(fits[^1].Fit.Coefficients, comparison["Fe"].Fit.Coefficients);
        Assert.Equal([144, 144], comparison["Fe"].Forecasts.AccuracyByHorizon.Select(horizon => horizon.Count));
    }

    [Fact]
    public void Models_that_share_a_name_are_numbered_unless_they_are_the_same()
    {
        Comparison Run(params (Estimator, string)[] models) => Comparison.RunEach(models, Example.Columbus.Panel, null, new());
        var comparison = Run(
            (Pooled.Estimator, "crime ~ inc"),
            (Pooled.Estimator.WithName("Pooled #2"), "crime ~ 1"),
            (Pooled.Estimator, "crime ~ hoval")
        );
        Assert.Equal(
            [("Pooled #1", "crime ~ inc"), ("Pooled #2", "crime ~ 1"), ("Pooled #3", "crime ~ hoval")],
            comparison.Models.Select(model => (model.Estimator.Name, model.Fit.Formula))
        );
        Assert.Throws<InputException>(() => Run((Pooled.Estimator, "crime ~ inc"), (Pooled.Estimator, "crime ~ inc")));
    }

    [Fact]
    public void The_default_baselines_follow_the_season()
    {
        Assert.DoesNotContain(Baselines.SeasonalNoChange, Comparison.DefaultModels(Example.Cigarettes.Panel));
        Assert.Contains(Baselines.SeasonalNoChange, Comparison.DefaultModels(Example.Cigarettes.Panel, null, season: 4));
    }

    [Fact]
    public void Threads_change_no_digit()
    {
        string Run(int threads) =>
            Comparison
                .Run(
                    Comparison.DefaultModels(Productivity, Nearest48),
                    Productivity,
                    Nearest48,
                    Output,
                    new()
                    {
                        Holdout = 1,
                        Origins = 2,
                        Threads = threads,
                    }
                )
                .Render(ReportFormat.Json, 17);
        Assert.Equal(Run(1), Run(5));
    }

    [Fact]
    public void A_model_that_fails_leaves_the_others()
    {
        var comparison = Comparison.Run(
            [ReSar.Estimator, SpecCompiler.Compile("u = FE(time)", "Years"), .. Plain],
            Productivity,
            null,
            Output,
            new() { Holdout = 1 }
        );
        Assert.Contains("needs weights", comparison["ReSar"].Failure);
        Assert.Contains("Cannot forecast 1986", comparison["Years"].Failure);
        Assert.Equal([false, true, true, true], comparison.Models.Select(model => model.Fit is not null));
        Assert.Equal([0, 0, 48, 48], comparison.Models.Select(model => model.Forecasts.Count));
        Assert.Null(comparison.DieboldMariano("Years", "Fe"));
        Assert.All(Enum.GetValues<ReportFormat>(), format => Assert.Contains("needs weights", comparison.Render(format)));
    }

    [Fact]
    public void A_model_that_fails_at_an_early_origin_is_not_scored()
    {
        var comparison = Comparison.Run(
            [Pooled.Estimator, ReAr1.Estimator],
            Productivity.Slice(0, 5),
            null,
            Output,
            new() { Holdout = 1, Origins = 3 }
        );
        Assert.StartsWith("With the periods up to 1971: Too few periods", comparison["ReAr1"].Failure);
        Assert.Empty(comparison["ReAr1"].Forecasts);
    }

    [Fact]
    public void When_no_model_fits_the_cause_is_thrown() =>
        Assert.Contains(
            "'nothing'",
            Assert.Throws<InputException>(() => Comparison.Run(Plain, Productivity, null, "gsp ~ nothing")).Message
        );

    [Fact]
    public void Models_are_scored_on_the_same_cells_of_the_same_response()
    {
        Estimator[] models =
        [
            .. ((string[])["log(gsp) ~ log(emp)", "log(gsp) ~ log(emp) + unemp", "gsp ~ emp"]).Select(formula =>
                SpecCompiler.Compile($"u = IID; {formula}", formula)
            ),
        ];
        var comparison = Comparison.Run(models, Productivity.Blank("unemp", 0, 16), options: new() { Holdout = 2 });
        Assert.Equal([95, 95, 0], comparison.Models.Select(model => model.Forecasts.Count));
        Assert.Equal([1, 2, 3], comparison.Models.Select(model => model.LikelihoodGroup));
        Assert.All(comparison.Models, model => Assert.Null(model.AicRank));
        Assert.Equal(2, comparison.Warnings.Count);
    }

    [Fact]
    public void The_holdout_ends_at_the_last_observed_response()
    {
        var panel = Productivity.Change("gsp", (value, row) => row % 17 == 16 ? double.NaN : value);
        Assert.Equal("1985", Comparison.Run(Plain, panel, null, Output, new() { Holdout = 1 })["Fe"].Forecasts.Accuracy.Time);
    }

    [Fact]
    public void A_fixed_parameter_holds_where_it_exists_and_equal_forecasts_are_not_tested()
    {
        var options = new ComparisonOptions
        {
            Holdout = 2,
            Fit = new() { Fixed = new Dictionary<string, double> { ["lambda"] = 0 } },
        };
        var comparison = Comparison.Run([Re.Estimator, ReSar.Estimator], Productivity, States48, Output, options);
        Assert.Equal([1, 1], comparison.Models.Select(model => model.AicRank));
        Assert.Null(comparison.DieboldMariano("Re", "ReSar"));
        Assert.Contains(
            "'lambda'",
            Assert.Throws<InputException>(() => Comparison.Run(Plain, Productivity, null, Output, options)).Message
        );
    }

    [Fact]
    public void The_variance_over_periods_is_a_Bartlett_kernel_over_all_pairs_of_cells()
    {
        var comparison = Comparison.Run(
            Plain,
            Cigarettes,
            null,
            Demand,
            new()
            {
                Holdout = 3,
                Origins = 8,
                Variance = DieboldMarianoVariance.Period,
            }
        );
        var cells = comparison["Fe"]
            .Forecasts.Zip(comparison["Pooled"].Forecasts, (a, b) =>
                (
                    Year: int.Parse(a.Time, provider: null),
                    D: Math.Pow(a.Value - a.Actual.Value, 2) - Math.Pow(b.Value - b.Actual.Value, 2)
                )
            )
            .ToList();
        var mean = cells.Average(cell => cell.D);
        var sum = cells.Sum(a =>
            cells.Sum(b => Math.Max(0, 1 - (Math.Abs(a.Year - b.Year) / 3.0)) * (a.D - mean) * (b.D - mean))
        );
        Near(mean * cells.Count / Math.Sqrt(sum * 10 / 9), comparison.DieboldMariano("Fe", "Pooled").Statistic);
    }

    [Fact]
    public void Progress_counts_every_fit_and_cancellation_stops_them()
    {
        using var source = new CancellationTokenSource();
        var seen = new List<ComparisonProgress>();
        Comparison.Run(
            Plain,
            Productivity,
            null,
            Output,
            new()
            {
                Holdout = 1,
                Origins = 2,
                Progress = new Listener(seen.Add),
            }
        );
        Assert.Equal(Enumerable.Range(0, 5).Select(done => new ComparisonProgress(done, 4)), seen);
        var options = new ComparisonOptions
        {
            Holdout = 1,
            Origins = 9,
            CancellationToken = source.Token,
            Progress = new Listener(step => Cancel(step.Done == 2)),
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Comparison.Run(Plain, Productivity, null, Output, options));

        void Cancel(bool now)
        {
            if (now)
            {
                source.Cancel();
            }
        }
    }

    [Fact]
    public void Options_that_do_not_suit_are_refused()
    {
        ComparisonOptions[] wrong =
        [
            new() { Holdout = -1 },
            new() { Holdout = 17 },
            new() { Origins = 2 },
            new() { Holdout = 10, Origins = 8 },
            new() { Holdout = 5, Window = 13 },
            new() { Threads = 0 },
            new() { Level = 95 },
            new() { Holdout = 2, Variance = DieboldMarianoVariance.Period },
        ];
        Assert.All(wrong, options =>
            Assert.Throws<InputException>(() => Comparison.Run(Plain, Productivity, null, Output, options))
        );
        Assert.Throws<InputException>(() => Comparison.Run([Fe.Estimator, Fe.Estimator], Productivity, null, Output));
        Assert.Throws<InputException>(() => Comparison.Run([], Productivity, null, Output));
    }

    [Fact]
    public void The_default_models_suit_the_data()
    {
        Assert.Equal(
            ["Pooled", "PooledSar", "PooledSma", "Lag", "Sac"],
            Comparison.DefaultModels(Columbus, Neighbourhoods).Select(model => model.Name)
        );
        Assert.Equal(
            ["Pooled", "MeanOls", "Fe", "ReAmemiya", "Re", "NoChange"],
            Comparison.DefaultModels(Productivity.Slice(0, 2)).Select(model => model.Name)
        );
    }

    private sealed class Listener(Action<ComparisonProgress> hear) : IProgress<ComparisonProgress>
    {
        public void Report(ComparisonProgress value) => hear(value);
    }
}
