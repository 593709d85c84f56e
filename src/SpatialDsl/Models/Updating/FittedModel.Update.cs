using SpatialDsl.Kernels;
using SpatialDsl.Updating;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>What <see cref="Update"/> changed, on the fit that it returned. Otherwise null. It is not saved.</summary>
    public FitUpdate? LastUpdate { get; private set; }

    private string[] UpdateWarnings { get; set; } = [];

    /// <summary>
    /// The same model on more data, without a search. Its parameters and scales stay, its coefficients and effects are found again, and
    /// new periods get their own period scales. It warns if they were forecast so badly that a new fit is due.
    /// </summary>
    /// <param name="rows">New periods, revised cells and, without weights, new units. A row replaces that of the same cell.</param>
    /// <exception cref="InputException">The rows do not suit the fit, or the model is a baseline.</exception>
    public FittedModel Update(Panel rows)
    {
        if (!HasTerms && Parts is null)
        {
            throw Say.BadInput($"{Estimator.Name} has no estimates to keep. Run it on all the data instead.");
        }

        using var scope = Workspace.Open();
        var merged = new MergedRows(Problem, rows, needsResponse: Members.Count > 0);
        var fit =
            Parts is not null ? new AverageUpdate(Parts, merged).Parts().Average(Estimator)
            : Members.Count == 0 ? SpecUpdate.Of(this, merged.Panel)
            : Auto.Average(
                Estimator,
                [.. Members.Select(member => new Member(SpecUpdate.Of(member.Fit, merged.Panel), member.Weight, member.Periods))],
                [.. ((Forecasting.AverageForecaster)Forecaster).LeftOut.Union(merged.PassedOver).Except(merged.Panel.Ids)],
                Estimates.Warnings
            );
        (fit.LastUpdate, fit.UpdateWarnings) = (
            merged.Summary,
            [.. merged.Warnings.Append(Staleness.Warning(this, fit)).OfType<string>()]
        );
        return fit;
    }
}
