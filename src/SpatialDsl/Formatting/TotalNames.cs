namespace SpatialDsl.Formatting;

/// <summary>What totals are called, for people.</summary>
internal static class TotalNames
{
    /// <summary>Whether groups come from several columns, whose values may be alike.</summary>
    public static bool HasLevels(Predictions predictions) =>
        predictions.Totals.Select(total => total.By).OfType<string>().Distinct().Skip(1).Any();

    public static Func<Total, string> For(Predictions predictions, string all) =>
        HasLevels(predictions)
            ? total => total.Unit ?? (total.By is null ? all : $"{total.By} {total.Group}")
            : total => total.Unit ?? total.Group ?? all;

    public static string Heading(Predictions predictions) =>
        predictions.TotalWeights switch
        {
            null => $"Totals of {predictions.Response}",
            "1" => $"Means of {predictions.Response}",
            var column => $"Means of {predictions.Response}, weighted by {column}",
        };

    /// <summary>Empty without given values.</summary>
    public static string[] OfGiven(Predictions predictions) =>
        predictions.GivenCount == 0 ? [] : [$"All are conditional on {Say.Count(predictions.GivenCount, "given value")}."];
}
