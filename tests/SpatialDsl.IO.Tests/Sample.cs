namespace SpatialDsl.IO.Tests;

/// <summary>The small files in Samples, which other programs wrote.</summary>
internal static class Sample
{
    public static byte[] Bytes(string name)
    {
        using var stream = typeof(Sample).Assembly.GetManifestResourceStream(name);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static Table Table(string name, TableOptions options = null) => Read.Table(name, Bytes(name), options);
}
