using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>A first guess from moments of the least-squares residuals.</summary>
internal static class StartingValues
{
    public static double[] For(Problem problem, SearchSpace space)
    {
        using var scope = Workspace.Open();
        var (sample, model) = (problem.Sample, problem.Model);
        var residuals = Workspace.Rent(sample.Units, sample.Periods);
        for (var cell = 0; cell < residuals.Values.Length; cell++)
        {
            residuals.Values[cell] = sample.Data.Values[(cell * sample.Width) + problem.Design.X.Length];
        }

        var hasEffects = sample.Periods > 1 && (model.RandomEffects.Count > 0 || model.HasFixedUnitEffects);
        var rho = model.HasAr1 ? SerialCorrelation(residuals, hasEffects) : 0;
        var time = new Ar1(rho, sample.Periods);
        var mean = time.Mean(residuals);
        var innovations = time.Whiten(residuals, hasEffects ? mean : null);
        var variance = Squares(innovations) / (sample.Units * (sample.Periods - (hasEffects ? 1 : 0)));
        var kappa = Math.Clamp((time.C * Squares(mean) / sample.Units / variance) - 1, 0.3, 1e9) / Math.Max(model.RandomEffects.Count, 1);

        double Guess(Parameter parameter)
        {
            if (parameter.Weights is null)
            {
                return parameter.Kind switch { ParameterKind.Rho => rho, ParameterKind.EffectVariance => kappa, _ => variance };
            }

            var filter = model.Filters.FirstOrDefault(candidate => parameter.Name == candidate.LambdaName || parameter.Name == candidate.DeltaName);
            var ofRemainder = filter is null || filter == model.RemainderFilter;
            var sharers = (filter?.SarWeights is null ? 0 : 1) + (filter?.SmaWeights is null ? 0 : 1) + (ofRemainder && model.LagWeights is not null ? 1 : 0);
            var correlation = SpatialCorrelation(sample.Weights[parameter.Weights], ofRemainder ? innovations : mean);

            // Slightly unequal shares, as equal ones can sit on a saddle of the likelihood.
            return sharers == 1 ? correlation : correlation / sharers * (parameter.Kind == ParameterKind.Lambda ? 1.2 : 0.8);
        }

        return [.. space.Free.Select((_, k) => space.Encode(k, Guess(space.ParameterOf(k)) is var guess && double.IsFinite(guess) ? guess : 0.5))];
    }

    private static double Squares(Block x) => TensorPrimitives.SumOfSquares<double>(x.Values);

    /// <summary>With effects, ρ is what two-period differences add to one-period ones; neither holds an effect.</summary>
    private static double SerialCorrelation(Block u, bool hasEffects)
    {
        double MeanSquaredChange(int lag) => Squares(u.Slice(lag, u.Columns - lag) - u.Slice(0, u.Columns - lag)) / (u.Columns - lag);
        var rho = hasEffects && u.Columns > 2
            ? (MeanSquaredChange(2) / MeanSquaredChange(1)) - 1
            : 1 - (MeanSquaredChange(1) * u.Columns / (2 * Squares(u)));
        return Math.Clamp(rho, -0.9, 0.95);
    }

    /// <summary>The slope of u on Wu is about 2λ/(1 + λ²) for a spatial autoregression; this solves for λ.</summary>
    private static double SpatialCorrelation(WeightsMatrix w, Block u)
    {
        var lagged = Workspace.Rent(u.Rows, u.Columns);
        SparseAlgebra.Multiply(w.Entries, u.Values, u.Columns, lagged.Values, 1 / w.Radius, 0);
        var slope = Math.Clamp(TensorPrimitives.Dot<double>(u.Values, lagged.Values) / Squares(lagged), -0.98, 0.98);
        return slope / (1 + Math.Sqrt(1 - (slope * slope)));
    }
}
