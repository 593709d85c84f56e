namespace SpatialDsl.Formatting;

/// <summary>How LaTeX without packages writes the characters beyond ASCII.</summary>
internal static class LatexAlphabet
{
    // Each combining mark, with pairs of a letter that has it and the same without. The tool runs without ICU, which would know.
    private static readonly Dictionary<char, string> Marked = new()
    {
        ['\u0300'] = "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳy",
        ['\u0301'] = "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵgǺÅǻåǼÆǽæǾØǿøΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόο"
            + "ύυώωḈÇḉçḖĒḗēḮÏḯïḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂắăẾÊếêỐÔốôỚƠớơỨƯứư",
        ['\u0302'] = "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạỆẸệẹỘỌộọ",
        ['\u0303'] = "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy",
        ['\u0304'] = "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳyḠGḡgḸḶḹḷṜṚṝṛ",
        ['\u0306'] = "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuḜȨḝȩẶẠặạ",
        ['\u0307'] = "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘRṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊXẋxẎYẏyẛſ",
        ['\u0308'] = "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυḦHḧhṎÕṏõṺŪṻūẄWẅwẌXẍxẗt",
        ['\u0309'] = "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy",
        ['\u030A'] = "ÅAåaŮUůuẘwẙy",
        ['\u030B'] = "ŐOőoŰUűu",
        ['\u030C'] = "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚüǦGǧgǨKǩkǮƷǯʒǰjȞHȟh",
        ['\u031B'] = "ƠOơoƯUưu",
        ['\u0323'] = "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy",
        ['\u0326'] = "ȘSșsȚTțt",
        ['\u0327'] = "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑdḨHḩh",
        ['\u0328'] = "ĄAąaĘEęeĮIįiŲUųuǪOǫo",
        ['\u0331'] = "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh",
    };

    /// <summary>A letter with a mark, as the letter under it and the combining mark.</summary>
    public static Dictionary<char, (char Letter, char Mark)> Composed { get; } =
        Marked.SelectMany(mark => mark.Value.Chunk(2).Select(pair => (pair[0], (pair[1], mark.Key)))).ToDictionary();

    /// <summary>The accent for each combining mark, on a plain letter. Vietnamese horns and hooks have none.</summary>
    public static Dictionary<char, string> TextAccents { get; } =
        Read(
            "\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030A\\r \u030B\\H \u030C\\v "
                + "\u0323\\d \u0326\\c \u0327\\c \u0328\\UseTextAccent{T1}{\\k} \u0331\\b"
        );

    /// <summary>The same above anything else, such as a Greek letter or another accent.</summary>
    public static Dictionary<char, string> MathAccents { get; } =
        Read(
            "\u0300\\grave \u0301\\acute \u0302\\hat \u0303\\tilde \u0304\\bar \u0306\\breve \u0307\\dot \u0308\\ddot \u030C\\check"
        );

    /// <summary>What is set in mathematics. The micro and ohm signs follow the Greek letters that they look like.</summary>
    public static Dictionary<char, string> Mathematics { get; } =
        Read(
            """
            α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu
            ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
            Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega µ\mu Ω\Omega
            ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₊_+ ₋_- ₜ_t ᵢ_i
            −- ×\times ÷\div ±\pm ·\cdot °^\circ ≤\leq ≥\geq ≠\neq ≈\approx ∞\infty √\surd ∂\partial ∆\Delta ∑\Sigma ℓ\ell
            →\rightarrow ←\leftarrow ′' ⊗\otimes ¬\neg •\bullet ½\frac12 ¼\frac14 ¾\frac34 ~\sim << >> ||
            """
        );

    /// <summary>What is set in text.</summary>
    public static Dictionary<char, string> Symbols { get; } =
        Read(
            """
            ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{}
            ð\UseTextSymbol{T1}{\dh} Ð\UseTextSymbol{T1}{\DH} þ\UseTextSymbol{T1}{\th} Þ\UseTextSymbol{T1}{\TH}
            đ\UseTextSymbol{T1}{\dj} Đ\UseTextSymbol{T1}{\DJ} ŋ\UseTextSymbol{T1}{\ng} Ŋ\UseTextSymbol{T1}{\NG}
            «\UseTextSymbol{T1}{\guillemotleft} »\UseTextSymbol{T1}{\guillemotright} „\UseTextSymbol{T1}{\quotedblbase}
            –\textendash{} —\textemdash{} ‐- ‑- ‘{}` ʻ{}` ’' ʼ' “{}`` ”'' …\ldots{} ¡\textexclamdown{} ¿\textquestiondown{}
            €\texteuro{} £\pounds{} ¥\textyen{} ¢\textcent{} ‰\textperthousand{} §\S{} ©\copyright{} ®\textregistered{}
            ª\textordfeminine{} º\textordmasculine{} №\textnumero{}
            #\# $\$ %\% &\& _\_ {\{ }\} \\textbackslash{} ^\textasciicircum{} `{}` "\texttt{\char34}
            """
        );

    /// <summary>Small Cyrillic letters in Latin ones, for an engine that lacks them.</summary>
    public static Dictionary<char, string> Romanised { get; } =
        Read(
            """
            аa бb вv гg дd еe ёyo жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ'' ыy ь' эe юyu яya
            єye іi їyi ґg ўw ђdj јj љlj њnj ћc џdz
            """
        );

    /// <summary>Each word is a character and then its text.</summary>
    private static Dictionary<char, string> Read(string words) =>
        words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToDictionary(word => word[0], word => word[1..]);
}
