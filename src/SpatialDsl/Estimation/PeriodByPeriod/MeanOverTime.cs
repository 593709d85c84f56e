using System.Numerics.Tensors;

namespace SpatialDsl.Estimation;

/// <summary>Pesaran and Smith's mean of one fit for each period. Its covariance is Σ_t (θ_t − θ̄)(θ_t − θ̄)' / T(T − 1).</summary>
internal static class MeanOverTime
{
    public static Estimates Estimate(Problem problem, Func<Problem, Estimates> method)
    {
        var sections = new PeriodProblems(problem);
        var fits = Array.ConvertAll(sections.Periods, t => sections.Fit(t, method));
        var (k, layout) = (problem.Design.X.Length, problem.Parameters);
        var size = k + layout.All.Length;
        var (mean, deviations) = (new double[size], new double[size][]);
        for (var j = 0; j < size; j++)
        {
            var values = Array.ConvertAll(fits, fit => j < k ? fit.Coefficients[j] : fit.Parameters[j - k]);
            var centre = mean[j] = Math.Clamp(values.Average(), values.Min(), values.Max());
            deviations[j] = Array.ConvertAll(values, value => (value - centre) / Math.Sqrt(fits.Length * (fits.Length - 1.0)));
        }

        var covariance = Covariances.FromRoot(deviations, size);
        for (var j = 0; j < size; j++)
        {
            // What is absorbed, fixed or always on one bound has no standard error.
            covariance[j][j] = covariance[j][j] > 0 ? covariance[j][j] : double.NaN;
        }

        return new()
        {
            Coefficients = mean[..k],
            CoefficientRoot = Triangular(deviations[..k]),
            Parameters = mean[k..],
            Covariance = covariance,
            CellsUsed = fits.Sum(fit => fit.CellsUsed),
            Observations = fits.Sum(fit => fit.Observations),
            Converged = Array.TrueForAll(fits, fit => fit.Converged),
            OnBoundary = Array.FindAll(fits[0].OnBoundary, name =>
                double.IsNaN(covariance[k + layout.IndexOf(name)][k + layout.IndexOf(name)])
            ),
            Warnings = [.. sections.Warnings, .. Warnings(fits)],
            ByPeriod = fits,
        };
    }

    private static IEnumerable<string> Warnings(Estimates[] fits)
    {
        string Among(IEnumerable<Estimates> some) =>
            Say.Text($"{some.Count()} of the {fits.Length} periods: {Say.List(some.Select(fit => fit.Time!))}");
        foreach (var name in fits.SelectMany(fit => fit.OnBoundary).Distinct())
        {
            yield return $"{name} is on its bound in {Among(fits.Where(fit => fit.OnBoundary.Contains(name)))}. The mean includes them.";
        }

        if (Array.FindAll(fits, fit => !fit.Converged) is { Length: > 0 } unsettled)
        {
            yield return $"The search did not converge in {Among(unsettled)}. The mean includes them.";
        }
    }

    /// <summary>L with LL' = DD', by Gram-Schmidt, so that forecasts carry a column for each coefficient and not each period.</summary>
    private static double[][] Triangular(double[][] rows)
    {
        var lower = Array.ConvertAll(rows, _ => new double[rows.Length]);
        for (var j = 0; j < rows.Length; j++)
        {
            var length = lower[j][j] = TensorPrimitives.Norm<double>(rows[j]);
            for (var i = j + 1; i < rows.Length && length > 0; i++)
            {
                lower[i][j] = TensorPrimitives.Dot<double>(rows[i], rows[j]) / length;
                TensorPrimitives.MultiplyAdd<double>(rows[j], -lower[i][j] / length, rows[i], rows[i]);
            }
        }

        return lower;
    }
}
