namespace SpatialDsl.Formatting;

/// <summary>What an average is made of, for people.</summary>
internal static class MemberText
{
    /// <summary>How to read the rows. Empty if no member is a spec.</summary>
    public static string[] Notes(FittedModel fit) =>
        !fit.HasTerms
            ? []
            :
            [
                "Each member forecasts from all periods. A spec's parts were estimated one by one, so fitted by itself it gives other forecasts.",
                .. fit.TermsProblem.Sample.Sizes is null
                    ? (string[])[]
                    :
                    [
                        "Each unit's disturbance is multiplied by its mean level, so that the shared path moves large units more.",
                    ],
                "The estimates below are those of the first member.",
            ];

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

        return fit.Members.Count == 0 ? [] : ["", .. table.Lines(), .. fit.HasTerms ? Notes(fit).Prepend("") : []];
    }
}
