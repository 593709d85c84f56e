using System.Globalization;
using SpatialDsl.Numerics;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Processes;

/// <summary>ISO weeks from 2019 to October 2022, so that 2020 has a week 53. Week 51 is 5 above the others.</summary>
public class CalendarSeasonTests
{
    private const string Spec = "u = FE + RW + IID + COMMON(SEASON(52) + IID)";
    private const int Units = 2, Periods = 200, Ahead = 9;

    private static readonly DateTime[] Mondays =
    [
        .. Enumerable.Range(0, Periods + Ahead).Select(t => new DateTime(2018, 12, 31).AddDays(7 * t)),
    ];

    private static readonly Panel Weeks = Draw();

    [Fact]
    public void A_weekly_season_follows_the_weeks_numbers_as_the_dense_reference_does()
    {
        var fit = SpecCompiler.Compile(Spec).Fit(Weeks, null, "y ~ time0");
        var (x, y) = (new double[Units * Mondays.Length, 1], new double[Units * Mondays.Length]);
        for (var cell = 0; cell < y.Length; cell++)
        {
            var (t, unit) = Math.DivRem(cell, Units);
            (x[cell, 0], y[cell]) = (t, t < Periods ? fit.Problem.Design.Actual[(unit * Periods) + t] : double.NaN);
        }

        var parameters = fit.ParameterEstimates.ToDictionary(each => each.Name, each => each.Value);
        var dense = new Goldberger(
            new(
                fit.Problem.Model,
                parameters,
                new Dictionary<string, double[,]>(),
                new Dictionary<string, int[]>(),
                Units,
                Mondays.Length,
                x,
                y
            )
            {
                SeasonOf = (t, _) => Math.Min(ISOWeek.GetWeekOfYear(Mondays[t]), 52),
            }
        );

        var rows = fit.ForecastAhead(Ahead);

        Assert.Equal(dense.LogLikelihood, fit.LogLikelihood.Value, 1e-8);
        Assert.All(rows, (row, k) => Assert.Equal(dense.Predict((Units * Periods) + k).Value, row.Value, 1e-8));
        Assert.Equal("2022-W51", rows.MaxBy(row => row.Value).Time);
    }

    [Fact]
    public void Auto_puts_the_peak_in_its_week()
    {
        var rows = Auto.Fit(Weeks, null, "y ~ 1")
            .ForecastAhead(Ahead)
            .Where(row => row.Unit == "0")
            .ToDictionary(row => row.Time);

        Assert.Equal(5, rows["2022-W51"].Value - rows["2022-W50"].Value, 0.3);
    }

    [Fact]
    public void A_fit_that_counted_its_seasons_keeps_doing_so_when_it_is_saved_and_says_so()
    {
        var counted = SpecCompiler.Compile(Spec).Fit(Weeks, null, "y ~ 1", new() { CountsSeasons = true });
        using var file = new MemoryStream();
        counted.Save(file);
        file.Position = 0;

        var loaded = FittedModel.Load(file, spec => SpecCompiler.Compile(spec));

        Assert.Equal(counted.ForecastAhead(Ahead), loaded.ForecastAhead(Ahead));
        Assert.Equal("2022-W50", loaded.ForecastAhead(Ahead).MaxBy(row => row.Value).Time);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("To follow the calendar, fit it again."));
    }

    private static Panel Draw()
    {
        var (random, cells) = (new RandomStream(1, 0), Enumerable.Range(0, Units * Periods).ToList());
        int Week(int cell) => ISOWeek.GetWeekOfYear(Mondays[cell % Periods]);
        var table = new Table()
            .With("unit", cells.Select(cell => cell / Periods))
            .With("time", cells.Select(cell => Say.Text($"{ISOWeek.GetYear(Mondays[cell % Periods])}-W{Week(cell):00}")))
            .With("time0", cells.Select(cell => cell % Periods))
            .With("y", cells.Select(cell => (Week(cell) == 51 ? 5 : 0) + (0.1 * random.Normal())).ToList());
        return new(table, "unit", "time");
    }
}
