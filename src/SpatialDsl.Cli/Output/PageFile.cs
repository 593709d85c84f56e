using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Output;

/// <summary>The page that a command was asked for. It is made before its file is opened, as that may take long.</summary>
internal sealed record PageFile(string Path, PageOptions Options)
{
    public void Write(FitReport report) => Save(report.ToHtml(Options));

    public void Write(ComparisonReport report, int digits) => Save(report.ToHtml(Options, digits));

    private void Save(string html) => OutputFile.Write(Path, writer => writer.WriteLine(html));
}
