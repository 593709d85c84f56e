namespace SpatialDsl.Language.Models;

/// <summary><c>SLOPE</c>: a random linear trend.</summary>
internal sealed class SlopeTerm : TermDefinition
{
    public override TermRole Role => TermRole.Effect;

    public override TermForm[] Forms { get; } = [TermForm.Plain("SLOPE", TermKind.Slope)];

    public override string Noun => "trend";

    public override Parameter[] Parameters(ModelTerm term, Model model) =>
        [ModelParameters.EffectVariance(term, "slope", term.IsCommon ? "slope" : "units' slopes")];

    public override TermEquations Equations(TermSymbols symbols) =>
        new("b" + symbols.Star, null, symbols.Normal("b" + symbols.Star))
        {
            Factor = "t ",
            Legend = ("b", "a random slope, where t is 1 in the sample's first period"),
        };

    public override (double, double)? Peak(ModelTerm term, double periods) =>
        (Math.PI / periods, periods * periods * periods / 12);
}
