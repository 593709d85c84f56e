namespace SpatialDsl.Estimation;

/// <summary>What FGLS and GM share: estimate the covariance from least-squares residuals, then do GLS with it.</summary>
internal static class TwoStep
{
    /// <param name="problem">The model and data.</param>
    /// <param name="method">FGLS or GM, for messages.</param>
    /// <param name="firstStep">Estimates the covariance.</param>
    public static Estimates Estimate(Problem problem, string method, Func<Problem, FirstStep> firstStep)
    {
        problem.Options.CancellationToken.ThrowIfCancellationRequested();
        var layout = problem.Parameters;
        if (Array.TrueForAll(layout.Fixed, value => value is not null))
        {
            return Gls(problem, Array.ConvertAll(layout.Fixed, value => value!.Value));
        }

        RequireNoneFixed(layout, method);
        RequireBalance(problem, method);
        var found = firstStep(problem);
        var parameters = Array.ConvertAll(layout.All, found.ValueOf);
        if (!(found.Remainder > 0) || !Array.TrueForAll(parameters, double.IsFinite))
        {
            throw new FitException(
                $"{method} finds no positive variance for the remainder. Check that the response varies over time, or use method = ML."
            );
        }

        var (bounded, warnings) = (new List<string>(), new List<string>());
        for (var j = 0; j < parameters.Length; j++)
        {
            var (name, value, isVariance) = (layout.All[j].Name, parameters[j], layout.All[j].IsVariance);
            if (isVariance ? value <= 0 : Math.Abs(value) >= Bound(layout, j))
            {
                parameters[j] = isVariance ? 0 : value;
                bounded.Add(name);
                warnings.Add(
                    isVariance
                        ? Say.Text($"The estimate of {name} is negative, {value:G4}, so it is set to zero.")
                        : Say.Text(
                            $"{name} is on its bound, {value:G6}: the moments are matched best outside its range. Try method = ML, or another filter."
                        )
                );
            }
        }

        return Gls(problem, parameters) with
        {
            OnBoundary = [.. bounded],
            Warnings = [.. warnings],
        };
    }

    /// <summary>The largest size of a spatial coefficient.</summary>
    public static double Bound(ParameterLayout layout, int parameter) => ParameterLayout.Limit / layout.Radii[parameter];

    public static void RequireBalance(Problem problem, string method)
    {
        if (problem.Design.Gaps is { Length: > 0 } gaps)
        {
            var ml = problem.Model.Method.MeanOverTime ? "MEAN(ML)" : "ML";
            throw Say.BadInput(
                $"{method} needs a balanced panel, and this one lacks {Say.Count(gaps.Length, "cell")}, such as {problem.Panel.Describe(gaps[0])}. Use method = {ml}, which allows gaps, or leave out the incomplete units with --missing drop."
            );
        }
    }

    public static void RequireNoneFixed(ParameterLayout layout, string method)
    {
        if (Array.Exists(layout.Fixed, value => value is not null))
        {
            var free = layout.All.Where((_, j) => layout.Fixed[j] is null).Select(parameter => parameter.Name);
            throw Say.BadInput(
                $"{method} estimates its parameters together, so fix all of them or none. Fix {Say.List(free)} too, or use method = ML."
            );
        }
    }

    private static Estimates Gls(Problem problem, double[] parameters) =>
        Likelihood.For(problem).At(parameters) with
        {
            LogLikelihood = null,
        };
}
