using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The profile likelihood of each spatial parameter, or the reason that there is none.</summary>
internal static class ProfilePart
{
    public static PagePart? Of(FittedModel fit, CancellationToken cancellation)
    {
        var spatial = fit
            .Estimator.Model.Parameters.Where(parameter => parameter.IsSpatial)
            .Select(parameter => parameter.Name)
            .ToList();
        var held = fit.FixedNames.FindAll(spatial.Contains);
        return spatial.Count == 0
            ? null
            : new(
                "profile",
                "Profile likelihood",
                fit.LogLikelihood is not { } maximum
                    ? Markup.Note($"There is no profile likelihood, as {fit.Method} does not maximise one joint likelihood.")
                    : Markup.Of(
                        $"{(held.Count == spatial.Count ? Markup.None : Curves(fit.Profiles(cancellation), maximum, fit.Estimator.Model))}{Held(held)}"
                    )
            );
    }

    private static Markup Held(List<string> names) =>
        Markup.Note(names.Count == 0 ? null : $"There is no profile of what was held fixed: {Say.List(names)}.");

    private static Markup Curves(IReadOnlyList<LikelihoodProfile> profiles, double maximum, Model model)
    {
        var caption = Markup.Of(
            $"""
            <b>How firmly the data fix the spatial dependence.</b> At each dot the parameter is held, and all the free ones are estimated
            again by a local search from the dot before. The shaded 95% likelihood interval holds the values that lose less than 1.92 of
            log-likelihood. Where the curve departs from the dashed parabola, trust that interval over the standard error.
            {profiles.Select(profile => Interval(profile, model))}
            """
        );
        var higher = profiles
            .Where(profile => profile.Points.Max(point => point.LogLikelihood) > maximum + 0.01)
            .Select(profile =>
                Markup.Of(
                    $"<p class='alert'>The profile of {profile.Estimate.Name} rises above the fit's log-likelihood, so the estimates are only a local maximum.</p>"
                )
            );
        return Markup.Of(
            $"{higher}{Figure.Of("profiles", caption, json => json.WriteObjects("profiles", profiles, profile =>
        {
            json.WriteLabel("name", profile.Estimate.Name);
            json.WriteFinite("estimate", profile.Estimate.Value);
            json.WriteFinite("se", profile.Estimate.StdError);
            json.WriteFinite("lower", profile.Lower);
            json.WriteFinite("upper", profile.Upper);
            json.WriteRounded("values", profile.Points.Select(point => point.Value));
            json.WriteRounded("changes", profile.Points.Select(point => point.LogLikelihood - maximum));
        }))}"
        );
    }

    private static Markup Interval(LikelihoodProfile profile, Model model)
    {
        static string Number(double value) => Tables.WithMinus(Figures.Significant(value, 4));
        static string End(double? end, double last) =>
            end is { } value ? Number(value) : $"the end of the curve ({Number(last)})";
        var (lower, upper) = (End(profile.Lower, profile.Points[0].Value), End(profile.Upper, profile.Points[^1].Value));
        var reach = profile is { Lower: null, Upper: null }
            ? "covers the whole curve, so the data say little about it"
            : $"runs from {lower} to {upper}";
        return Markup.Of(
            $"For {Notation.Symbol(model.Parameters.Single(each => each.Name == profile.Estimate.Name))} it {reach}. "
        );
    }
}
