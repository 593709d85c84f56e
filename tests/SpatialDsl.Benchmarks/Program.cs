using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SpatialDsl.Benchmarks;

if (!Counties.AreAvailable)
{
    Console.Error.WriteLine($"Skipping the counties: set {Counties.Variable} to the folder of counties.csv and counties.gal.");
}

// In process, so that a run does not build the generator and the libraries again.
var config = DefaultConfig
    .Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsMutator())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddFilter(
        new SimpleFilter(benchmark => Counties.AreAvailable || !benchmark.Descriptor.Type.IsAssignableTo(typeof(Counties)))
    )
    .WithOptions(ConfigOptions.JoinSummary);
BenchmarkSwitcher.FromAssembly(typeof(Counties).Assembly).Run(args.Length == 0 ? ["--filter", "*"] : args, config);
