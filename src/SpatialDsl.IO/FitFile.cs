using SpatialDsl.IO.Files;
using SpatialDsl.Saving;

namespace SpatialDsl.IO;

/// <summary>Saves a fit to a file, and loads it to forecast later.</summary>
public static class FitFile
{
    /// <summary>Writes the fit as JSON, whole or not at all. The file holds the sample's data too.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="path">The file. One that exists is replaced, and keeps its permissions.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(FittedModel fit, string path) =>
        OutputFile.Write(path, writer => fit.Save(((StreamWriter)writer).BaseStream));

    /// <summary>Reads a saved fit.</summary>
    /// <param name="path">The file.</param>
    /// <param name="compile">As for <see cref="FittedModel.Load"/>.</param>
    /// <exception cref="InputException">The file is missing, damaged, from a later version, or of another model.</exception>
    public static FittedModel Read(string path, Func<string, Estimator>? compile = null)
    {
        using var stream = InputFile.Open(path);
        return new FitReader(path, compile).Read(stream);
    }
}
