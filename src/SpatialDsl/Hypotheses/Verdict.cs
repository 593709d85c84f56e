using MathNet.Numerics;

namespace SpatialDsl.Hypotheses;

/// <summary>A statistic set against its distribution. Tails are computed directly, so tiny p-values keep their digits.</summary>
internal sealed record Verdict(double Statistic, string Distribution, double PValue)
{
    public string? Note { get; init; }

    public static Verdict Normal(double z) => new(Finite(z), "N(0, 1)", SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)));

    public static Verdict NormalUpperTail(double z) =>
        new(Finite(z), "N(0, 1), upper tail", SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2);

    public static Verdict ChiSquare(double x, int degrees) => new(Finite(x), Say.Text($"chi2({degrees})"), Tail(x, degrees));

    /// <summary>A statistic that is upper/lower times a chi-square.</summary>
    public static Verdict ScaledChiSquare(double x, int degrees, int upper, int lower) =>
        upper == lower
            ? ChiSquare(x, degrees)
            : new(Finite(x), Say.Text($"{upper}/{lower} chi2({degrees})"), Tail(x * lower / upper, degrees));

    /// <summary>A mixture of chi-squares, where one of no degrees of freedom is the constant 0.</summary>
    public static Verdict Mixture(double x, params (double Share, int Degrees)[] parts) =>
        new(
            Finite(x),
            string.Join(" + ", parts.Select(part => Say.Text($"{part.Share} chi2({part.Degrees})"))),
            parts.Sum(part => part.Share * Tail(x, part.Degrees))
        );

    public static Verdict F(double x, int upper, int lower) =>
        new(
            Finite(x),
            Say.Text($"F({upper}, {lower})"),
            SpecialFunctions.BetaRegularized(lower / 2.0, upper / 2.0, lower / (lower + (upper * x)))
        );

    private static double Tail(double x, int degrees) =>
        x <= 0 ? 1
        : degrees == 0 ? 0
        : SpecialFunctions.GammaUpperRegularized(degrees / 2.0, x / 2);

    private static double Finite(double statistic) =>
        double.IsFinite(statistic) ? statistic : throw new FitException("The statistic is undefined for these data.");
}
