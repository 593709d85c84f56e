using SpatialDsl.Reports;

namespace SpatialDsl.Cli;

/// <summary>
/// Even a ReadyToRun build leaves the numerical kernels and much generic code to the just-in-time compiler. With no start-up
/// profile to play, a tiny fit on another core compiles that code while the real run is still reading its options and data.
/// </summary>
internal static class Rehearsal
{
    private const int Rows = 3;
    private const int Columns = 4;
    private const int Units = Rows * Columns;
    private const int Periods = 5;

    /// <summary>Nothing waits for the rehearsal, and a failure in it cannot reach the real run.</summary>
    public static void StartFor(string command)
    {
        if (Environment.ProcessorCount > 1 && command is "fit" or "predict" or "compare" or "test")
        {
            Task.Factory.StartNew(
                () => Run(TextWriter.Null),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    public static void Run(TextWriter output)
    {
        var (past, future) = MadeUpPanel().Holdout(1);
        var fit = ReSar.Estimator.Fit(past, Weights.Lattice(Rows, Columns), "y ~ x");
        new FitReport(fit).WriteText(output);
        new FitReport(fit) { Predictions = fit.Forecast(future) }.WriteText(output);
    }

    private static Panel MadeUpPanel()
    {
        var random = new Random(1);
        var cells = new double[Units * Periods, 4];
        for (var i = 0; i < Units * Periods; i++)
        {
            var (period, unit) = Math.DivRem(i, Units);
            (cells[i, 0], cells[i, 1]) = (unit + 1, period + 1);
            (cells[i, 2], cells[i, 3]) = (random.NextDouble(), unit % 5 + random.NextDouble());
        }

        return new(Table.FromMatrix(cells, "unit", "time", "x", "y"), "unit", "time");
    }
}
