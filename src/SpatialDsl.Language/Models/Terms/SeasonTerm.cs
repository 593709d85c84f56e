namespace SpatialDsl.Language.Models;

/// <summary><c>SEASON(m)</c>: m random effects, repeated.</summary>
internal sealed class SeasonTerm : TermDefinition
{
    public override TermRole Role => TermRole.Effect;

    public override TermForm[] Forms { get; } =
        [new("SEASON", "the number of periods in a cycle", [12], numbers => new(TermKind.Season) { Numbers = new(numbers) })];

    public override string Noun => "seasons";

    public override string? Objection(ModelTerm term) =>
        term.Length is < 2 or > Limits.SeasonLength
            ? $"A cycle has from 2 to {Limits.SeasonLength} periods. Write 4 for quarters, or 12 for months.{(term.Length > 2 ? " For a longer one, write 'CYCLE(p, k)'." : "")}"
            : null;

    public override double Coefficients(ModelTerm term) => term.Length;

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.EffectVariance(term, "season", "seasonal effects")];

    public override TermEquations Equations(TermSymbols symbols) =>
        new(
            symbols.At("s"),
            $"{symbols.At("s")} = {symbols.At("s", symbols.Term.Length)}",
            symbols.Normal(symbols.At("s")) + ", one for each season"
        )
        {
            Legend = ("s_t", "seasonal effects, the same in every cycle"),
        };

    public override (double, double)? Peak(ModelTerm term, double periods) => (Math.PI / 2, periods / term.Length);
}
