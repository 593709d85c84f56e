namespace SpatialDsl;

/// <summary>A result that can be written for people or for programs, as the tool prints it. Neither depends on the culture.</summary>
public interface IReport
{
    /// <summary>Writes lines in which no character can command a terminal. Their layout may change.</summary>
    /// <param name="writer">Where to write.</param>
    void WriteText(TextWriter writer);

    /// <summary>Writes one JSON object, at full precision. Later releases add fields, and remove none.</summary>
    /// <param name="writer">Where to write.</param>
    void WriteJson(TextWriter writer);
}
