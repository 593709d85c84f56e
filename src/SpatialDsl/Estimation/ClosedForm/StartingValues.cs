using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>First guesses, as points of the search space, from moments of residuals.</summary>
internal sealed class StartingValues
{
    private readonly Problem problem;
    private readonly SearchSpace space;
    private readonly Block residuals;
    private readonly bool hasEffects;

    /// <summary>The residuals are those of least squares, unless others are given.</summary>
    public StartingValues(Problem problem, SearchSpace space, Block? residuals = null)
    {
        (this.problem, this.space, this.residuals) = (problem, space, residuals ?? LeastSquares(problem));
        hasEffects = problem.Periods > 1 && problem.Model.HasEffects;
    }

    /// <summary>The response's column of the sample, over time.</summary>
    public static Block LeastSquares(Problem problem)
    {
        using var scope = Workspace.Open();
        return problem.Sample.Combined(Block.Indicators(problem.Sample.Width, [problem.Design.X.Length])).Keep();
    }

    public double[] Likeliest() => Guess(hasEffects, problem.Model.HasMemory);

    public double[] WithoutEffects() => Guess(effects: false, serial: true);

    public double[] WithoutSerialCorrelation() => Guess(hasEffects, serial: false);

    private static double Squares(Block x) => TensorPrimitives.SumOfSquares<double>(x.Values);

    /// <summary>The sum of squares that is left once a filter's spatial correlation is taken out.</summary>
    private double FilteredSquares(SpatialFilter? filter, Block u) =>
        (filter?.SarWeights ?? filter?.SmaWeights) is { } name
            ? RoughSar.Fit(problem.Sample.Weights[name], u).Squares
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
        var kappa = Math.Clamp((time.C * between / units / variance) - 1, 0.3, 1e15) / Math.Max(model.RandomEffects.Count, 1);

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
            return RoughSar.Share(
                parameter,
                sharers,
                problem.Sample.Weights[parameter.Weights],
                ofRemainder ? innovations : mean
            );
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
