using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace SpatialDsl.IO.Workbooks;

/// <summary>Looks into an xlsx file for what ExcelDataReader 3.6 misses: the Strict format, some 1904 dates, and unsaved values.</summary>
internal static partial class XlsxParts
{
    private const string StrictPrefix = "http://purl.oclc.org/ooxml/";
    private const string Workbook = "xl/workbook.xml";

    /// <summary>The same workbook in the spelling that the library knows, or the very bytes if they have it.</summary>
    public static ArraySegment<byte> InUsualForm(ArraySegment<byte> bytes)
    {
        using var archive = Open(bytes);
        var book = archive.GetEntry(Workbook) is { } entry ? TextOf(entry) : "";
        var isStrict = book.Contains(StrictPrefix, StringComparison.Ordinal);
        if (!isStrict && !SpelledOut1904().IsMatch(book))
        {
            return bytes;
        }

        var usual = new MemoryStream();
        using (var copy = new ZipArchive(usual, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in archive.Entries.Where(part => Path.GetExtension(part.Name) is ".xml" or ".rels"))
            {
                MemoryBudget.Require(6.0 * part.Length, "Reading the workbook", "Save the one sheet as CSV.");
                var text = StrictName().Replace(TextOf(part), "http://schemas.openxmlformats.org/$1/2006/");
                using var content = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                content.Write(
                    Encoding.Latin1.GetBytes(part.FullName == Workbook ? SpelledOut1904().Replace(text, "date1904=\"1\"") : text)
                );
            }
        }

        return new(usual.GetBuffer(), 0, (int)usual.Length);
    }

    /// <summary>A warning if some formulas in a sheet were never worked out, as when a program other than a spreadsheet wrote them.</summary>
    public static string? UnsavedFormulas(ArraySegment<byte> bytes, string sheet, string file)
    {
        const string Mend = "Open the workbook in a spreadsheet program, and save it again.";
        using var archive = Open(bytes);
        var book = Load(archive.GetEntry(Workbook));
        if (PartOf(sheet, book, archive) is not { } part)
        {
            return null;
        }

        var formulas = Formulas(part).ToList();
        var unsaved = formulas.FindAll(cell => cell.Value is null).ConvertAll(cell => cell.Place);

        // XlsxWriter saves 0 for every formula, and asks for all to be worked out on loading.
        var asksToCalculate = Named(book, "calcPr")
            .Any(settings => (string?)settings.Attribute("fullCalcOnLoad") is "1" or "true");
        return unsaved.Count > 0
                ? $"{file}: {(unsaved.Count == 1 ? "the formula in" : "the formulas in")} {Say.List(unsaved, 4)} {(unsaved.Count == 1 ? "has no saved value, and is" : "have no saved values, and are")} read as missing. {Mend}"
            : asksToCalculate && formulas.Count > 0 && formulas.TrueForAll(cell => cell.Value == "0")
                ? $"{file}: every formula, as in {formulas[0].Place}, has the saved value 0, and seems never to have been worked out. {Mend}"
            : null;
    }

    private static ZipArchive Open(ArraySegment<byte> bytes) => new(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));

    /// <summary>One character for each byte, so that writing it back changes nothing else.</summary>
    private static string TextOf(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    private static XmlReader ReaderOf(ZipArchiveEntry entry) =>
        XmlReader.Create(entry.Open(), new() { CloseInput = true, CheckCharacters = false });

    private static XDocument Load(ZipArchiveEntry? entry)
    {
        using var reader = entry is null ? null : ReaderOf(entry);
        return reader is null ? new() : XDocument.Load(reader);
    }

    private static IEnumerable<XElement> Named(XDocument document, string name) =>
        document.Descendants().Where(element => element.Name.LocalName == name);

    private static ZipArchiveEntry? PartOf(string sheet, XDocument book, ZipArchive archive)
    {
        var id = Named(book, "sheet")
            .FirstOrDefault(each => (string?)each.Attribute("name") == sheet)
            ?.Attributes()
            .FirstOrDefault(each => each.Name.LocalName == "id")
            ?.Value;
        var target = (string?)
            Named(Load(archive.GetEntry("xl/_rels/workbook.xml.rels")), "Relationship")
                .FirstOrDefault(each => (string?)each.Attribute("Id") == id)
                ?.Attribute("Target");
        return target is null ? null : archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    /// <summary>Each cell that has a formula, with its saved value or null. A formula of text may have saved an empty one.</summary>
    private static IEnumerable<(string Place, string? Value)> Formulas(ZipArchiveEntry part)
    {
        using var reader = ReaderOf(part);
        var (place, isText, hasFormula, inValue, value) = ("", false, false, false, (string?)null);
        while (reader.Read())
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (place, isText, hasFormula, value) = (
                        reader.GetAttribute("r") ?? "a cell",
                        reader.GetAttribute("t") is "str" or "inlineStr",
                        false,
                        null
                    );
                    break;
                case (XmlNodeType.Element, var name):
                    (hasFormula, inValue) = (hasFormula || name == "f", name is "v" or "is");
                    value = inValue && isText ? "" : value;
                    break;
                case (XmlNodeType.Text, _) when inValue && hasFormula:
                    value = reader.Value;
                    break;
                case (XmlNodeType.EndElement, "c") when hasFormula:
                    yield return (place, value);
                    break;
            }
        }
    }

    [GeneratedRegex("date1904\\s*=\\s*[\"']true[\"']")]
    private static partial Regex SpelledOut1904();

    [GeneratedRegex(@"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")]
    private static partial Regex StrictName();
}
