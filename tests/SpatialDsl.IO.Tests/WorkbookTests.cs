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
            [null, "q", null, "NA"]
        ),
        Rows([null, "a", "b"], ["a", 0.0, 1.234], ["b", 2.0])
    );

    [Fact]
    public void Hours_that_were_filled_down_are_whole()
    {
        var midnight = new DateTime(2001, 7, 1);
        var book = Workbook(
            Rows(
                ["id", "t"],
                ["a", midnight.AddHours(-1)],
                ["a", midnight],
                ["b", midnight.AddMilliseconds(-3)],
                ["b", midnight.AddHours(1).AddMilliseconds(-5)]
            )
        );

        Assert.Equal(
            ["2001-06-30 23:00:00", "2001-07-01 00:00:00", "2001-07-01 01:00:00"],
            new Panel(Read.Table("t.xlsx", book), "id", "t").Periods
        );
    }

    [Fact]
    public void Cells_keep_their_types_below_a_title()
    {
        var table = Read.Table("standard input", Sales);

        Assert.Equal(["007", "1001", "q"], table.Texts("id"));
        Assert.Equal(["2001-07-01", "2001-08-01", null], table.Texts("day"));
        Assert.Equal([1.234, 2.5, double.NaN], table.Numbers("x"));
        Assert.Contains("row 7: 'q' in column 'Id' is not a number. Correct it", Read.Refusal(() => table.Numbers("id")));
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
    public void The_strict_format_is_read() =>
        Assert.Equal(
            [1.5],
            Read.Table(
                    "t.xlsx",
                    Workbook(
                        xml =>
                            xml.Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                                .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
                        Rows(["id", "x"], ["Zürich", 1.5])
                    )
                )
                .Numbers("x")
        );

    [Theory]
    [InlineData("1", "2005-07-02")]
    [InlineData("true", "2005-07-02")]
    [InlineData("false", "2001-07-01")]
    public void Dates_may_count_from_1904(string setting, string day)
    {
        var bytes = Workbook(
            xml => xml.Replace("<sheets>", $"<workbookPr date1904='{setting}'/><sheets>"),
            Rows(["id", "day"], ["Zürich", new DateTime(2001, 7, 1)])
        );

        Assert.Equal([day], Read.Table("t.xlsx", bytes).Texts("day"));
        Assert.Equal(["Zürich"], Read.Table("t.xlsx", bytes).Texts("id"));
    }

    [Theory]
    [InlineData("><f>1+1</f><v></v>", "the formula in B2 has no saved value")]
    [InlineData("><f>1+1</f>", "the formula in B2 has no saved value")]
    [InlineData("><f>1+1</f><v>0</v>", "seems never to have been worked out")]
    [InlineData("><f>1+1</f><v>2</v>", null)]
    [InlineData("t='str'><f>\"\"</f><v></v>", null)]
    public void A_formula_without_its_value_is_a_warning(string cell, string? warning)
    {
        var bytes = Workbook(
            xml => xml.Replace("><v>7</v>", cell).Replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"),
            Rows(["id", "x"], ["a", 7.0])
        );

        Assert.Matches(warning ?? "^$", string.Concat(Read.Table("t.xlsx", bytes).Warnings));
    }

    [Fact]
    public void Merged_ids_units_and_notes_give_the_plain_table()
    {
        var table = Read.Table(
            "t.xlsx",
            Workbook(
                xml =>
                    xml.Replace(
                        "</sheetData>",
                        "</sheetData><mergeCells><mergeCell ref='A3:A4'/><mergeCell ref='A7:C7'/></mergeCells>"
                    ),
                Rows(
                    ["id", "year", "x"],
                    [null, null, "USD"],
                    ["a", 2001.0, 1.0],
                    [null, 2002.0, "2.5 p"],
                    ["b", 2001.0, ":"],
                    [],
                    ["Made up"]
                )
            )
        );

        Assert.Equal(["a", "a", "b"], table.Texts("id"));
        Assert.Equal([1, 2.5, double.NaN], table.Numbers("x"));
        Assert.Equal(3, table.Warnings.Count);
    }

    [Fact]
    public void A_percent_sign_beside_stored_numbers_is_refused() =>
        Assert.Contains(
            "has the sign %",
            Read.Refusal(() => Read.Table("t.xlsx", Workbook(Rows(["id", "x"], ["a", 0.08], ["b", "8%"]))).Numbers("x"))
        );

    [Fact]
    public void A_sheet_from_Eurostat_is_unpivoted()
    {
        var table = Read.Table(
                "t.xlsx",
                Workbook(
                    Rows(
                        ["Dataset:", "GDP"],
                        [],
                        ["TIME", "2001", null, "2002", null, "2003"],
                        ["GEO (Labels)"],
                        ["Belgium", 1.0, "p", 2.0, null, 3.0],
                        ["Malta", ":", null, 5.0, "e", 6.0],
                        [],
                        ["Special value"],
                        [":", "not available"]
                    )
                )
            )
            .Unpivot("gdp", "year");

        Assert.Equal(["Belgium", "Malta"], table.Texts("GEO (Labels)").Distinct());
        Assert.Equal([1, 2, 3, double.NaN, 5, 6], table.Numbers("gdp"));
    }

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
            DateTime day => FormattableString.Invariant($"s='1'><v>{day.ToOADate()}</v>"),
            _ => FormattableString.Invariant($"><v>{cell}</v>"),
        };

    private static byte[] Workbook(params string[] sheets) => Workbook(xml => xml, sheets);

    private static byte[] Workbook(Func<string, string> edit, params string[] sheets)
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
                writer.Write(edit(xml));
            }
        }

        return content.ToArray();
    }
}
