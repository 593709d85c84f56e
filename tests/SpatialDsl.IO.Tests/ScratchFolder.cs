namespace SpatialDsl.IO.Tests;

/// <summary>For tests that need real files.</summary>
public abstract class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected string In(string name) => Path.Join(folder.FullName, name);

    private protected string Save(string name, string text) => Save(name, System.Text.Encoding.UTF8.GetBytes(text));

    private protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(In(name), bytes);
        return In(name);
    }
}
