namespace SpatialDsl;

public sealed partial class Panel
{
    /// <summary>The units, the periods and the first rows. The layout is for people, and may change.</summary>
    public override string ToString()
    {
        var span = Timeline.Length == 1 ? Timeline[0].Label : $"{Timeline[0].Label} to {Timeline[^1].Label}";
        var when = TimeColumn is null ? "one cross-section" : $"{Say.Count(Timeline.Length, "period")} ({TimeColumn} {span})";
        return Table.Preview($"{Say.Count(Ids.Length, "unit")} ({UnitColumn}) in {when}, {Say.Count(Table.RowCount, "row")}");
    }
}
