using SpatialDsl.Saving;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>Writes the fit as JSON, with the sample's data and weights, so that it predicts identically once loaded.</summary>
    /// <param name="stream">Where to write. It is left open. For a file, <c>FitFile.Write</c> in SpatialDsl.IO is atomic.</param>
    public void Save(Stream stream) =>
        FitWriter.Write(
            HasTerms || Parts is not null
                ? this
                : throw Say.BadInput($"{Estimator.Name} has no estimates to save. Run it on the data again instead."),
            stream
        );

    /// <summary>Reads what <see cref="Save"/> wrote, in this or any earlier version.</summary>
    /// <param name="stream">Where to read. It is left open.</param>
    /// <param name="compile">
    /// Gives the estimator of the saved spec's text, as <c>_ =&gt; Demand.Estimator</c> does. A spec with the structure of a
    /// catalogue model needs none.
    /// </param>
    /// <exception cref="InputException">The content is damaged, from a later version, or of another model.</exception>
    public static FittedModel Load(Stream stream, Func<string, Estimator>? compile = null) =>
        new FitReader("The saved fit", compile).Read(stream);
}
