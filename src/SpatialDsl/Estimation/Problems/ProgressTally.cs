namespace SpatialDsl.Estimation;

/// <summary>Counts the evaluations of one fit, over all its searches.</summary>
internal sealed class ProgressTally
{
    private double best = double.NegativeInfinity;

    public int Evaluations { get; private set; }

    public void Count(double logLikelihood, IProgress<FitProgress>? listener)
    {
        (best, Evaluations) = (logLikelihood > best ? logLikelihood : best, Evaluations + 1);
        listener?.Report(new(Evaluations, best));
    }
}
