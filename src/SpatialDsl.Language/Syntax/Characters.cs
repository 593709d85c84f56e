using System.Globalization;

namespace SpatialDsl.Language.Syntax;

/// <summary>The classes of characters. None depends on the culture.</summary>
internal static class Characters
{
    private const char ByteOrderMark = '\uFEFF';
    private const char ZeroWidthSpace = '\u200B';

    /// <summary>Where the text begins, after any byte order mark.</summary>
    public static int FirstIndex(string text) => text.Length > 0 && text[0] == ByteOrderMark ? 1 : 0;

    /// <summary>The line breaks of C#, so that no name or comment can end a line of generated code.</summary>
    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    public static bool IsBlank(char c) => (char.IsWhiteSpace(c) && !IsLineBreak(c)) || c is ByteOrderMark or ZeroWidthSpace;

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsOperator(char c) => c is '+' or '-' or '*' or '/' or '^' or ':';

    public static bool StartsName(char c) => char.IsLetter(c) || char.IsSurrogate(c) || c is '_' or '.';

    public static bool ContinuesName(char c) =>
        StartsName(c)
        || char.GetUnicodeCategory(c)
            is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark;

    public static bool IsAsciiIdentifier(string name) =>
        name.Length > 0 && !IsDigit(name[0]) && name.All(c => c == '_' || (c <= 'z' && char.IsLetterOrDigit(c)));

    /// <summary>The text at the same length, without what a terminal would obey or XML would refuse.</summary>
    public static string Printable(string text)
    {
        var shown = text.ToCharArray();
        for (var i = 0; i < shown.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (IsBlank(text[i]))
            {
                shown[i] = ' ';
            }
            else if (IsInvisible(text[i]))
            {
                shown[i] = '\uFFFD';
            }
        }

        return new(shown);
    }

    public static bool IsInvisible(char c) =>
        IsLineBreak(c)
        || c >= '\uFFFE'
        || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate;
}
