using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SpatialDsl.Benchmarks;

if (args is ["sweep", var folder, var windows, .. var models])
{
    return SpatialDsl.Benchmarks.Peaks.Sweep.Run(
        folder,
        int.Parse(windows, System.Globalization.CultureInfo.InvariantCulture),
        models
    );
}

if (args is ["--write-data", var target])
{
    UnbalancedWork.Write(target);
    return 0;
}

if (args is ["coverage", ("dynamic" or "robust" or "naive") and var study, var replications, .. var kind])
{
    SpatialDsl.Benchmarks.Coverage.CoverageStudies.Run(
        study,
        int.Parse(replications, System.Globalization.CultureInfo.InvariantCulture),
        kind.FirstOrDefault("")
    );
    return 0;
}

if (args is ["accuracy", var place, var model, .. var chosen])
{
    Yardstick.Run(place, model, chosen);
    return 0;
}

if (args is ["known", var source, .. var some])
{
    KnownValues.Run(source, some);
    return 0;
}

if (args is ["totals", var panels, var names, .. var only])
{
    TotalCoverage.Run(panels, names.Split(','), only);
    return 0;
}

if (!Counties.AreAvailable)
{
    Console.Error.WriteLine($"Skipping the counties: set {Counties.Variable} to the folder of counties.csv and counties.gal.");
}

if (!UnemploymentTrends.AreAvailable)
{
    Console.Error.WriteLine(
        $"Skipping unemployment: set {UnemploymentTrends.Variable} to the folder of us_county_unemployment and us_state_unemployment, each as .csv and .gal."
    );
}

// In process, so that a run does not build the generator and the libraries again.
var config = DefaultConfig
    .Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsMutator())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddFilter(
        new SimpleFilter(benchmark => Counties.AreAvailable || !benchmark.Descriptor.Type.IsAssignableTo(typeof(Counties)))
    )
    .AddFilter(
        new SimpleFilter(benchmark => UnemploymentTrends.AreAvailable || benchmark.Descriptor.Type != typeof(UnemploymentTrends))
    )
    .WithOptions(ConfigOptions.JoinSummary);
BenchmarkSwitcher.FromAssembly(typeof(Counties).Assembly).Run(args.Length == 0 ? ["--filter", "*"] : args, config);
return 0;
