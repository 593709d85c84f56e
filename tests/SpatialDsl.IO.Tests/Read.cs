using System.Text;

namespace SpatialDsl.IO.Tests;

/// <summary>Reads files that are given as text.</summary>
internal static class Read
{
    public static Table Table(string text, TableOptions options = null) => Table(Encoding.UTF8.GetBytes(text), options);

    public static Table Table(byte[] bytes, TableOptions options = null) =>
        TableFile.Read(new MemoryStream(bytes), "t.csv", options);

    public static Weights Gal(string text) => Gal(Encoding.UTF8.GetBytes(text));

    public static Weights Gal(byte[] bytes) => WeightsFile.Read(new MemoryStream(bytes), "w.gal");

    public static Table Table(string name, byte[] bytes, TableOptions options = null) =>
        TableFile.Read(new MemoryStream(bytes), name, options);

    public static Weights Weights(string name, string text, WeightsOptions options = null) =>
        Weights(name, Encoding.UTF8.GetBytes(text), options);

    public static Weights Weights(string name, byte[] bytes, WeightsOptions options = null) =>
        WeightsFile.Read(new MemoryStream(bytes), name, (options ?? new()) with { Style = WeightsStyle.AsGiven });

    /// <summary>"a>b b>a".</summary>
    public static string Pairs(Weights weights) => string.Join(' ', weights.Links.Select(link => $"{link.From}>{link.To}"));

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;
}
