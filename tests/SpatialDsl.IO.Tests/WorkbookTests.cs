using System.IO.Compression;

namespace SpatialDsl.IO.Tests;

public class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly byte[] Sales = Workbook(
        Rows(
            ["Sales by town"],
            ["Source:", "made up"],
            [null, " Id ", "day", "x"],
            [null, "007", new DateTime(2001, 7, 1), 1.234],
            [null, 1001.0, new DateTime(2001, 8, 1), "2,5"],
            [],
            [null, "c", null, "NA"]
        ),
        Rows([null, "a", "b"], ["a", 0.0, 1.234], ["b", 2.0])
    );

    [Fact]
    public void Cells_keep_their_types_below_a_title()
    {
        var table = Read.Table("standard input", Sales);

        Assert.Equal(["007", "1001", "c"], table.Texts("id"));
        Assert.Equal(["2001-07-01", "2001-08-01", null], table.Texts("day"));
        Assert.Equal([1.234, 2.5, double.NaN], table.Numbers("x"));
        Assert.Contains("row 7: 'c' in column 'Id'", Read.Refusal(() => table.Numbers("id")));
        Assert.Contains("'S1' was read", Assert.Single(table.Warnings));
    }

    [Fact]
    public void A_sheet_and_a_missing_number_can_be_named()
    {
        Assert.Equal([0, double.NaN], Read.Table("t.xlsx", Sales, new() { Sheet = "s2", MissingValues = ["2"] }).Numbers("a"));
        Assert.Contains("Its sheets are S1 and S2", Read.Refusal(() => Read.Table("t.xlsx", Sales, new() { Sheet = "Data" })));
    }

    [Fact]
    public void A_cover_sheet_is_passed_over() =>
        Assert.Equal(
            ["a", "b"],
            Read.Table("t.xlsx", Workbook(Rows(["Exported"], ["today"]), Rows(["a", "b"], [1.0, 2.0]))).ColumnNames
        );

    [Fact]
    public void A_sheet_may_hold_weights() =>
        Assert.Equal(
            [new("a", "b", 1.234), new Link("b", "a", 2)],
            Read.Weights("w.xlsx", Workbook(Rows([null, "a", "b"], ["a", 0.0, 1.234], ["b", 2.0]))).Links
        );

    [Fact]
    public void A_bomb_is_refused_unopened() =>
        Assert.Contains("would unpack to 30 MB", Read.Refusal(() => Read.Table("t.xlsx", Workbook(new string(' ', 30_000_000)))));

    [Fact]
    public void A_cell_in_the_far_corner_is_refused() =>
        Assert.Contains(
            "the limit is 200,000,000 cells",
            Read.Refusal(() => Read.Table("t.xlsx", Workbook("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")))
        );

    [Fact]
    public async Task Damage_never_changes_a_number()
    {
        Damage.RefusesTruncations(Sales, bytes => Read.Table("t.xlsx", bytes));
        await Damage.Survives(
            Sales,
            bytes => Assert.Equal(1.234, Read.Table("t.xlsx", bytes).Numbers("x")[0]),
            edits: 500,
            isBinary: true
        );
    }

    private static string Rows(params object[][] rows) =>
        string.Concat(
            rows.Select(
                (row, i) =>
                    $"<row r='{i + 1}'>{string.Concat(row.Select((cell, j) => cell is null ? "" : $"<c r='{(char)('A' + j)}{i + 1}' {Content(cell)}</c>"))}</row>"
            )
        );

    private static string Content(object cell) =>
        cell switch
        {
            string text => $"t='inlineStr'><is><t>{text}</t></is>",
            DateTime day => $"s='1'><v>{day.ToOADate()}</v>",
            _ => FormattableString.Invariant($"><v>{cell}</v>"),
        };

    private static byte[] Workbook(params string[] sheets)
    {
        var (content, numbers) = (new MemoryStream(), Enumerable.Range(1, sheets.Length).ToList());
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            var names = string.Concat(numbers.Select(i => $"<sheet name='S{i}' sheetId='{i}' r:id='r{i}'/>"));
            var targets = string.Concat(
                numbers.Select(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")
            );
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>");
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{targets}</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            numbers.ForEach(i =>
                Add($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{sheets[i - 1]}</sheetData></worksheet>")
            );

            void Add(string name, string xml)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2001, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return content.ToArray();
    }
}
