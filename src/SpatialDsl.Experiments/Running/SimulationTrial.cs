using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Running;

/// <summary>What one replication of one design does: it draws data, and scores each of some fits. Each thread has its own.</summary>
internal abstract class SimulationTrial(int fits, int scoresEach)
{
    // Each fit's numbers are whether it failed, whether it did not converge, and then its scores.
    private const int Flags = 2;

    public int Width => fits * (Flags + scoresEach);

    public int Fits => fits;

    /// <summary>Whether a fit's <see cref="InputException"/> is thrown, and not counted as the fault of one draw.</summary>
    public bool IsRehearsal { get; set; }

    /// <summary>Fills in the numbers, which start as NaN.</summary>
    public abstract void Run(RandomStream random, double[] numbers, CancellationToken cancellation);

    public FitTallies Read(Tally[] tallies, int fit)
    {
        var own = tallies.AsSpan(fit * (Flags + scoresEach), Flags + scoresEach);
        return new(own[0].Occurrences, own[1].Occurrences, own[Flags..].ToArray());
    }

    /// <summary>A failed fit has no scores. One that did not converge keeps them, as a user would keep its forecasts.</summary>
    protected void Record(double[] numbers, int position, Func<FittedModel> fit, Func<FittedModel, double[]> score)
    {
        var start = position * (Flags + scoresEach);
        try
        {
            var fitted = fit();
            var scores = score(fitted);
            (numbers[start], numbers[start + 1]) = (0, fitted.Converged ? 0 : 1);
            scores.CopyTo(numbers, start + Flags);
        }
        catch (Exception error) when (error is FitException || (error is InputException && !IsRehearsal))
        {
            numbers[start] = 1;
        }
    }
}

/// <summary>How one fit fared over all the replications of a design.</summary>
internal sealed record FitTallies(int Failed, int NotConverged, Tally[] Scores);
