namespace SpatialDsl.Formatting;

/// <summary>What an average is made of, for people.</summary>
internal static class MemberText
{
    public const string Note =
        "Each member forecasts from all periods. The estimates below are those of the first. Any spec here can be fitted by itself.";

    public static string[] Headings => ["Weight", "Estimated on", "Spec"];

    public static IEnumerable<string[]> Rows(FittedModel fit) =>
        fit.Members.Select(member =>
            (string[])
                [
                    Figures.Decimals(member.Weight, 3),
                    $"{fit.Sample.Periods[^member.Periods]} to {fit.Sample.Periods[^1]}{(member.Fit.Converged ? "" : ", not converged")}",
                    member.Spec,
                ]
        );

    /// <summary>Empty for a single model.</summary>
    public static List<string> Lines(FittedModel fit)
    {
        var table = new TextTable(Headings, numbers: 0..1);
        foreach (var row in Rows(fit))
        {
            table.Add(row);
        }

        return fit.Members.Count == 0 ? [] : ["", .. table.Lines(), "", Note];
    }
}
