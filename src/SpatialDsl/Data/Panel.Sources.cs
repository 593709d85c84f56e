using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl;

public sealed partial class Panel
{
    /// <summary>A panel from one N x T matrix for each variable. Its key columns are named <c>unit</c> and <c>time</c>.</summary>
    /// <param name="units">The id of each row of the matrices.</param>
    /// <param name="periods">The period of each column, such as "1988".</param>
    /// <param name="variables">Each variable's name and values, with NaN for a missing one.</param>
    /// <exception cref="InputException">A matrix has another shape, or a name, a unit or a period repeats.</exception>
    public static Panel FromMatrices(
        IReadOnlyList<string> units,
        IReadOnlyList<string> periods,
        params IEnumerable<(string Name, Matrix<double> Values)> variables
    )
    {
        var table = new Table()
            .With("unit", units.SelectMany(unit => periods.Select(_ => unit)))
            .With("time", units.SelectMany(_ => periods));
        foreach (var (name, values) in variables)
        {
            if (values.RowCount != units.Count || values.ColumnCount != periods.Count)
            {
                throw Say.BadInput(
                    $"'{name}' is {values.RowCount} x {values.ColumnCount}. It needs a row for each of the {units.Count} units, and a column for each of the {periods.Count} periods."
                );
            }

            table = table.ColumnNames.Contains(name)
                ? throw Say.BadInput($"The name '{name}' is taken. Give each variable its own, other than 'unit' and 'time'.")
                : table.With(name, values.ToRowMajorArray());
        }

        return new(table, "unit", "time");
    }
}
