using SpatialDsl.Estimation;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Automatic;

/// <summary>The candidates that a problem allows: its forms for the units and for the shared path, and the specs that join them.</summary>
internal sealed class PooledForms
{
    // Trends need a few periods, and their ten or so parameters a few changes each.
    public const int LeastPeriods = 6;
    private const int LeastChanges = 24;

    private readonly bool hasFilter;

    public PooledForms(Problem problem, Repeats repeats)
    {
        IsShort = problem.Periods < LeastPeriods || problem.Observations < LeastChanges;
        (Repeats, hasFilter) = (
            IsShort ? Repeats.None : repeats,
            problem.Model.Filters.Count > 0 && problem.Weights["W"].Given.Count > 0
        );
    }

    public bool IsShort { get; }

    public Repeats Repeats { get; }

    /// <summary>The first is the pilot's.</summary>
    public string[] OfUnits => IsShort ? CandidateSpecs.OfShortUnits : CandidateSpecs.OfUnits;

    /// <summary>The first is the pilot's.</summary>
    public string[] OfPath => IsShort ? CandidateSpecs.OfShortPath : CandidateSpecs.OfPath;

    public Estimator Joined(string units, string path) =>
        Candidates.Get(CandidateSpecs.Text(units, path, Repeats.Terms, hasFilter));

    /// <summary>The same for one series, which has no neighbours.</summary>
    public Estimator Unfiltered(string units, string path) =>
        Candidates.Get(CandidateSpecs.Text(units, path, Repeats.Terms, false));
}
