using SpatialDsl.Hypotheses;
using static SpatialDsl.SpecificationTest;

namespace SpatialDsl.Formatting;

/// <summary>Test results as text. The names of the JSON fields and CSV columns are a contract with users.</summary>
/// <param name="Setting">The formula and the sample, in lines.</param>
/// <param name="Results">Each with the name that programs know its test by.</param>
/// <param name="Skipped">The tests that do not apply, and why.</param>
/// <param name="Warnings">About the data and the fits.</param>
internal sealed record TestOutput(
    string[] Setting,
    (string Id, TestResult Result)[] Results,
    (SpecificationTest Test, string Reason)[] Skipped,
    string[] Warnings
)
{
    /// <summary>Those that specification tests allow for. Null for a likelihood ratio.</summary>
    public FixedEffects? Effects { get; init; }

    public static string IdOf(SpecificationTest test) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(test.ToString());

    public static string Describe(Estimation.Problem problem, int cells) =>
        $"{Say.Count(problem.Units, "unit")}, {(problem.Panel.TimeColumn is null ? "one cross-section" : Say.Count(problem.Periods, "period"))}, {Say.Count(cells, "cell")} used.";

    public string Render(ReportFormat format, int digits) =>
        Report.Checked(format, digits) switch
        {
            ReportFormat.Json => Json(digits),
            ReportFormat.Csv => Report.Csv([
                ["test", "name", "statistic", "distribution", "pValue", "nullHypothesis", "note"],
                .. Results.Select(test =>
                    new object?[]
                    {
                        test.Id,
                        test.Result.Name,
                        Rounding.Decimals(test.Result.Statistic, digits),
                        test.Result.Distribution,
                        Rounding.Probability(test.Result.PValue, digits),
                        test.Result.NullHypothesis,
                        test.Result.Caution is { } caution
                            ? $"Misleading here. {caution} {test.Result.Note}".TrimEnd()
                            : test.Result.Note,
                    }
                ),
                .. Skipped.Select(skip =>
                    new object?[]
                    {
                        IdOf(skip.Test),
                        TestDefinition.Of(skip.Test).Name,
                        null,
                        null,
                        null,
                        null,
                        "Skipped. " + skip.Reason,
                    }
                ),
            ]),
            _ => Tables(digits).Text(format),
        };

    private Report Tables(int digits)
    {
        // The F tests stand together at the top, and what misleads goes to the bottom.
        string[] first = [.. new[] { UnitEffectsF, UnitEffectsGivenPeriods, PeriodEffectsGivenUnits }.Select(IdOf)];
        TestResult[] results =
        [
            .. Results.OrderBy(test => (test.Result.Caution is not null, !first.Contains(test.Id))).Select(test => test.Result),
        ];
        TestResult[] misleading = [.. results.Where(test => test.Caution is not null)];
        string[] Row(TestResult test) =>
            [
                test.Name,
                Figures.Decimals(test.Statistic, Rounding.Places(digits)),
                Figures.PValue(test.PValue),
                test.Distribution,
            ];
        Section[] Table(string title, TestResult[] tests, IEnumerable<string> notes) =>
            tests.Length == 0
                ? []
                :
                [
                    new(title, "Test", "Statistic", "p", "Distribution")
                    {
                        Rows = Array.ConvertAll(tests, Row),
                        Numbers = 1..3,
                        Notes = [.. notes],
                    },
                ];
        return new(
            [
                new("Specification tests") { Notes = Setting },
                .. Table("Results", results[..^misleading.Length], []),
                .. Table(
                    "Misleading here, as they ignore the effects",
                    misleading,
                    misleading
                        .GroupBy(test => test.Caution, test => test.Name)
                        .Select(same => $"{string.Join("; ", same)}: {same.Key}")
                ),
                .. Section.Listing(
                    "Null hypotheses, which a small p speaks against",
                    results.Select(test => $"{test.Name}: {test.NullHypothesis}")
                ),
                .. Section.Listing(
                    "Notes",
                    results.Where(test => test.Note is not null).Select(test => $"{test.Name}: {test.Note}")
                ),
                .. Section.Listing(
                    "Skipped",
                    Skipped
                        .GroupBy(skip => skip.Reason, skip => TestDefinition.Of(skip.Test).Name)
                        .Select(same => $"{string.Join("; ", same)}: {same.Key}")
                ),
                .. Section.Listing("Warnings", Warnings),
            ]
        );
    }

    private string Json(int digits) =>
        Report.Json(json =>
        {
            json.WriteStartObject("tests");
            foreach (var (id, test) in Results)
            {
                json.WriteStartObject(id);
                json.WriteString("name", test.Name);
                json.WriteString("nullHypothesis", test.NullHypothesis);
                json.WriteFinite("statistic", Rounding.Decimals(test.Statistic, digits));
                json.WriteString("distribution", test.Distribution);
                json.WriteFinite("pValue", Rounding.Probability(test.PValue, digits));
                json.WriteString("note", test.Note);
                json.WriteString("caution", test.Caution);
                json.WriteEndObject();
            }

            json.WriteEndObject();
            if (Effects is { } effects)
            {
                json.WriteString("effects", System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(effects.ToString()));
            }

            json.WriteStartObject("skipped");
            Array.ForEach(Skipped, skip => json.WriteString(IdOf(skip.Test), skip.Reason));
            json.WriteEndObject();
            json.WriteStrings("warnings", Warnings);
        });
}
