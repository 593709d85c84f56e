namespace SpatialDsl.IO.Geography;

/// <summary>The weight 1/distance^power, for maps and for files that hold distances.</summary>
internal static class InverseDistances
{
    private const double HighestPower = 10;

    public static double Checked(double power) =>
        power is >= 0 and <= HighestPower
            ? power
            : throw Say.BadInput(
                $"The power of an inverse distance cannot be {power}. Give one from 0 to {HighestPower}, such as 1 or 2."
            );

    /// <summary>Null where it is not a positive number.</summary>
    public static double? Weight(double distance, double power) =>
        distance > 0 && Math.Pow(distance, -power) is > 0 and < double.PositiveInfinity and var weight ? weight : null;

    public static InputException Unusable(string where, string from, string to, double distance) =>
        Say.BadInput(
            $"{where}: the distance from '{from}' to '{to}' is {distance}, which gives no inverse weight. Correct it, or use equal weights."
        );
}
