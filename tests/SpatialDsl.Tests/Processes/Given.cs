using System.Globalization;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Processes;

internal static class Given
{
    public static Example States { get; } = Example.Productivity with { Formula = "log(gsp) ~ log(emp)" };

    /// <summary>From "rho1=0.5 rho2=0".</summary>
    public static FitOptions Fixing(string values) =>
        new()
        {
            Fixed = values
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture)),
        };

    public static FittedModel Fit(this Example data, string spec, FitOptions options = null) =>
        data.Fit(SpecCompiler.Compile(spec), options);

    public static FittedModel Fit(this DrawnSample data, Estimator estimator, FitOptions options = null) =>
        estimator.Fit(data.Panel, data.Weights, data.Formula, options);

    public static double[] Values(this FittedModel fit) =>
        [.. fit.Coefficients.Concat(fit.ParameterEstimates).Select(e => e.Value)];

    /// <summary>The dense reference at a fit's own estimates, read from the panel that it was given. It allows no groups.</summary>
    public static Goldberger Dense(this FittedModel fit)
    {
        var (problem, ids) = (fit.Problem, fit.Problem.Panel.Ids);
        var cells = Enumerable
            .Range(0, problem.Panel.CellCount)
            .Select(k => (k % ids.Length * fit.PeriodCount) + (k / ids.Length));
        var x = new double[problem.Panel.CellCount, problem.Design.X.Length];
        foreach (var (row, cell) in cells.Index())
        {
            problem.Design.X.Index().ToList().ForEach(column => x[row, column.Index] = column.Item[cell]);
        }

        double[,] Matrix(Weights weights)
        {
            var matrix = new double[ids.Length, ids.Length];
            weights.Links.ToList().ForEach(link => matrix[ids.IndexOf(link.From), ids.IndexOf(link.To)] = link.Weight);
            return matrix;
        }

        return new(
            new(
                problem.Model,
                fit.ParameterEstimates.ToDictionary(estimate => estimate.Name, estimate => estimate.Value),
                problem.Weights.ToDictionary(pair => pair.Key, pair => Matrix(pair.Value)),
                new Dictionary<string, int[]>(),
                ids.Length,
                fit.PeriodCount,
                x,
                [.. cells.Select(cell => problem.Design.Observed[cell] ? problem.Design.Y[cell] : double.NaN)]
            )
            {
                Scales = problem.Sample.Scales,
                PeriodScales = problem.Sample.ShockScales,
            }
        );
    }

    public static void AssertRefused(string reason, Func<object> action) =>
        Assert.Contains(reason, Assert.Throws<InputException>(action).Message);
}
