using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>2(ℓ₁ − ℓ₀), once it is certain that one model is a special case of the other.</summary>
internal static class LikelihoodRatio
{
    // What two searches that end at the same maximum may differ by.
    private const double Slack = 1e-5;

    public static TestResult Test(FittedModel small, FittedModel large)
    {
        var (inner, outer) = (small.Estimator.Name, large.Estimator.Name);
        var addsEffects = UnitDummies.Apply(small, large);
        if ((addsEffects ? Comparability.ObjectionToData(small, large) : Comparability.Objection(small, large)) is { } objection)
        {
            var mend = Comparability.ObjectionToData(small, large) is null
                ? " FE itself can be tested only beside white noise of one free variance, with any lag or filter. For FE against RE, see Hausman's test."
                : "";
            throw Say.BadInput($"The likelihoods of {inner} and {outer} cannot be compared. {objection}{mend}");
        }

        var nesting = new Nesting(small.Problem, large.Problem);
        small = AtScalesOf(large, small, nesting);
        var (narrow, wide) = (
            CompleteUnits.Behind(small.Problem, small.Estimates),
            CompleteUnits.Behind(large.Problem, large.Estimates)
        );
        RequireSpan(narrow, wide);
        List<string> restrictions =
        [
            .. addsEffects ? ["the units have no effects of their own"] : Array.Empty<string>(),
            .. nesting.Restrictions,
            .. nesting.HasCommonFactor ? CommonFactor.Restrictions(narrow, wide) : OnCoefficients(narrow, wide, addsEffects),
        ];
        var degrees = large.FreeCount + (addsEffects ? wide.Units : 0) - small.FreeCount;
        if (degrees == 0)
        {
            throw Say.BadInput($"{inner} and {outer} are the same model, so there is nothing to test.");
        }

        var maximum = addsEffects
            ? UnitDummies.LogLikelihood(small, large, nesting is { HasCommonFactor: false, Restrictions: [] })
            : large.LogLikelihood!.Value;
        var statistic = 2 * (maximum - small.LogLikelihood!.Value);
        if (!small.Converged || !large.Converged || statistic < -Slack)
        {
            throw new FitException(
                $"The fit of {(small.Converged ? outer : inner)} did not reach its maximum, so the likelihood ratio would be wrong. Try a simpler pair of models."
            );
        }

        statistic = statistic < Slack ? 0 : statistic;
        var verdict =
            addsEffects ? UnitDummies.Judge(statistic, degrees, large)
            : nesting.OnBound.Count == 0 ? Verdict.ChiSquare(statistic, degrees)
            : Verdict.Mixture(statistic, (0.5, degrees - 1), (0.5, degrees));
        var (one, other) = inner == outer ? ("The smaller fit", "the larger") : (inner, outer);
        return new(
            "Likelihood ratio",
            $"{one} is enough: in {other}, {Say.List(restrictions, 20)}.",
            verdict with
            {
                Note = Note(nesting, small, addsEffects ? maximum : null),
            }
        );
    }

    public static InputException NotNested(Problem small, Problem large, string reason) =>
        Say.BadInput(
            $"{small.Compiled.Name} is not a special case of {large.Compiled.Name}: {reason}. Compare them by AIC or by their forecasts instead."
        );

    /// <summary>The two have the same observed cells, in the same order, but only one may have absent periods between them.</summary>
    public static double[] OnGridOf(Problem target, Problem source, double[] column)
    {
        var (moved, from) = (new double[target.Design.Y.Length], -1);
        foreach (var cell in Enumerable.Range(0, moved.Length).Where(cell => target.Design.Observed[cell]))
        {
            moved[cell] = column[from = Array.IndexOf(source.Design.Observed, true, from + 1)];
        }

        return moved;
    }

    /// <summary>Estimated scales differ a little between fits, so the smaller model is fitted again at the larger's.</summary>
    private static FittedModel AtScalesOf(FittedModel large, FittedModel small, Nesting nesting)
    {
        var (inner, outer) = (small.Problem, large.Problem);
        var (ofUnits, ofPeriods) = (inner.Model.EstimatesScales, inner.Model.HasPeriodScales);
        if (
            (ofUnits, ofPeriods) != (outer.Model.EstimatesScales, outer.Model.HasPeriodScales)
            || (!ofUnits && !(inner.Sample.Scales ?? []).SequenceEqual(outer.Sample.Scales ?? []))
        )
        {
            throw NotNested(inner, outer, "their variance statements differ");
        }

        if (!ofUnits && !ofPeriods)
        {
            return small;
        }

        using var scope = Workspace.Open();
        var scales = outer
            .MovedTo(inner, outer.Sample.ShockScales)
            ?.Where(shock => nesting.Fillers.ContainsKey(shock.Key))
            .ToDictionary(shock => nesting.Fillers[shock.Key], shock => shock.Value);
        var held = inner.WithScales(outer.Sample.Scales).WithPeriodScales(scales);
        var fitted = CompleteUnits.Behind(held, small.Estimates);
        return new(small.Estimator, held, MaximumLikelihood.Estimate(Likelihood.For(fitted)));
    }

    /// <summary>The mixture is exact for one variance (Self and Liang, 1987), and bounds the p-value for several (Kodde and Palm, 1986).</summary>
    private static string? Note(Nesting nesting, FittedModel small, double? withDummies)
    {
        var bound = nesting.OnBound switch
        {
            [] => "",
            [var one] =>
                $"Zero is the bound of {one}, so the distribution is a mixture; a plain chi-square would give a larger p-value.",
            var several =>
                $"Zero is the bound of {Say.List(several)}. With several variances on it, this mixture gives an upper limit of the p-value.",
        };
        var nuisance =
            small.OnBoundary.Count == 0
                ? ""
                : $" The smaller fit has {Say.List(small.OnBoundary)} on a bound, so the distribution is only a guide.";
        var scales = small.Problem.Model switch
        {
            { HasPeriodScales: true } => " Both models are fitted at the scales of the larger.",
            { EstimatesScales: true } => " Both models are fitted at the unit scales of the larger.",
            _ => "",
        };
        var factor = nesting.HasCommonFactor ? " This is the common-factor test of an error model against a Durbin model." : "";
        var dummies = withDummies is null
            ? ""
            : $" The likelihood under FE is of contrasts, so the test takes that with a dummy for each unit, {Figures.Decimals(withDummies, 2)}. A chi-square would reject too often in a short panel.";
        return (bound + nuisance + scales + factor + dummies).Trim() is { Length: > 0 } note ? note : null;
    }

    /// <summary>Checks by value that the larger X spans the smaller, since the same name may stand for other data, and other names for the same.</summary>
    private static void RequireSpan(Problem small, Problem large)
    {
        var dummies = small
            .Design.Terms.Regressors.Where(regressor =>
                regressor.Period is not null && !large.RegressorNames.Contains(regressor.Name)
            )
            .Select(regressor =>
                small.Design.Y.Select((_, cell) => cell % small.Periods == regressor.Period ? 1.0 : 0).ToArray()
            );
        if (!small.Design.X.Concat(dummies).All(column => large.Basis.Spans(OnGridOf(large, small, column))))
        {
            throw NotNested(
                small,
                large,
                $"{small.Compiled.Name} has a regressor or period effect that {large.Compiled.Name} lacks"
            );
        }
    }

    /// <summary>Unit effects absorb the constant and more, so beside them the coefficients cannot be counted.</summary>
    private static IEnumerable<string> OnCoefficients(Problem small, Problem large, bool addsEffects)
    {
        var added = large.RegressorNames.Except(small.RegressorNames).ToList();
        var count = addsEffects ? added.Count : large.Design.Terms.Regressors.Count - small.Design.Terms.Regressors.Count;
        return count == 0 ? []
            : added.Count == count
                ?
                [
                    $"the coefficient{(added.Count == 1 ? "" : "s")} of {Say.List(added)} {(added.Count == 1 ? "is" : "are")} zero",
                ]
            : [$"the coefficients obey {Say.Count(count, "linear restriction")}"];
    }
}
