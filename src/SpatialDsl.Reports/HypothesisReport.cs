namespace SpatialDsl.Reports;

/// <summary>Hypothesis tests as <c>test</c> reports them, with warnings of the caller's choice.</summary>
public sealed class HypothesisReport
{
    private readonly TestOutput output;

    private HypothesisReport(TestOutput output) => this.output = output;

    /// <summary>Those to show: at first, the ones about the data and the fits.</summary>
    public IReadOnlyList<string> Warnings => Array.AsReadOnly(output.Warnings);

    /// <summary>Reports specification tests.</summary>
    /// <param name="tests">Their results.</param>
    public static HypothesisReport Of(TestReport tests) => new(tests.Output);

    /// <summary>Tests the smaller of two nested models against the larger, and reports that with their likelihoods.</summary>
    /// <param name="pair">A comparison of the two, in either order.</param>
    /// <exception cref="InputException">There are not two models, one does not suit the data, or they are not nested.</exception>
    /// <exception cref="FitException">A fit failed, or did not reach its maximum.</exception>
    public static HypothesisReport LikelihoodRatio(Comparison pair)
    {
        if (pair.Models.Count != 2)
        {
            throw Say.BadInput($"A likelihood ratio is of two models, and the comparison has {pair.Models.Count}.");
        }

        var fits = pair.Models.Select(model => model.Fit ?? throw model.Fault!).ToList();
        string[] setting =
        [
            .. fits.Select(fit =>
                $"{fit.Estimator.Name}: {fit.Formula}, log-likelihood {Figures.Decimals(fit.LogLikelihood, 2)}"
            ),
            TestOutput.Describe(fits[0].Problem, fits[0].CellsUsed),
        ];
        var result = SpecificationTests.LikelihoodRatio(fits[0], fits[1]);
        return new(new(setting, [("likelihoodRatio", result)], [], [.. pair.AllWarnings()]));
    }

    /// <summary>The same report with other warnings.</summary>
    /// <param name="warnings">Those to show.</param>
    public HypothesisReport WithWarnings(IEnumerable<string> warnings) => new(output with { Warnings = [.. warnings] });

    /// <inheritdoc cref="TestReport.Render"/>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => output.Render(format, digits);

    /// <inheritdoc/>
    public override string ToString() => Render();
}
