using SpatialDsl.Formatting;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>The estimates and warnings, laid out as the tool prints them. The layout is for people, and may change.</summary>
    public override string ToString() =>
        string.Join("\n", FitText.Lines(this).Concat(Warnings.Select(warning => "warning: " + warning)).Select(Printable.Line));
}
