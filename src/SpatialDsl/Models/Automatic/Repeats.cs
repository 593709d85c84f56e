using SpatialDsl.Data;
using SpatialDsl.Forecasting;
using SpatialDsl.Language;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Automatic;

/// <summary>What comes round in a panel: a season, and a longer cycle such as the year of daily data.</summary>
/// <param name="Season">Its length, or 1 for none.</param>
/// <param name="Cycle">Its length, or 0 for none.</param>
internal sealed record Repeats(int Season, double Cycle)
{
    // Enough for a curve with a few turns, such as a year with two peaks, or a week whose days differ.
    private const int Harmonics = 6;

    // A season can be told from noise only where it repeats.
    private const int LeastRepeats = 3;

    public static Repeats None { get; } = new(1, 0);

    public double Longest => Math.Max(Season, Cycle);

    public double[] CycleNumbers => Cycle > 0 ? [Cycle, Harmonics] : [];

    /// <summary>Each term's call, without its closing bracket.</summary>
    public IEnumerable<string> Terms =>
        [
            .. Season > 1 ? [Say.Text($"SEASON({Season}")] : (string[])[],
            .. Cycle > 0 ? [$"CYCLE({ModelPrinter.Number(Cycle)},{ModelPrinter.Number(Harmonics)}"] : (string[])[],
        ];

    /// <summary>What the periods or the caller say, whatever the panel's length. A season that is too long for its own effects is a cycle.</summary>
    public static Repeats Of(Panel panel, int? given)
    {
        const double Year = 365.25;
        var (season, axis) = (
            Seasons.LengthOf(panel, given),
            panel.TimeColumn is null ? null : new TimeAxis(panel.Timeline, panel.Origin.Source)
        );
        return season > Limits.SeasonLength ? new(1, season)
            : season == 1 || axis is null || season != axis.StepsInCycle ? new(season, 0)
            : panel.Timeline[0].Kind is PeriodKind.Time or PeriodKind.Instant ? new(season, 7 * season)
            : axis.DayAt is not null && season <= 7 ? new(season, Math.Round(Year * season / 7, 2))
            : new(season, 0);
    }

    /// <summary>What so many periods can show, with a warning of any season that they cannot.</summary>
    public Repeats Within(int periods, List<string> warnings)
    {
        var main = Season > 1 ? Season : Cycle;
        if (main > 0 && periods < main + LeastRepeats)
        {
            warnings.Add(
                Say.Text($"A season of {main} needs at least {main + LeastRepeats} periods, so the forecasts have none.")
            );
            return None;
        }

        // In fewer than two turns, an outer cycle and a trend look alike. A leap day is not asked for.
        if (Season > 1 && periods < 2 * Math.Floor(Cycle))
        {
            warnings.AddRange(
                2 * periods < Cycle
                    ? []
                    :
                    [
                        Say.Text(
                            $"A cycle of {Cycle} periods needs two full turns, so the forecasts have only the season of {Season}."
                        ),
                    ]
            );
            return this with { Cycle = 0 };
        }

        return this;
    }
}
