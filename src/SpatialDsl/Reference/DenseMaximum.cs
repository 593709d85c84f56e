using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>Asks the dense likelihood whether a point is a peak. It cannot tell if there is a higher one elsewhere.</summary>
internal static class DenseMaximum
{
    /// <summary>The range of a correlation, and of a coefficient of row-standardised weights.</summary>
    public const double Bound = 0.9999;

    private static readonly double[] Steps = [-0.03, -0.003, 0.003, 0.03];

    /// <summary>The most that the log-likelihood rises when one parameter moves within its range, or 0.</summary>
    public static double Gain(DenseProblem problem)
    {
        var moves =
            from parameter in problem.Model.Parameters
            from step in Steps
            select new Dictionary<string, double>(problem.Parameters)
            {
                [parameter.Name] = Moved(problem.Parameters[parameter.Name], parameter.Range, step),
            };
        static double Criterion(DenseProblem at) =>
            at.Model.IsDynamic ? new DenseDynamic(at).Criterion : new Goldberger(at).LogLikelihood;
        var here = Criterion(problem);
        var gains = moves.Select(moved => Criterion(problem with { Parameters = moved }) - here);
        return gains.Aggregate(0.0, Math.Max);
    }

    private static double Moved(double value, ParameterRange range, double step) =>
        range switch
        {
            ParameterRange.NonNegative => Math.Max(0, value + (step * Math.Max(value, 0.1))),
            ParameterRange.Positive => value * (1 + step),
            ParameterRange.Polynomial or ParameterRange.Unbounded => value + (step / 3),
            ParameterRange.Correlation => Math.Clamp(value + step, -Bound, Bound),
        };
}
