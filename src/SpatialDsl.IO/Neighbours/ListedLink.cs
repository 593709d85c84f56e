namespace SpatialDsl.IO.Neighbours;

/// <summary>A link as a file has it. Its line is 0 in a binary file.</summary>
internal readonly record struct ListedLink(string From, string To, double Value, int Line)
{
    public bool IsOnDiagonal => From == To;

    public string Where(string name) => Line > 0 ? Say.Text($"{name}, line {Line}") : $"In {name}";
}
