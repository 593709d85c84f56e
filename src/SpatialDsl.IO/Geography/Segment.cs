using NetTopologySuite.Geometries;

namespace SpatialDsl.IO.Geography;

/// <summary>A straight piece of a boundary, from (X0, Y0) to (X1, Y1).</summary>
internal readonly record struct Segment(double X0, double Y0, double X1, double Y1)
{
    private double Dx => X1 - X0;

    private double Dy => Y1 - Y0;

    private double SquaredLength => (Dx * Dx) + (Dy * Dy);

    public bool IsNear(Envelope box, double gap) => IsNear(new Segment(box.MinX, box.MinY, box.MaxX, box.MaxY), gap);

    /// <summary>Whether the boxes around the two come within the gap: a quick test that rules out most pairs.</summary>
    public bool IsNear(in Segment other, double gap) =>
        double.MinNative(X0, X1) <= double.MaxNative(other.X0, other.X1) + gap
        && double.MinNative(other.X0, other.X1) <= double.MaxNative(X0, X1) + gap
        && double.MinNative(Y0, Y1) <= double.MaxNative(other.Y0, other.Y1) + gap
        && double.MinNative(other.Y0, other.Y1) <= double.MaxNative(Y0, Y1) + gap;

    /// <summary>Whether an end of either is within the gap of the other.</summary>
    public bool Touches(in Segment other, double gap) =>
        Reaches(other.X0, other.Y0, gap)
        || Reaches(other.X1, other.Y1, gap)
        || other.Reaches(X0, Y0, gap)
        || other.Reaches(X1, Y1, gap);

    public bool Crosses(in Segment other) =>
        Across(other.X0, other.Y0) * Across(other.X1, other.Y1) < 0 && other.Across(X0, Y0) * other.Across(X1, Y1) < 0;

    /// <summary>The length of this segment that the other lies beside, if it stays within the gap all that way; otherwise 0.</summary>
    public double SharedLength(in Segment other, double gap)
    {
        var (from, to) = (Along(other.X0, other.Y0), Along(other.X1, other.Y1));
        var (start, end) = (Math.Max(0, Math.Min(from, to)), Math.Min(SquaredLength, Math.Max(from, to)));
        if (end <= start)
        {
            return 0;
        }

        var (length, offset) = (Math.Sqrt(SquaredLength), Across(other.X0, other.Y0));
        var slope = (Across(other.X1, other.Y1) - offset) / (to - from);
        var widest = Math.Max(Math.Abs(offset + (slope * (start - from))), Math.Abs(offset + (slope * (end - from))));
        return widest <= gap * length ? (end - start) / length : 0;
    }

    // A point's place along and across the segment, both times the segment's length.
    private double Along(double x, double y) => (Dx * (x - X0)) + (Dy * (y - Y0));

    private double Across(double x, double y) => (Dx * (y - Y0)) - (Dy * (x - X0));

    private bool Reaches(double x, double y, double gap)
    {
        var share = SquaredLength == 0 ? 0 : Math.Clamp(Along(x, y) / SquaredLength, 0, 1);
        var (dx, dy) = (x - X0 - (share * Dx), y - Y0 - (share * Dy));
        return (dx * dx) + (dy * dy) <= gap * gap;
    }
}
