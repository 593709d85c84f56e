using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Automatic;

/// <summary>
/// The first fit, which turns the data into complete series without regressors, each divided by any size. It takes turns: the
/// coefficients by GLS, the gaps by a seeded draw given the rest, and then the parameters on those series. So no search meets a gap.
/// </summary>
internal sealed class Pilot
{
    // The scales only weigh the units in other fits, and a draw needs few digits.
    private const double RoughScales = 0.05, RoughGaps = 1e-4;

    // Relative to the mean squared change. Any less is rounding.
    private const double LeastNoise = 1e-16;
    private const string NoNoise = "The units follow an exact pattern, with no noise of their own.";

    private readonly Problem problem;
    private readonly CompiledModel compiled;
    private readonly bool hasPlainSeries;
    private double[] coefficients;
    private int draws;

    public Pilot(Problem problem, PooledForms forms, double[]? sizes)
    {
        using var scope = Workspace.Open();
        problem.Basis.RequireDisturbance();
        (this.problem, Forms, Sizes, compiled) = (
            problem,
            forms,
            sizes,
            forms.Joined(forms.OfUnits[0], forms.OfPath[0]).Compiled
        );
        var count = problem.Design.X.Length;
        (coefficients, hasPlainSeries) = (
            problem.Basis.Coefficients(Block.Indicators(count + 1, [count]), null),
            count + problem.Design.Gaps.Length == 0
        );
        var series = problem.OfSeries(compiled, WithGaps(), problem.Periods);
        series = series.WithScales(UnitScales.Guess(series).Scales);
        Fit = Turn(series, new ProcessStart(series).Parameters(), turns => turns.Settle(RoughScales, mostSearches: 0));
    }

    public PooledForms Forms { get; }

    public double[]? Sizes { get; }

    public SeriesFit Fit { get; private set; }

    /// <summary>The log-likelihood of the undivided series, less what the units' scales count for.</summary>
    public double Evidence =>
        Fit.Estimates.LogLikelihood!.Value - Fit.Estimates.ScaleDegrees - ((problem.Periods - 1) * Sizes?.Sum(Math.Log) ?? 0);

    /// <summary>The series, with NaN in their gaps.</summary>
    public double[] WithGaps()
    {
        var mean = problem.Design.Mean(coefficients);
        return Divided(cell => problem.Design.Observed[cell] ? problem.Design.Y[cell] - mean[cell] : double.NaN);
    }

    /// <summary>Takes more turns the more is missing, as each goes only so far as the observed share of the way.</summary>
    public void Settle(bool findsShocks)
    {
        using var scope = Workspace.Open();
        var rounds = hasPlainSeries ? 0 : (int)Math.Ceiling(8.0 * problem.Design.Gaps.Length / problem.Panel.CellCount);
        for (var round = 0; round < rounds + (problem.Design.X.Length > 0 ? 1 : 0); round++)
        {
            Fit = Turn(Fit.Problem, Fit.Estimates.Parameters, turns => turns.Settle(RoughScales, mostSearches: 0));
        }

        Fit = Turn(Fit.Problem, Fit.Estimates.Parameters, turns =>
            {
                if (findsShocks)
                {
                    turns.FindShocks(explores: false);
                }

                turns.Settle(RoughScales, mostSearches: findsShocks ? 0 : 1);
            });
        if (findsShocks && !hasPlainSeries)
        {
            Fit = Turn(Fit.Problem, Fit.Estimates.Parameters, turns => turns.Settle(RoughScales, mostSearches: 0));
        }
    }

    private double[] Divided(Func<int, double> value)
    {
        var series = new double[problem.Panel.CellCount];
        for (var cell = 0; cell < series.Length; cell++)
        {
            series[cell] = value(cell) / (Sizes?[cell / problem.Periods] ?? 1);
        }

        return series;
    }

    private SeriesFit Turn(Problem series, double[] parameters, Action<ScaleTurns> work)
    {
        using var scope = Workspace.Open();
        if (!hasPlainSeries)
        {
            void Scale(Sample sample) => (sample.Scales, sample.ShockScales) = (series.Sample.Scales, series.Sample.ShockScales);
            var real = problem.For(compiled).With(Scale).With(sample => (sample.Sizes, sample.GapTolerance) = (Sizes, RoughGaps));
            var estimates = PooledMembers.Gls(real, parameters);
            var residuals = new Blup(real, estimates).DrawnResiduals(new RandomStream(1, draws++)).Values.ToArray();
            (coefficients, series) = (
                estimates.Coefficients,
                problem.OfSeries(compiled, Divided(cell => residuals[cell]), problem.Periods).With(Scale)
            );
        }

        var turns = new ScaleTurns(series, parameters);
        work(turns);
        var fit = new SeriesFit(series, turns.Rough());
        var (noise, y) = (fit.Shocks(term => !term.IsCommon).Sum(shock => shock.Variance), series.Design.Y);
        var change = Enumerable
            .Range(1, y.Length - 1)
            .Where(cell => cell % series.Periods > 0)
            .Average(cell => Math.Pow(y[cell] - y[cell - 1], 2));
        return series.Units == 1 || noise > LeastNoise * change ? fit : throw new FitException(NoNoise);
    }
}
