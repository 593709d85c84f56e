using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>C# for each kind of term's covariance in time, and the names of the scalars that it follows.</summary>
internal sealed class ProcessCode(Model model)
{
    private readonly IReadOnlyList<Parameter> parameters = model.Parameters;

    /// <summary>One for each parameter, in their order.</summary>
    public IEnumerable<string> Scalars => parameters.Select(NameOf);

    public string VarianceOf(ModelTerm term) => NameOf(Variance(term));

    /// <summary>A call of the member of <c>Process</c> that is named as the term's kind is.</summary>
    public string Of(ModelTerm term) =>
        Code.Call(
            $"Process.{term.Family}",
            VarianceOf(term),
            Numbers(term),
            Coefficients("ar", term, ParameterKind.Rho),
            term.Order.D == 0 ? null : "integrated: true",
            Coefficients("ma", term, ParameterKind.Psi)
        ) + (model.HasPeriodScales && term.Role == TermRole.Shock ? $".ScaledBy(Z.PeriodScales({Literal(term)}))" : "");

    private Parameter Variance(ModelTerm term) => parameters.First(each => each.Term == term && each.IsVariance);

    private string Literal(ModelTerm term) => CSharpText.Literal(Variance(term).Name);

    private string? Numbers(ModelTerm term) =>
        term.Kind == TermKind.Season ? (term.IsCommon ? "Z.CommonSeason" : "Z.Season")
        : term.Numbers.Count > 0 ? $"Z.Numbers({Literal(term)})"
        : null;

    private string? Coefficients(string label, ModelTerm term, ParameterKind kind) =>
        string.Join(", ", parameters.Where(each => each.Term == term && each.Kind == kind).Select(NameOf))
            is { Length: > 0 } names
            ? $"{label}: new[] {{ {names} }}"
            : null;

    /// <summary>common_sigma2_e becomes commonSigma2E. Groups go by number, as their columns are data.</summary>
    private string NameOf(Parameter parameter) =>
        parameter.Term is { Group: not null } effect
            ? "sigma2Group" + CSharpText.Number(model.GroupEffects.ToList().IndexOf(effect) + 1)
            : parameter.Name[0] + CSharpText.PascalCase(parameter.Name).Substring(1);
}
