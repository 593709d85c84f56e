namespace SpatialDsl.Automatic;

/// <summary>Adds up the evaluations of fits that run at once, and tells a listener of them one at a time.</summary>
internal sealed class SharedProgress(IProgress<FitProgress> listener) : IProgress<FitProgress>
{
    private readonly Lock gate = new();
    private FitProgress total = new(0, double.NegativeInfinity);

    public static SharedProgress? For(IProgress<FitProgress>? listener) => listener is null ? null : new(listener);

    public void Report(FitProgress value)
    {
        lock (gate)
        {
            listener.Report(total = new(total.Evaluations + 1, Math.Max(total.LogLikelihood, value.LogLikelihood)));
        }
    }
}
