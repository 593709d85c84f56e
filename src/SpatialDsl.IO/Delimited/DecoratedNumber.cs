using System.Text.RegularExpressions;

namespace SpatialDsl.IO.Delimited;

/// <summary>A number with a percent or currency sign, or with a flag after it, as in 8.65%, $8.65 and 56.9 p.</summary>
/// <param name="Number">The number alone.</param>
/// <param name="Sign">Empty if it has none.</param>
/// <param name="IsFlagged">Whether a flag or a footnote's mark follows.</param>
internal sealed partial record DecoratedNumber(string Number, string Sign, bool IsFlagged)
{
    private const int Longest = 60;
    private const string Currency = @"[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|zł|Kč";

    // Eurostat's letters, but not m, k or bn, which may scale the number; a lone e, p or r; stars; and (p) or [note 1].
    private const string Flag =
        @"(?<=\s)(?!bn$)[bcdefinprsuz]{1,4}|[eprEPR]|[*†‡¹²³]{1,3}|\([A-Za-z0-9]{1,3}\)|\[[^\[\]]{1,12}\]";

    /// <summary>A quick test, which most cells pass.</summary>
    public static bool IsBare(string cell) =>
        cell is [.., >= '0' and <= '9'] and ([>= '0' and <= '9', ..] or ['-' or '+' or '.', >= '0' and <= '9', ..]);

    /// <summary>Null for a number without any, and for what is no number.</summary>
    public static DecoratedNumber? Of(string cell)
    {
        if (IsBare(cell) || cell.Length > Longest || Form().Match(cell) is not { Success: true } match)
        {
            return null;
        }

        // Accountants put a negative amount in brackets.
        var (signs, isFlagged, isOpened) = (
            match.Groups["sign"].Captures,
            match.Groups["flag"].Success,
            match.Groups["open"].Success
        );
        var number = (isOpened ? "-" : "") + match.Groups["minus"].Value + match.Groups["number"].Value;
        return
            signs.Count <= 1
            && (signs.Count == 1 || (isFlagged && !isOpened))
            && isOpened == match.Groups["close"].Success
            && NumberText.IsNumber(number)
            ? new(number, signs.Count == 0 ? "" : signs[0].Value, isFlagged)
            : null;
    }

    [GeneratedRegex(
        $@"^(?<open>\()?(?<minus>[-+\u2212])?(?:(?<sign>%|{Currency})\s*)?(?<open>\()?(?<number>[-+\u2212]?[0-9.,](?:[0-9.,'\u2019\s]*[0-9])?(?:[eE][-+]?[0-9]+)?)(?:\s?(?<sign>%|‰|{Currency}))?(?<close>\))?(?:\s*(?<flag>{Flag}))?$"
    )]
    private static partial Regex Form();
}
