using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>Warns of another maximum that is nearly as likely as the one found, and has quite different estimates.</summary>
internal static class SecondPeak
{
    /// <summary>In log-likelihood. A likelihood-ratio test at 5% could not tell peaks this close apart.</summary>
    public const double Close = 3;

    // In standard errors.
    private const double Far = 2;

    public static string? Warning(Peak peak, Estimates estimates)
    {
        var (likelihood, problem) = (peak.Objective.Likelihood, peak.Objective.Likelihood.Problem);
        double[] best = [.. estimates.Coefficients, .. estimates.Parameters];
        string[] names =
        [
            .. problem.Design.Terms.Regressors.Select(each => each.Name),
            .. problem.Parameters.All.Select(each => each.Name),
        ];
        var k = estimates.Coefficients.Length;

        // Shocks that trade places, or the terms of one short common series, change little that a reader would conclude.
        bool Matters(Parameter each) => each.Term is not { } term || (!term.IsCommon && problem.Parameters.Shocks.Length == 1);
        List<(double Distance, string Text)> Differences(Peak other)
        {
            var parameters = other.Parameters();
            double[] values = [.. likelihood.Coefficients(), .. parameters];
            return
            [
                .. from j in Enumerable.Range(0, values.Length)
                let distance = Math.Abs(values[j] - best[j]) / Math.Sqrt(estimates.Covariance[j][j])
                where distance > Far && (j < k || Matters(problem.Parameters.All[j - k]))
                orderby distance descending
                select (distance, Say.Text($"{names[j]} is {values[j]:G4} in place of {best[j]:G4}")),
            ];
        }

        foreach (var rival in peak.Rivals.Select(each => ParameterSearch.At(likelihood, each)).OrderBy(each => each.Point.Value))
        {
            if (
                Differences(rival).Count > 0
                && ParameterSearch.Climb(rival) is var other
                && Differences(other) is [_, ..] differences
            )
            {
                var loss = estimates.LogLikelihood!.Value + other.Point.Value;
                if (loss is > -0.01 and < Close && HasValley(other, estimates.Parameters))
                {
                    return Say.Text(
                        $"The likelihood has a second peak, only {Math.Max(loss, 0):F2} lower, where {Say.List(differences.Take(3).Select(each => each.Text))}. The data do not choose clearly between the two, and the standard errors describe only the higher."
                    );
                }
            }
        }

        return null;
    }

    /// <summary>A long flat ridge is no second peak.</summary>
    private static bool HasValley(Peak other, double[] best)
    {
        var far = other.Objective.Space.Encode(best);
        return ((double[])[0.15, 0.5]).Any(share =>
            other.Objective.Value([.. other.Point.X.Zip(far, (a, b) => a + (share * (b - a)))]) > other.Point.Value + 0.01
        );
    }
}
