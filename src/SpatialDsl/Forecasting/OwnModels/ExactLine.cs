using SpatialDsl.Designs;

namespace SpatialDsl.Forecasting;

/// <summary>A line through all of a unit's responses, of which there are so many.</summary>
internal sealed record ExactLine(double Start, double Slope, int Count)
{
    // Rounding, relative to the largest response.
    private const double Tolerance = 1e-12;

    /// <summary>Null if there is none.</summary>
    public static ExactLine? Of(Design design, int unit)
    {
        ReadOnlySpan<bool> observed = design.Observed.AsSpan(unit * design.Periods, design.Periods);
        ReadOnlySpan<double> y = design.Actual.AsSpan(unit * design.Periods, design.Periods);
        var (first, last) = (observed.IndexOf(true), observed.LastIndexOf(true));
        var slope = last == first ? 0 : (y[last] - y[first]) / (last - first);
        var (start, slack) = (y[first] - (slope * first), Tolerance * Math.Max(Math.Abs(y[first]), Math.Abs(y[last])));
        for (var t = first; t <= last; t++)
        {
            if (observed[t] && Math.Abs(y[t] - start - (slope * t)) > slack)
            {
                return null;
            }
        }

        return new(start, slope, observed.Count(true));
    }

    public double At(int t) => Start + (Slope * t);
}
