using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>C# for each kind of term's covariance in time, and the names of the scalars that it follows.</summary>
internal sealed class ProcessCode(Model model)
{
    private readonly IReadOnlyList<Parameter> parameters = model.Parameters;

    /// <summary>One for each parameter, in their order.</summary>
    public IEnumerable<string> Scalars => parameters.Select(NameOf);

    public string VarianceOf(ModelTerm term) => NameOf(parameters.First(each => each.Term == term && each.IsVariance));

    public string Of(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => throw new ArgumentException(
                "Fixed effects have no covariance.",
                nameof(term)
            ),
            TermKind.Effect => $"Process.Effect({VarianceOf(term)})",
            TermKind.Slope => $"Process.Slope({VarianceOf(term)})",
            TermKind.Season => $"Process.Season({VarianceOf(term)}, Z.{(term.IsCommon ? "CommonSeason" : "Season")})",
            TermKind.Noise => $"Process.Noise({VarianceOf(term)})",
            TermKind.Walk => $"Process.Walk({VarianceOf(term)})",
            TermKind.Ar1 or TermKind.Arima => Code.Call(
                "Process.Arima",
                VarianceOf(term),
                Coefficients("ar", term, ParameterKind.Rho),
                term.Order.D == 0 ? null : "integrated: true",
                Coefficients("ma", term, ParameterKind.Psi)
            ),
        };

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
