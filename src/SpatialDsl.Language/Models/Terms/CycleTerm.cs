namespace SpatialDsl.Language.Models;

/// <summary><c>CYCLE(p, k)</c>: a smooth season, of k harmonics of a cycle of p periods.</summary>
internal sealed class CycleTerm : TermDefinition
{
    private const int LongestCycle = 1_000_000;

    // As many states as the longest season has.
    private const int MostHarmonics = Limits.SeasonLength / 2;

    public override TermRole Role => TermRole.Effect;

    public override TermForm[] Forms { get; } =
    [
        new("CYCLE", "its length in periods and its number of harmonics", [52.18, 3], n =>
            new(TermKind.Cycle) { Numbers = new(n) }
        )
        {
            Fractions = 1,
        },
    ];

    public override string Noun => "cycle";

    public override string? Objection(ModelTerm term) =>
        (term.Length, Most: Math.Min(MostHarmonics, Math.Floor(term.Length / 2))) switch
        {
            ( < 2 or > LongestCycle, _) =>
                $"A cycle has from 2 to {LongestCycle} periods. Write 365.25 for the days of a year, or 52.18 for its weeks.",
            var (_, most) when term.Numbers[1] < 1 || term.Numbers[1] > most =>
                $"This cycle can have from 1 to {ModelPrinter.Number(most)} harmonics. Write a few, as each one adds finer detail.",
            _ => null,
        };

    public override double Coefficients(ModelTerm term) => 2 * term.Numbers[1];

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.EffectVariance(term, "cycle", "cycle")];

    public override TermEquations Equations(TermSymbols symbols)
    {
        var (a, z) = ($"a{symbols.Star}_j", $"z{symbols.Star}_j");
        var (angle, harmonics) = (
            $"2πjt/{ModelPrinter.Number(symbols.Term.Length)}",
            ModelPrinter.Number(symbols.Term.Numbers[1])
        );
        return new(
            symbols.At("q"),
            $"{symbols.At("q")} = Σ_j ({a} cos({angle}) + {z} sin({angle})) / √{harmonics}",
            $"{symbols.Normal($"{a}, {z}")}, one pair for each j from 1 to {harmonics}"
        )
        {
            Legend = ("q_t", "a smooth cycle, which is a sum of waves"),
        };
    }

    public override (double, double)? Peak(ModelTerm term, double periods) =>
        (2 * Math.PI / term.Length, periods / Coefficients(term));
}
