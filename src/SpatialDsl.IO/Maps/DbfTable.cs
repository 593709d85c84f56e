namespace SpatialDsl.IO.Maps;

/// <summary>What a dBASE file holds.</summary>
/// <param name="Table">The records that are not marked as deleted.</param>
/// <param name="Kept">The position of each in the file.</param>
/// <param name="Records">How many there are in all.</param>
internal sealed record DbfTable(Table Table, List<int> Kept, int Records);
