using System.CommandLine;
using System.Text.Json;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Reference;

namespace SpatialDsl.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly TextOption seed = new(
        "--seed",
        "N",
        "The seed of the made-up data, weights and parameters. The default is 1."
    );

    public VerifyCommand()
        : base("verify", "Check a spec's generated code against the dense textbook formulas.")
    {
        Add(spec);
        AddOptions([seed]);
    }

    public override IReadOnlyList<string> Examples => ["verify ReSarAr1", "verify \"u = RE(SMA(W)) + AR1(SAR(M))\" --seed 7"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var number = seed.WholeNumber(parsed) ?? 1;
        var estimator = spec.Compile(parsed);
        List<Check> checks =
        [
            .. Verification
                .RunAll(estimator, number)
                .SelectMany(run => run.Results.Select(result => new Check(run.Case, result))),
        ];
        return Report(estimator, number, checks, parsed.GetValue(Json), terminal);
    }

    internal static int Report(Estimator estimator, int seed, List<Check> checks, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            JsonOutput.Write(terminal.Output, json => WriteJson(json, estimator, seed, checks));
        }
        else
        {
            terminal.Print(Lines(estimator, seed, checks));
        }

        return checks.TrueForAll(check => check.Result.Agrees) ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static IEnumerable<string> Lines(Estimator estimator, int seed, List<Check> checks)
    {
        var table = new TextTable(["Case", "Quantity", "Largest difference", ""], numbers: 2..3);
        for (var i = 0; i < checks.Count; i++)
        {
            var (name, result) = checks[i];
            var difference = double.IsFinite(result.Difference) ? Say.Text($"{result.Difference:0.0e+00}") : "undefined";
            table.Add(
                i > 0 && checks[i - 1].Case == name ? "" : name,
                result.Quantity,
                difference,
                result.Agrees ? "ok" : "DIFFERS"
            );
        }

        var failed = checks.Count(check => !check.Result.Agrees);
        return
        [
            ModelTitle.Of(estimator.Name, estimator.Model),
            Say.Text($"Generated code against the dense reference, on made-up data with seed {seed}"),
            "",
            .. table.Lines(),
            "",
            failed == 0
                ? Say.Text($"All {checks.Count} checks agree to {Comparand.Tolerance:0e0}.")
                : Say.Text(
                    $"{failed} of {checks.Count} checks differ by more than {Comparand.Tolerance:0e0}. Do not rely on this spec's results."
                ),
        ];
    }

    private static void WriteJson(Utf8JsonWriter json, Estimator estimator, int seed, List<Check> checks)
    {
        json.WriteModel(estimator.Name, estimator.Model);
        json.WriteNumber("seed", seed);
        json.WriteNumber("tolerance", Comparand.Tolerance);
        json.WriteBoolean("agrees", checks.TrueForAll(check => check.Result.Agrees));
        json.WriteObjects("checks", checks, check =>
        {
            json.WriteString("case", check.Case);
            json.WriteString("quantity", check.Result.Quantity);
            json.WriteFinite("difference", check.Result.Difference);
            json.WriteBoolean("agrees", check.Result.Agrees);
        });
    }

    internal sealed record Check(string Case, Comparand Result);
}
