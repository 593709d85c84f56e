namespace SpatialDsl;

/// <summary>What <see cref="FittedModel.Update"/> changed in the data.</summary>
public sealed class FitUpdate
{
    internal FitUpdate(string[] periods, string[] units, int added, int revised) =>
        (NewPeriods, NewUnits, AddedCells, RevisedCells) = (Array.AsReadOnly(periods), Array.AsReadOnly(units), added, revised);

    /// <summary>The periods that have their first responses, in time order.</summary>
    public IReadOnlyList<string> NewPeriods { get; }

    /// <summary>The units that the data lacked.</summary>
    public IReadOnlyList<string> NewUnits { get; }

    /// <summary>How many cells have a response that had none.</summary>
    public int AddedCells { get; }

    /// <summary>How many other cells have a changed value in a column that the model uses.</summary>
    public int RevisedCells { get; }

    /// <summary>All that in a sentence.</summary>
    public override string ToString()
    {
        var periods = NewPeriods switch
        {
            [] => "no new period",
            [var only] => $"1 new period ({only})",
            var all => $"{Say.Count(all.Count, "new period")} ({all[0]} to {all[^1]})",
        };
        var units = NewUnits.Count == 0 ? "" : $", {Say.Count(NewUnits.Count, "new unit")} ({Say.List(NewUnits)})";
        return $"Updated with {periods}{units}, {Say.Count(AddedCells, "added response")} and {Say.Count(RevisedCells, "revised cell")}. The parameters are as they were.";
    }
}
