using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Best linear unbiased prediction from a fit, where u = Ay − Xβ. With LL' the covariance of β, whatever predicts u also gives
/// HL from XL, and the squares of HL are β's share of the error variance. Missing cells are first replaced by their
/// conditional means.
/// </summary>
internal sealed class Blup
{
    public Blup(Problem problem, Estimates estimates)
    {
        MemoryNeed.RequireForPredictions(problem);
        if (
            problem.Parameters.Gamma is >= 0 and var lag
            && Math.Abs(estimates.Parameters[lag]) * problem.Parameters.Radii[lag] >= 1
        )
        {
            throw new FitException(
                "gamma is outside the range in which the model has a solution, so it cannot predict. Use method = ML."
            );
        }
        (Problem, Estimates, Mean) = (problem, estimates, problem.Design.Mean(estimates.Coefficients, estimates.Parameters));
        (var values, Variance) = problem.Parameters.Relative(estimates.Parameters);
        Disturbance = problem.NewDisturbance();
        Disturbance.SetParameters(values);
        var u =
            Disturbance.Lagged(new(problem.Units, problem.Periods, problem.Design.Y))
            - new Block(problem.Units, problem.Periods, Mean);
        GapValues = [];
        if (problem.Design.Gaps.Length > 0)
        {
            Gaps = new(problem, Disturbance);
            Gaps.Refactor();
            var shift = Gaps.Shift(u);
            GapValues = [.. problem.Design.Gaps.Select((cell, gap) => problem.Design.Y[cell] - shift[gap, 0])];
            u -= Gaps.InResiduals(shift);
        }

        Residuals = u.Keep();
    }

    public Problem Problem { get; }

    public Estimates Estimates { get; }

    public Disturbance Disturbance { get; }

    /// <summary>Null for a sample without any.</summary>
    public GapSystem? Gaps { get; }

    /// <summary>What the disturbance's variances are relative to.</summary>
    public double Variance { get; }

    /// <summary>Xβ, any period effects and what the period before adds, by cell.</summary>
    public double[] Mean { get; }

    /// <summary>u over time, with the gaps at their conditional means.</summary>
    public Block Residuals { get; }

    /// <summary>The conditional mean of each missing cell's response.</summary>
    public double[] GapValues { get; }

    public double[] Effects => field ??= Disturbance.Effects(Residuals).Column(0);

    /// <summary>The part of u that is the units' own shocks, by cell.</summary>
    public double[] Remainders => field ??= Disturbance.Remainder(Residuals).Values.ToArray();

    /// <summary>The sample's X over time, with the gaps treated as u's are.</summary>
    private Block CompletedRegressors => field ??= Completed(OverTimeOf(Problem.Design.X, Problem.Periods)).Keep();

    /// <summary>The forecasts and their error variances by cell, from the regressors of some later periods.</summary>
    public (double[] Values, double[] Variances) Forecast(double[][] x, int[] horizons, bool withVariances = true)
    {
        using var scope = Workspace.Open();
        var mean = Workspace.Copy(Disturbance.Forecast(Residuals, horizons));
        foreach (var (column, beta) in x.Zip(Estimates.Coefficients))
        {
            TensorPrimitives.MultiplyAdd(column, beta, mean.Values, mean.Values);
        }

        var values = Disturbance.Reduced(mean).Values.ToArray();
        if (!withVariances)
        {
            return (values, []);
        }

        var variances = (Variance * (Disturbance.ForecastVariance(horizons) + GapForecastVariance(horizons))).Values.ToArray();
        CoefficientErrors(x, horizons).AddSquaresTo(variances);
        return (values, variances);
    }

    /// <summary>HL for those forecasts, with one row for each cell.</summary>
    public Block CoefficientErrors(double[][] x, int[] horizons) =>
        x.Length == 0
            ? Workspace.Rent(Problem.Units * horizons.Length, 0)
            : TimesRoot(
                Disturbance.Reduced(OverTimeOf(x, horizons.Length) - Disturbance.Forecast(CompletedRegressors, horizons)),
                0,
                x.Length
            );

    /// <summary>z over time, with the gaps at their conditional means given its other cells.</summary>
    public Block Completed(Block z) => Gaps is null ? z : z - Gaps.InResiduals(Gaps.Shift(z));

    /// <summary>u over time, with the gaps at a draw from their distribution given the other cells.</summary>
    public Block DrawnResiduals(RandomStream random)
    {
        if (Gaps is null)
        {
            return Residuals;
        }

        var drawn = new TermDraws(Disturbance, Variance, new NormalSource(random)).RandomTerms(Problem.Periods);
        return Residuals + Gaps.InResiduals(Gaps.Shift(drawn));
    }

    /// <summary>How the residuals change when the coefficients, γ, τ and η change by so much.</summary>
    public Block ResidualSlope(double[] coefficients, double[] parameters)
    {
        var mean = new Block(Problem.Units, Problem.Periods, Problem.Design.Mean(coefficients, parameters));
        if (Problem.Model.LagWeights is not { } name)
        {
            return Completed(-1 * mean);
        }

        var y = Disturbance.Reduced(Residuals + new Block(mean.Rows, mean.Columns, Mean));
        return Completed((-Problem.Parameters.GammaOf(parameters) * Problem.Sample.Times(name, y)) - mean);
    }

    public double[] GapVariances()
    {
        var variances = Array.ConvertAll(Gaps!.Factor.Variances(), relative => Variance * relative);
        GapCoefficientErrors().AddSquaresTo(variances);
        return variances;
    }

    /// <summary>HL for the gaps, with one row for each.</summary>
    public Block GapCoefficientErrors()
    {
        var x = Problem.Design.X;
        var errors = TimesRoot(
            x.Length == 0 ? Workspace.Rent(GapValues.Length, 0) : Gaps!.Shift(OverTimeOf(x, Problem.Periods)),
            0,
            x.Length
        );
        return PeriodEffects.For(Problem, Disturbance, Gaps)?.Products().AtGaps is { } ofPeriods
            ? errors + TimesRoot(Gaps!.Factor.Solve(ofPeriods), x.Length, ofPeriods.Columns)
            : errors;
    }

    /// <summary>Adds the relative variance that the gaps' errors give to each cell of a linear function of u.</summary>
    public void AddGapVariance(Span<double> sums, Func<Block, Block> function)
    {
        foreach (
            var batch in Enumerable.Range(0, GapValues.Length).Chunk(Math.Max(4, Disturbance.ColumnsAtOnce / Problem.Periods))
        )
        {
            using var scope = Workspace.Open();
            var halves = Gaps!.Factor.Halves(batch);
            var left = function(Gaps.InResiduals(halves.Left));
            var right = halves.Left == halves.Right ? left : function(Gaps.InResiduals(halves.Right));
            for (var cell = 0; cell < sums.Length; cell++)
            {
                sums[cell] += TensorPrimitives.Dot<double>(
                    left.Values.Slice(cell * batch.Length, batch.Length),
                    right.Values.Slice(cell * batch.Length, batch.Length)
                );
            }
        }
    }

    /// <summary>The relative variance that the gaps add to each unit's forecasts.</summary>
    public Block GapForecastVariance(int[] horizons)
    {
        if (Gaps?.Factor.ForecastVariance(horizons) is { } known)
        {
            return known;
        }

        var variance = Workspace.Zeros(Problem.Units, horizons.Length);
        AddGapVariance(variance.Values, errors => Disturbance.Reduced(Disturbance.Forecast(errors, horizons)));
        return variance;
    }

    private Block OverTimeOf(double[][] x, int periods) =>
        Block.Of(Problem.Units * periods, x.Length, (cell, j) => x[j][cell]).Resize(Problem.Units, periods * x.Length);

    /// <summary>The product with some rows of L, of a block that holds so many columns for each cell.</summary>
    private Block TimesRoot(Block x, int first, int count)
    {
        var root = Estimates.CoefficientRoot;
        var rows = Block.Of(count, root.FirstOrDefault()?.Length ?? 0, (i, j) => root[first + i][j]);
        return Block.Product(count == 0 ? x : x.Resize(x.Values.Length / count, count), rows);
    }
}
