using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation.ClosedForm;

/// <summary>First guesses, as points of the search space, from moments of the least-squares residuals.</summary>
internal sealed class StartingValues
{
    private readonly Problem problem;
    private readonly SearchSpace space;
    private readonly Block residuals;
    private readonly bool hasEffects;

    public StartingValues(Problem problem, SearchSpace space)
    {
        (this.problem, this.space) = (problem, space);
        var (sample, model, response) = (problem.Sample, problem.Model, problem.Design.X.Length);
        residuals = new(sample.Units, sample.Periods);
        var target = residuals.Values;
        var data = sample.Data.Values;
        for (int cell = 0, at = response, width = sample.Width; cell < target.Length; cell++, at += width)
        {
            target[cell] = data[at];
        }

        hasEffects = sample.Periods > 1 && model.HasEffects;
    }

    public double[] Likeliest() => Guess(hasEffects, problem.Model.HasMemory);

    public double[] WithoutEffects() => Guess(effects: false, serial: true);

    public double[] WithoutSerialCorrelation() => Guess(hasEffects, serial: false);

    private static double Squares(Block x) => TensorPrimitives.SumOfSquares<double>(x.Values);

    /// <summary>Wu, with W scaled to a spectral radius of 1.</summary>
    private static Block Lagged(WeightsMatrix w, Block u)
    {
        var lagged = Workspace.Rent(u.Rows, u.Columns);
        SparseAlgebra.Multiply(w.Entries, u.Values, u.Columns, lagged.Values, 1 / w.Radius, 0);
        return lagged;
    }

    /// <summary>The slope of u on Wu is about 2λ/(1 + λ²) for a spatial autoregression; this solves for λ.</summary>
    public static double SpatialCorrelation(WeightsMatrix w, Block u)
    {
        var lagged = Lagged(w, u);
        var slope = Math.Clamp(TensorPrimitives.Dot<double>(u.Values, lagged.Values) / Squares(lagged), -0.98, 0.98);
        return slope / (1 + Math.Sqrt(1 - (slope * slope)));
    }

    /// <summary>The sum of squares that is left once a filter's spatial correlation is taken out.</summary>
    private double FilteredSquares(SpatialFilter? filter, Block u) =>
        (filter?.SarWeights ?? filter?.SmaWeights) is { } name && problem.Sample.Weights[name] is var w
            ? Squares(u - (SpatialCorrelation(w, u) * Lagged(w, u)))
            : Squares(u);

    private double[] Guess(bool effects, bool serial)
    {
        using var scope = Workspace.Open();
        var (model, units) = (problem.Model, problem.Units);
        var time = new Ar1(serial && SerialCorrelation(effects) is var rho && double.IsFinite(rho) ? rho : 0, problem.Periods);
        var mean = time.Mean(residuals);
        var innovations = time.Whiten(residuals, effects ? mean : null);
        var variance = FilteredSquares(model.Remainder.Filter, innovations) / (units * (problem.Periods - (effects ? 1 : 0)));
        var between = FilteredSquares(model.UnitEffect?.Filter, mean);
        var kappa = Math.Clamp((time.C * between / units / variance) - 1, 0.3, 1e9) / Math.Max(model.RandomEffects.Count, 1);

        double Value(Parameter parameter)
        {
            if (parameter.Weights is null)
            {
                return !parameter.IsVariance ? time.Rho
                    : parameter.Kind == ParameterKind.ShockVariance ? variance
                    : effects == hasEffects ? kappa
                    : 0;
            }

            var filter = parameter.Filter;
            var ofRemainder = filter is null || filter == model.Remainder.Filter;
            var sharers =
                (filter?.SarWeights is null ? 0 : 1)
                + (filter?.SmaWeights is null ? 0 : 1)
                + (ofRemainder && model.LagWeights is not null ? 1 : 0);
            var correlation = SpatialCorrelation(problem.Sample.Weights[parameter.Weights], ofRemainder ? innovations : mean);

            // Slightly unequal shares, as equal ones can sit on a saddle of the likelihood.
            return sharers == 1 ? correlation : correlation / sharers * (parameter.Kind == ParameterKind.Lambda ? 1.2 : 0.8);
        }

        return
        [
            .. space.Free.Select(
                (_, k) => space.Encode(k, Value(space.ParameterOf(k)) is var value && double.IsFinite(value) ? value : 0.5)
            ),
        ];
    }

    /// <summary>With effects, ρ is what two-period differences add to one-period ones; neither holds an effect.</summary>
    private double SerialCorrelation(bool effects)
    {
        var u = residuals;
        double MeanSquaredChange(int lag) =>
            Squares(u.Slice(lag, u.Columns - lag) - u.Slice(0, u.Columns - lag)) / (u.Columns - lag);
        return effects && u.Columns > 2
            ? Math.Clamp((MeanSquaredChange(2) / MeanSquaredChange(1)) - 1, -0.9, 0.95)
            : Math.Clamp(1 - (MeanSquaredChange(1) * u.Columns / (2 * Squares(u))), -0.9, 0.999);
    }
}
