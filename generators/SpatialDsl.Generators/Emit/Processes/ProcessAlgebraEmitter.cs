using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.Processes;

/// <summary>Writes the class <c>Algebra</c> of a sum of processes: all that does not depend on the number of filters.</summary>
internal abstract class ProcessAlgebraEmitter(CodeWriter code, Plan plan, string baseClass)
{
    private readonly ProcessCode processes = new(plan.Model);

    protected CodeWriter Out => code;

    protected Model Model => plan.Model;

    protected bool HasCommon => Model.CommonTerms.Count > 0;

    protected bool IsFixed => Model.Has(TermKind.FixedUnit);

    /// <summary>I − γW.</summary>
    protected string? A => Model.LagWeights is null ? null : "A";

    /// <summary>The periods that the likelihood counts.</summary>
    protected string Periods => IsFixed ? "(T - 1)" : "T";

    protected SpaceCode[] Spaces { get; } =
        [.. plan.Model.UnitFilters.Select(filter => new SpaceCode(filter, plan.Model.Scaling is not null))];

    public void Write()
    {
        code.Gap().Line($"// Ω = {ProcessNotes.Covariance(plan)}, with each K a covariance in time and each S one in space.");
        code.Block(
            $"file sealed class Algebra : {baseClass}",
            () =>
            {
                code.Fields("readonly Scalar", processes.Scalars.Concat(OwnScalars()).Select(name => name + " = new()"));
                code.Fields("readonly Filter", FilterCode.Declarations(Model).Select(filter => filter.Name));
                code.Fields("readonly Process", Sums().Select(sum => sum.Name));
                WriteFields();
                code.Gap().Block("public Algebra(Sample sample) : base(sample)", WriteConstructor);
                code.Gap().Arrow("public static SumAlgebra Create(Sample sample)", "new Algebra(sample)");
                if (A is not null)
                {
                    code.Gap().Arrow("public override Filter Lag", A);
                }

                code.Gap().Block("public override void SetParameters(ReadOnlySpan<double> values)", WriteParameters);
                PastEmitter.Write(code, Model);
                WriteSpace();
                code.Member(
                    "Ωx" + (Model.GroupEffects.Count == 0 ? "" : ", before the groups"),
                    "public override Block Covariance(Block x)",
                    Covariance()
                );
                code.Gap().Block("public override double LogLikelihood(Gaussian gaussian)", WriteLikelihood);
                WritePrediction();
            }
        );
    }

    /// <summary>Scalars that are no parameters.</summary>
    protected abstract IEnumerable<string> OwnScalars();

    protected abstract void WriteFields();

    protected abstract void WriteSetUp();

    /// <summary>Sets what depends on the parameters.</summary>
    protected virtual void WriteDerived() { }

    protected abstract void WriteSpace();

    /// <summary>Declares <c>gram</c> and <c>logDet</c>, before the groups.</summary>
    protected abstract void WriteGram();

    protected abstract void WritePrediction();

    private IEnumerable<(string Name, IEnumerable<ModelTerm> Terms)> Sums() =>
        Model.Covariances.Select((terms, j) => (terms[0].IsCommon ? "K0" : "K" + CSharpText.Number(j + 1), terms.AsEnumerable()));

    private void WriteConstructor()
    {
        code.Lines(FilterCode.Declarations(Model).Select(filter => $"{filter.Name} = {filter.SetUp}"));
        foreach (var (name, terms) in Sums())
        {
            var parts = terms.Select(processes.Of).ToList();
            code.Lines(
                parts.Select((part, j) => $"{(j == 0 ? name + " =" : "    +")} {part}{(j == parts.Count - 1 ? ";" : "")}")
            );
        }

        WriteSetUp();
        if (Model.GroupEffects.Count > 0)
        {
            var effects = Model.GroupEffects.Select(effect =>
                $"({processes.VarianceOf(effect)}, x => {new FilterCode(effect.Filter).Apply("x")})"
            );
            code.Line($"Groups = {Call("new RandomGroups", ["Z", "Solve", .. effects])};");
        }
    }

    private void WriteParameters()
    {
        code.Lines(processes.Scalars.Select((name, i) => $"{name}.Value = values[{CSharpText.Number(i)}];"));
        WriteDerived();
    }

    private string Covariance() =>
        Sum([
            .. Spaces.Select((_, j) => $"Space{CSharpText.Number(j + 1)}(K{CSharpText.Number(j + 1)}.Times(x, T))"),
            HasCommon ? "Shared(K0.Times(Total(x), T))" : null,
        ])!;

    private void WriteLikelihood()
    {
        code.Line("// z'Ω⁻¹z for the regressors and the response, and log det Ω");
        WriteGram();
        var arguments = Model.GroupEffects.Count == 0 ? "gram, logDet" : "gram - Groups!.Explained(Data), logDet + Groups.LogDet";
        code.Line($"return {Sum($"gaussian.LogLikelihood({arguments})", A is null ? null : $"{Periods} * A.LogDet")};");
    }
}
