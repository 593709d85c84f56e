using System.Globalization;

namespace SpatialDsl.Cli;

/// <summary>Under a low <c>ulimit -v</c> the runtime can end with no exception to catch, so the cause is named beforehand.</summary>
internal static class AddressSpace
{
    private const string LimitsFile = "/proc/self/limits", Heading = "Max address space";
    private const long EnoughToCompile = 3_000_000_000;

    public static string? Warning() =>
        OperatingSystem.IsLinux() && File.Exists(LimitsFile) ? Warning(File.ReadLines(LimitsFile)) : null;

    public static string? Warning(IEnumerable<string> limits) =>
        limits.FirstOrDefault(line => line.StartsWith(Heading, StringComparison.Ordinal)) is { } line
        && long.TryParse(line[Heading.Length..].TrimStart().Split(' ')[0], CultureInfo.InvariantCulture, out var bytes)
        && bytes < EnoughToCompile
            ? FormattableString.Invariant(
                $"The process has only {bytes / 1e9:F1} GB of address space (ulimit -v). Compiling a spec that is not in the catalogue reserves about 3 GB, though it uses little of that. If the run fails, raise the limit."
            )
            : null;
}
