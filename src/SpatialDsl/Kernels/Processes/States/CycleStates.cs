namespace SpatialDsl.Kernels;

/// <summary>The amplitudes of a cosine and a sine for each harmonic of a cycle, whose length need not be whole.</summary>
internal sealed record CycleStates(double Length, int Harmonics) : StateBlock
{
    public override int Size => 2 * Harmonics;

    public override bool HasChangingLoadings => true;

    public override void Load(int t, Span<int> states, Span<double> loadings)
    {
        // Each harmonic is the one before, turned by the first one's angle.
        var (sin, cos) = double.SinCosPi(2 * ((t + 1) % Length) / Length);
        var (x, y) = (1 / Math.Sqrt(Harmonics), 0.0);
        for (var j = 0; j < 2 * Harmonics; j += 2)
        {
            (x, y) = ((x * cos) - (y * sin), (x * sin) + (y * cos));
            (states[j], states[j + 1], loadings[j], loadings[j + 1]) = (j, j + 1, x, y);
        }
    }
}
