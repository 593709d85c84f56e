namespace SpatialDsl.Estimation;

/// <summary>Estimates a model with scales: the parameters at given scales, and the scales at given parameters, in turn.</summary>
internal sealed class ScaleTurns
{
    private const int MostRounds = 60;
    private const int MostSearches = 3;

    // The largest relative change of a unit's scale at which they count as settled. Their own standard errors are far larger.
    private const double Settled = 2e-3;
    private const double RoughTolerance = 1e-3;

    // The periods' scales have settled once a round changes the log-likelihood by less than this for every 30 units.
    private const double LeastGain = 0.5;
    private const int FirstRounds = 3, LaterRounds = 6;

    private Peak peak;
    private double unitDegrees;
    private bool seeksShocks;

    /// <summary>Climbs from some parameters or from guesses, at the problem's scales. Units that have none get guesses too.</summary>
    public ScaleTurns(Problem problem, double[]? start = null)
    {
        if (problem.Model.EstimatesScales && problem.Sample.Scales is null && UnitScales.Guess(problem) is var guess)
        {
            (problem, unitDegrees) = (problem.WithScales(guess.Scales), guess.Degrees);
        }

        var likelihood = Likelihood.For(problem);
        peak = start is null
            ? ParameterSearch.Start(likelihood, RoughTolerance)
            : ParameterSearch.Climb(ParameterSearch.At(likelihood, start), RoughTolerance);
    }

    /// <summary>Whether only the common path's period scales are estimated, and all others stay as the problem has them.</summary>
    public bool HoldsUnits { get; init; }

    private Problem Problem => peak.Objective.Likelihood.Problem;

    private bool MovesUnits => Problem.Model.EstimatesScales && !HoldsUnits;

    public static Estimates Estimate(Problem problem)
    {
        var turns = new ScaleTurns(problem);
        if (problem.Model.HasPeriodScales)
        {
            turns.FindShocks();
        }

        var settled = turns.Settle(Settled, MostSearches);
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

    /// <summary>The estimates so far, without standard errors. They count as converged if a fresh climb gains next to nothing.</summary>
    public Estimates Rough()
    {
        var before = peak.Point.Value;
        peak = ParameterSearch.Climb(peak, RoughTolerance);
        return WithScales(peak.Objective.Likelihood.At(peak.Parameters())) with
        {
            Converged = !IsGain(before - peak.Point.Value),
        };
    }

    /// <summary>Estimates the periods' scales. Another peak may come out on top once the largest shocks are out of the way.</summary>
    public void FindShocks(bool explores = true)
    {
        seeksShocks = true;
        SettlePeriods(FirstRounds, keepsSmall: true);
        peak = explores ? ParameterSearch.Explore(peak) : peak;
        RefineShocks();
    }

    /// <summary>Settles any scales of the units to a relative change, and searches so many times for higher peaks.</summary>
    public bool Settle(double tolerance, int mostSearches)
    {
        var (settled, searches) = (false, 0);
        for (var round = 0; round < MostRounds && !settled; round++)
        {
            var parameters = peak.Parameters();
            if (
                MovesUnits
                && UnitScales.Measure(peak.Objective.Likelihood, parameters) is var next
                && next.Scales.Zip(Problem.Sample.Scales!, (a, b) => Math.Abs((a / b) - 1)).Max() >= tolerance
            )
            {
                Climb(Problem, next, parameters, RoughTolerance);
                continue;
            }

            // A higher peak at these scales has scales of its own, and the turns go on from there.
            var highest = searches++ < mostSearches ? ParameterSearch.Explore(peak) : peak;
            var gain = peak.Point.Value - highest.Point.Value;
            (settled, peak) = (!MovesUnits || !(gain > 10 * RoughTolerance), highest);
            if (seeksShocks && IsGain(gain))
            {
                RefineShocks();
                settled = false;
            }
        }

        return settled;
    }

    private Estimates WithScales(Estimates estimates) =>
        estimates with
        {
            Scales = Problem.Model.EstimatesScales ? Problem.Sample.Scales : null,
            ScaleDegrees = unitDegrees,
            PeriodScales = Problem.Sample.ShockScales,
        };

    /// <summary>Large shocks inflate the variances and so hide each other. Until those have come down, small scales are kept too.</summary>
    private void RefineShocks()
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
        var search = new PeriodScales((SparseLikelihood)peak.Objective.Likelihood, peak.Parameters(), HoldsUnits);
        var (scales, parameters) = search.Improve(triesReadings, keepsSmall);
        var ofUnits = MovesUnits ? UnitScales.Measure(peak.Objective.Likelihood, parameters) : null;
        Climb(Problem.WithPeriodScales(scales), ofUnits, parameters, LeastGain / 10);
    }

    private void Climb(Problem problem, ScalePrior? ofUnits, double[] parameters, double tolerance)
    {
        unitDegrees = ofUnits?.Degrees ?? unitDegrees;
        peak = ParameterSearch.Climb(
            ParameterSearch.At(Likelihood.For(problem.WithScales(ofUnits?.Scales)), parameters),
            tolerance
        );
    }
}
