namespace SpatialDsl.Estimation;

/// <summary>Estimates a model with scales: the parameters at given scales, and the scales at given parameters, in turn.</summary>
internal sealed class ScaleTurns
{
    private const int MostRounds = 60;
    private const int MostSearches = 3;

    // The largest relative change of a unit's scale at which they count as settled. Their own standard errors are far larger.
    private const double Settled = 2e-3;
    private const double RoughTolerance = 1e-3;

    // Scales that only weigh the units in other fits need not be as settled.
    private const double RoughlySettled = 0.03;

    // The periods' scales have settled once a round changes the log-likelihood by less than this for every 30 units.
    private const double LeastGain = 0.5;
    private const int FirstRounds = 3, LaterRounds = 6;

    private Peak peak;
    private ScalePrior? prior;

    private ScaleTurns(Problem problem, bool explores)
    {
        prior = problem.Model.EstimatesScales ? UnitScales.Guess(problem) : null;
        peak = ParameterSearch.Start(Likelihood.For(problem.WithScales(prior?.Scales)), RoughTolerance);
        if (problem.Model.HasPeriodScales)
        {
            // Another peak may come out on top once the largest shocks are out of the way.
            SettlePeriods(FirstRounds, keepsSmall: true);
            peak = explores ? ParameterSearch.Explore(peak) : peak;
            FindShocks();
        }
    }

    private Problem Problem => peak.Objective.Likelihood.Problem;

    public static Estimates Estimate(Problem problem)
    {
        var turns = new ScaleTurns(problem, explores: true);
        var settled = turns.SettleUnits(Settled, MostSearches);
        var estimates = turns.WithScales(MaximumLikelihood.Conclude(turns.peak));
        string?[] warnings =
        [
            settled ? null : "The units' scales did not settle, so the fit did not converge. Try it without variance = UNIT.",
            estimates.PeriodScales?.Values.Any(scales => scales[^1] >= PeriodScales.Large) == true
                ? $"The last period, {problem.Panel.Timeline[^1].Label}, has a large shock. Only later periods can show whether it will pass or last, and the forecasts depend on that."
                : null,
        ];
        return estimates with
        {
            Converged = estimates.Converged && settled,
            Warnings = [.. estimates.Warnings, .. warnings.OfType<string>()],
        };
    }

    /// <summary>The nearest peak and its scales, without standard errors or a search for other peaks.</summary>
    public static Estimates Rough(Problem problem)
    {
        var turns = new ScaleTurns(problem, explores: false);
        turns.SettleUnits(RoughlySettled, mostSearches: 0);
        return turns.WithScales(turns.peak.Objective.Likelihood.At(turns.peak.Parameters()));
    }

    private Estimates WithScales(Estimates estimates) =>
        estimates with
        {
            Scales = prior?.Scales,
            ScaleDegrees = prior?.Degrees ?? 0,
            PeriodScales = Problem.Sample.ShockScales,
        };

    /// <summary>Large shocks inflate the variances and so hide each other. Until those have come down, small scales are kept too.</summary>
    private void FindShocks()
    {
        SettlePeriods(LaterRounds, keepsSmall: true);
        TakeTurn(triesReadings: true, keepsSmall: true);
        SettlePeriods(LaterRounds, keepsSmall: false);
        peak = ParameterSearch.Climb(peak, RoughTolerance);
    }

    private void SettlePeriods(int mostRounds, bool keepsSmall)
    {
        for (var (round, change) = (0, double.PositiveInfinity); round < mostRounds && IsGain(change); round++)
        {
            var before = peak.Point.Value;
            TakeTurn(triesReadings: false, keepsSmall);
            change = Math.Abs(before - peak.Point.Value);
        }
    }

    private bool IsGain(double change) => change > LeastGain * Math.Max(1, Problem.Units / 30.0);

    private void TakeTurn(bool triesReadings, bool keepsSmall)
    {
        var (scales, parameters) = new PeriodScales((SparseLikelihood)peak.Objective.Likelihood, peak.Parameters()).Improve(
            triesReadings,
            keepsSmall
        );
        prior = prior is null ? null : UnitScales.Measure(peak.Objective.Likelihood, parameters);
        Climb(Problem.WithPeriodScales(scales), parameters, LeastGain / 10);
    }

    private bool SettleUnits(double tolerance, int mostSearches)
    {
        var (settled, searches) = (false, 0);
        for (var round = 0; round < MostRounds && !settled; round++)
        {
            var parameters = peak.Parameters();
            if (
                prior is not null
                && UnitScales.Measure(peak.Objective.Likelihood, parameters) is var next
                && next.Scales.Zip(prior.Scales, (a, b) => Math.Abs((a / b) - 1)).Max() >= tolerance
            )
            {
                prior = next;
                Climb(Problem, parameters);
                continue;
            }

            // A higher peak at these scales has scales of its own, and the turns go on from there.
            var highest = searches++ < mostSearches ? ParameterSearch.Explore(peak) : peak;
            var gain = peak.Point.Value - highest.Point.Value;
            (settled, peak) = (prior is null || !(gain > 10 * RoughTolerance), highest);
            if (Problem.Model.HasPeriodScales && IsGain(gain))
            {
                FindShocks();
                settled = false;
            }
        }

        return settled;
    }

    private void Climb(Problem problem, double[] parameters, double tolerance = RoughTolerance) =>
        peak = ParameterSearch.Climb(ParameterSearch.At(Likelihood.For(problem.WithScales(prior?.Scales)), parameters), tolerance);
}
