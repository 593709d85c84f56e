using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The totals, as fans with one band. A group's history is the sum of the units that its totals add up.</summary>
internal static class TotalsPart
{
    private const int MostGroups = 1000;

    public static PagePart? Of(FittedModel fit, Predictions? predictions)
    {
        if (predictions is not { Totals.Count: > 0 })
        {
            return null;
        }

        var (axis, groups) = (
            new FanAxis(fit, predictions),
            predictions.Totals.GroupBy(TotalNames.For(predictions, "All units")).ToList()
        );
        var (shown, level) = (Figure.Thin(groups, MostGroups), Figures.Level(predictions.Level));
        var histories = fit.Sample.Ids.Index().ToDictionary(unit => unit.Item, unit => axis.History(unit.Index));
        var medians = predictions.AreMedians
            ? "Each is the median of the total, which is not the sum of the units' medians. "
            : "";
        var caption = Markup.Of(
            $"""
            <b>{TotalNames.Heading(predictions)}.</b> {medians}The {level} band comes from the joint distribution of the units' errors.
            A past period has no total if one of its units has no response.{axis.Remark}{Figure.Thinned(
                shown.Count,
                groups.Count,
                "groups"
            )}
            """
        );
        var figure = Figure.Of("fans", caption, json =>
        {
            json.WriteString("noun", "group");
            json.WriteLabel("response", predictions.Response);
            json.WriteString("unitColumn", "Group");
            json.WriteLabels("models", [fit.Estimator.Name]);
            axis.Write(json);
            json.WriteObjects("bands", [level], label => json.WriteString("label", label));
            json.WriteObjects("units", shown, group =>
            {
                var members = group
                    .SelectMany(total => total.Members.Zip(total.Weights))
                    .DistinctBy(member => member.First)
                    .ToList();
                json.WriteLabel("id", group.Key);
                json.WriteRounded(
                    "history",
                    Enumerable
                        .Range(0, axis.HistoryLength)
                        .Select(t => members.Sum(member => member.Second * histories[member.First][t]))
                );
                json.WriteRounded("at", group.Select(total => axis.PositionOf(total.Time)));
                json.WriteRounded("actual", group.Select(total => total.Actual ?? double.NaN));
                json.WriteRounded("value", group.Select(total => total.Value));
                json.WriteRounded("se", group.Select(total => total.StdError ?? double.NaN));
                json.WriteRounded("lower", group.Select(total => total.Lower));
                json.WriteRounded("upper", group.Select(total => total.Upper));
            });
        });
        return new("totals", "Totals", figure);
    }
}
