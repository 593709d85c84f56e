using System.Text;

namespace SpatialDsl.Data;

/// <summary>
/// Reduces an id to what its other spellings share. It has its own table, as string.Normalize does nothing without ICU, and the
/// result must not depend on the machine.
/// </summary>
internal static class IdFolding
{
    private const int FullWidthOffset = '\uFF21' - 'A';

    // Unicode's decompositions for Latin, Greek, Cyrillic and kana: an accent, and each letter that has it beside that letter without.
    private static readonly (char Accent, string Pairs)[] Accented =
    [
        ('\u0300', "ÀAÈEÌIÒOÙUǛÜǸNЀЕЍИḔĒṐŌẀWẦÂẰĂỀÊỒÔỜƠỪƯỲY"),
        ('\u0301', "ÁAÉEÍIÓOÚUÝYĆCĹLŃNŔRŚSŹZǗÜǴGǺÅǼÆǾØΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐΪΰΫϓϒЃГЌКḈÇḖĒḮÏḰKḾMṌÕṒŌṔPṸŨẂWẤÂẮĂẾÊỐÔỚƠỨƯ"),
        ('\u0302', "ÂAÊEÎIÔOÛUĈCĜGĤHĴJŜSŴWŶYẐZẬẠỆẸỘỌ"),
        ('\u0303', "ÃAÑNÕOĨIŨUṼVẪÂẴĂẼEỄÊỖÔỠƠỮƯỸY"),
        ('\u0304', "ĀAĒEĪIŌOŪUǕÜǞÄǠȦǢÆǬǪȪÖȬÕȰȮȲYӢИӮУḠGḸḶṜṚ"),
        ('\u0306', "ĂAĔEĞGĬIŎOŬUЎУЙИӁЖӐАӖЕḜȨẶẠ"),
        ('\u0307', "ĊCĖEĠGİIŻZȦAȮOḂBḊDḞFḢHṀMṄNṖPṘRṠSṤŚṦŠṨṢṪTẆWẊXẎY"),
        ('\u0308', "ÄAËEÏIÖOÜUŸYΪΙΫΥϔϒЁЕЇІӒАӚӘӜЖӞЗӤИӦОӪӨӬЭӰУӴЧӸЫḦHṎÕṺŪẄWẌXẗT"),
        ('\u0309', "ẢAẨÂẲĂẺEỂÊỈIỎOỔÔỞƠỦUỬƯỶY"),
        ('\u030A', "ÅAŮUẘWẙY"),
        ('\u030B', "ŐOŰUӲУ"),
        ('\u030C', "ČCĎDĚEĽLŇNŘRŠSŤTŽZǍAǏIǑOǓUǙÜǦGǨKǮƷǰJȞH"),
        ('\u030F', "ȀAȄEȈIȌOȐRȔUѶѴ"),
        ('\u0311', "ȂAȆEȊIȎOȒRȖU"),
        ('\u031B', "ƠOƯU"),
        ('\u0323', "ḄBḌDḤHḲKḶLṂMṆNṚRṢSṬTṾVẈWẒZẠAẸEỊIỌOỢƠỤUỰƯỴY"),
        ('\u0324', "ṲU"),
        ('\u0325', "ḀA"),
        ('\u0326', "ȘSȚT"),
        ('\u0327', "ÇCĢGĶKĻLŅNŖRŞSŢTȨEḐDḨH"),
        ('\u0328', "ĄAĘEĮIŲUǪO"),
        ('\u032D', "ḒDḘEḼLṊNṰTṶU"),
        ('\u032E', "ḪH"),
        ('\u0330', "ḚEḬIṴU"),
        ('\u0331', "ḆBḎDḴKḺLṈNṞRṮTẔZẖH"),
        ('\u3099', "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔうゞゝガカギキグクゲケゴコザサ"),
        ('\u3099', "ジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホヴウヷワヸヰヹヱヺヲヾヽ"),
        ('\u309A', "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"),
    ];

    private static readonly Dictionary<char, (char Letter, char Accent)> Parts = Accented
        .SelectMany(each => each.Pairs.Chunk(2).Select(pair => KeyValuePair.Create(pair[0], (pair[1], each.Accent))))
        .ToDictionary();

    /// <summary>In capitals, with each accent apart from its letter, and with plain spaces and apostrophes.</summary>
    public static string Caseless(string id)
    {
        if (Ascii.IsValid(id))
        {
            return id.ToUpperInvariant();
        }

        var folded = new StringBuilder();
        foreach (var c in id.ToUpperInvariant())
        {
            Append(folded, c);
        }

        return folded.ToString();
    }

    /// <summary>The same without accents, or a final star or dagger that points to a footnote.</summary>
    public static string Plain(string id) =>
        Caseless(id.TrimEnd('*', '†', '‡', ' ') is { Length: > 0 } bare ? bare : id) is var folded && Ascii.IsValid(folded)
            ? folded
            : string.Concat(folded.Select(WithoutAccent));

    private static bool IsAccent(char c) => c is >= '\u0300' and <= '\u036F';

    private static void Append(StringBuilder folded, char c)
    {
        if (Parts.TryGetValue(c, out var parts))
        {
            Append(folded, parts.Letter);
            Append(folded, parts.Accent);
        }
        else if (IsAccent(c))
        {
            // Two accents on one letter may come in either order.
            var at = folded.Length;
            while (at > 0 && IsAccent(folded[at - 1]) && folded[at - 1] > c)
            {
                at--;
            }

            folded.Insert(at, c);
        }
        else
        {
            folded.Append(Simplest(c));
        }
    }

    private static string Simplest(char c) =>
        c switch
        {
            '\u00A0' or '\u202F' or '\u3000' => " ",
            '\u2018' or '\u2019' => "'",
            '\u2010' or '\u2011' or '\u2013' => "-",
            'ß' or 'ẞ' => "SS",
            'ı' => "I",
            >= '\uFF01' and <= '\uFF5E' => $"{(char)(c - FullWidthOffset)}",
            >= '\uAC00' and <= '\uD7A3' => Jamo(c - '\uAC00'),
            _ => $"{c}",
        };

    /// <summary>A Korean syllable is one of 19 initials, one of 21 vowels, and one of 27 finals or none.</summary>
    private static string Jamo(int syllable) =>
        $"{(char)(0x1100 + (syllable / 588))}{(char)(0x1161 + (syllable / 28 % 21))}"
        + (syllable % 28 == 0 ? "" : $"{(char)(0x11A7 + (syllable % 28))}");

    private static string WithoutAccent(char c) =>
        c switch
        {
            _ when IsAccent(c) => "",
            'Ø' => "O",
            'Ł' => "L",
            'Đ' or 'Ð' => "D",
            'Ħ' => "H",
            'Æ' => "AE",
            'Œ' => "OE",
            _ => $"{c}",
        };
}
