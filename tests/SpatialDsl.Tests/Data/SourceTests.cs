using System.Data;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Tests.Lags;

namespace SpatialDsl.Tests.Data;

public class SourceTests
{
    private const string Formula = "gsp ~ emp";
    private static readonly Example States = Example.ProductivityWithGaps with { Formula = Formula };

    private static readonly Row[] Rows =
    [
        .. States.Keys.Select(
            (key, i) =>
                new Row(
                    key[..2],
                    new((int)States.Table.Numbers("year")[i], 12, 31),
                    States.Table.Numbers("gsp")[i] is var gsp && double.IsNaN(gsp) ? null : gsp,
                    (decimal)States.Table.Numbers("emp")[i]
                )
        ),
    ];

    [Fact]
    public void Records_give_the_fit_of_the_file() => AssertSameFit(new(Table.FromRecords(Rows), "State", "Date"));

    [Fact]
    public void A_data_reader_gives_the_fit_of_the_file()
    {
        using var table = new DataTable
        {
            Columns =
            {
                { "state", typeof(string) },
                { "date", typeof(DateTime) },
                { "gsp", typeof(double) },
                { "emp", typeof(decimal) },
            },
        };
        Array.ForEach(Rows, row => table.Rows.Add(row.State, row.Date.ToDateTime(default), row.Gsp, row.Emp));

        AssertSameFit(new(Table.FromReader(table.CreateDataReader()), "state", "date"));
    }

    [Fact]
    public void Matrices_give_the_fit_of_the_file()
    {
        Matrix<double> Grid(string name) => Matrix<double>.Build.DenseOfRowMajor(48, 17, States.Table.Numbers(name));
        var stacked = Matrix<double>.Build.DenseOfColumns([
            States.Table.Numbers("year"),
            States.Table.Numbers("gsp"),
            States.Table.Numbers("emp"),
        ]);

        AssertSameFit(
            Panel.FromMatrices(
                [.. Rows.Select(row => row.State).Distinct()],
                States.Panel.Periods,
                ("gsp", Grid("gsp")),
                ("emp", Grid("emp"))
            )
        );
        AssertSameFit(
            new(
                Table.FromMatrix(stacked.ToArray(), "year", "gsp", "emp").With("state", Rows.Select(row => row.State)),
                "state",
                "year"
            )
        );
        Assert.Equal(
            States.W.Links,
            Weights.FromMatrix(States.W.Ids, Matrix<double>.Build.SparseOfMatrix(Dense.Of(States.W)), WeightsStyle.AsGiven).Links
        );
    }

    [Fact]
    public void Each_part_of_a_holdout_has_a_table_of_its_own_rows()
    {
        var table = new Table()
            .With("id", ["b", "a", "b", "a", "b"])
            .With("t", [3, 1, 1, 3, 2])
            .With("y", ["1", "2", "3", "4", null]);
        var whole = new Panel(table, "ID", "t");

        var (past, future) = whole.Holdout(1);

        Assert.Same(table, whole.Table);
        Assert.Equal([2, 3, double.NaN], past.Table.Numbers("y"));
        Assert.Equal(["b", "a"], future.Table.Texts(future.UnitColumn));
        Assert.Equal([3, 3], future.Table.Numbers(future.TimeColumn));
    }

    [Fact]
    public void Long_ids_keep_every_digit() =>
        Assert.Equal(["9007199254740993", "7"], Table.FromRecords([new { Id = 9007199254740993 }, new { Id = 7L }]).Texts("Id"));

    [Fact]
    public void Shapes_and_names_that_do_not_fit_are_refused()
    {
        Assert.Contains("not a tuple", Assert.Throws<InputException>(() => Table.FromRecords([(1, 2)])).Message);
        Assert.Contains("named 'a'", Assert.Throws<InputException>(() => Table.FromMatrix(new double[1, 2], "a", "a")).Message);
        Assert.Contains(
            "is 2 x 1",
            Assert
                .Throws<InputException>(() => Panel.FromMatrices(["a"], ["1", "2"], ("y", Matrix<double>.Build.Dense(2, 1))))
                .Message
        );
    }

    private static void AssertSameFit(Panel panel) =>
        Assert.Equal(States.Fit(ReSar.Estimator).Coefficients, ReSar.Fit(panel, States.W, Formula).Coefficients);

    private sealed record Row(string State, DateOnly Date, double? Gsp, decimal Emp);
}
