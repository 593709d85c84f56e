using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Automatic;

/// <summary>The sizes by which data in levels may be divided, so that a shared path moves large units more.</summary>
internal static class UnitSizes
{
    // Sizes that are more alike than this would change little.
    private const double LeastRatio = 3;

    /// <summary>Each unit's mean, over their geometric mean. Null for data that have no sizes, or whose units are of one size.</summary>
    public static double[]? Of(Problem problem)
    {
        var (design, periods, sizes) = (problem.Design, problem.Periods, new double[problem.Units]);
        if (
            problem.Formula.Response.Value is Difference or FunctionCall { Function: "log" }
            || Array.Exists(design.Actual, value => value < 0)
        )
        {
            return null;
        }

        for (var unit = 0; unit < sizes.Length; unit++)
        {
            // The largest value may be mistyped, so it counts as the second largest.
            var (sum, count, largest, second) = (0.0, 0, 0.0, 0.0);
            for (var cell = unit * periods; cell < (unit + 1) * periods; cell++)
            {
                if (design.Observed[cell] && design.Actual[cell] is var value)
                {
                    (sum, count, largest, second) = (
                        sum + value,
                        count + 1,
                        Math.Max(largest, value),
                        Math.Max(second, Math.Min(largest, value))
                    );
                }
            }

            sizes[unit] = (second > 0 ? sum - largest + second : sum) / count;
        }

        var positive = Array.FindAll(sizes, size => size > 0);
        if (positive.Length == 0 || positive.Max() < LeastRatio * positive.Min())
        {
            return null;
        }

        var (typical, least) = (Math.Exp(positive.Average(Math.Log)), positive.Min());
        return Array.ConvertAll(sizes, size => Math.Max(size, least) / typical);
    }
}
