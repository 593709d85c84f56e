namespace SpatialDsl.Designs;

/// <summary>Reads each unit's scale d = 1/√weight for <c>variance = INVERSE(column)</c>.</summary>
internal static class ScaleColumn
{
    public static double[] Read(Panel panel, string name)
    {
        var (numbers, periods) = (panel.Origin.Get(name).Numbers, panel.Timeline.Length);
        var scales = new double[panel.Ids.Length];
        for (var i = 0; i < scales.Length; i++)
        {
            double? weight = null;
            for (var cell = i * periods; cell < (i + 1) * periods; cell++)
            {
                var found = panel.RowOf(cell) is >= 0 and var row ? numbers[row] : double.NaN;
                if (found is <= 0 or > 1e100 or < 1e-100)
                {
                    throw Say.BadInput(
                        $"{panel.Locate(cell)}: '{name}' is {found:G6}, and INVERSE needs a positive weight. Correct it, or leave the unit out."
                    );
                }

                if (!double.IsNaN(found) && (weight ??= found) != found)
                {
                    throw Say.BadInput(
                        $"{panel.Locate(cell)}: '{name}' changes from {weight} to {found}, and INVERSE needs one weight for each unit. Give a column of each unit's mean, or write variance = UNIT."
                    );
                }
            }

            scales[i] =
                1
                / Math.Sqrt(
                    weight
                        ?? throw Say.BadInput(
                            $"Unit '{panel.Ids[i]}' has no value in column '{name}' of {panel.Origin.Source}. Every unit needs a weight."
                        )
                );
        }

        return scales;
    }
}
