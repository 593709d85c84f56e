using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>A place to look for an ARMA's maxima: its first two partial correlations, and its first moving-average coefficient.</summary>
internal readonly record struct SerialShape(double Rho, double Second = 0, double Psi = 0)
{
    private const double Bound = ParameterLayout.Limit;
    private const int MostCycles = 48, Bands = 6;

    /// <summary>Its part of the size of all the shocks, where it is the main one.</summary>
    public double Share { get; init; } = 0.8;

    /// <summary>Where it is the main shock. Of each set, the likeliest is tried.</summary>
    public static IEnumerable<SerialShape[]> Major(ArimaOrder order, bool hasRival)
    {
        List<SerialShape[]> sets = [];
        sets.AddRange(order.P > 0 && hasRival ? [[new(0.97)], [new(0.4) { Share = 0.5 }], [new(-0.3) { Share = 0.99 }]] : []);
        sets.AddRange(order.P > 1 && hasRival ? [[new(0.85, -0.7)]] : []);
        sets.AddRange(order is { P: 0, Q: > 0 } && hasRival ? [[new(0, 0, -0.8)], [new(0, 0, 0.8)]] : []);

        // An autoregression and a moving average nearly cancel along ρ = −ψ, with humps along that ridge and at its ends.
        foreach (var sign in order is { P: > 0, Q: > 0 } ? [1, -1] : Array.Empty<int>())
        {
            SerialShape At(double rho, double psi) => new(sign * rho, 0, -sign * psi);
            sets.AddRange(
                [
                    [At(0.95, 0.85)],
                    [At(0.5, 0.6)],
                    [At(0.5, 0.95), At(0.8, Bound), At(0.95, Bound)],
                    [At(0.999, 0.99), At(Bound, 0.997)],
                ]
            );
        }

        return sets;
    }

    /// <summary>Beside another shock, an autoregression can be a small and almost exact alternation, drift or cycle.</summary>
    public static IEnumerable<SerialShape[]> Minor(ArimaOrder order, int periods)
    {
        if (order.P > 0)
        {
            yield return [new(-0.999), new(-0.97), new(-0.8)];
            yield return [new(0.999), new(0.97), new(0.8)];
        }

        // A cycle of frequency ω has the first partial correlation cos ω.
        var count = Math.Min(3 * periods, MostCycles);
        foreach (var band in Enumerable.Range(0, order.P > 1 ? count : 0).Chunk(((count - 1) / Bands) + 1))
        {
            yield return Array.ConvertAll(band, j => new SerialShape(Math.Cos(Math.PI * (j + 0.5) / count), -0.995));
        }
    }

    public double ValueOf(Parameter coefficient) =>
        (coefficient.Kind == ParameterKind.Psi, coefficient.Lag) switch
        {
            (true, 1) => Psi,
            (false, 1) => Rho * (1 - Second),
            (false, 2) => Second,
            _ => 0,
        };
}
