using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.ClosedForm;

/// <summary>Writes the class <c>Algebra</c>: its set-up, and then the members of each concern.</summary>
internal sealed class AlgebraEmitter(CodeWriter code, Plan plan)
{
    private readonly Model model = plan.Model;
    private readonly Symbols symbols = new(plan.Model);

    public void Write()
    {
        WriteClass("Algebra", plan.Structure);
        if (plan.MayCommute)
        {
            WriteClass("CommutingAlgebra", Structure.Commuting);
        }
    }

    private static bool IsScalar(Parameter parameter) => parameter.IsSpatial || parameter.IsOfPast;

    private void WriteClass(string name, Structure structure)
    {
        var between = model.RandomEffects.Count == 0 ? null : BetweenCode.For(structure, model, symbols);
        var members = new MemberEmitter(code, plan, symbols, between);
        code.Gap()
            .Block($"file sealed class {name} : ModelAlgebra", () =>
            {
                WriteFields(between);
                WriteConstructor(name, between);
                if (name == "Algebra")
                {
                    WriteFactory();
                }

                WriteParameters();
                PastEmitter.Write(code, model);
                members.WriteLikelihood();
                members.WriteCovariance();
                members.WriteBlup();
                members.WriteVariances();
            });
    }

    private void WriteFields(BetweenCode? between)
    {
        var scalars = model
            .Parameters.Where(IsScalar)
            .Select(parameter => parameter.Name)
            .Concat(model.RandomEffects.Select(symbols.Kappa));
        var hasC = symbols.IsSerial && plan.Structure != Structure.Pooled;
        code.Fields("readonly Scalar", scalars.Select(scalar => $"{scalar} = new()"));
        code.Fields("readonly Filter", FilterCode.Declarations(model).Select(filter => filter.Name));
        code.Fields("readonly Cholesky", [between?.Factor is null ? null : "K", between?.PredictionFactor is null ? null : "P"]);
        code.Fields("readonly GroupEffects", [plan.Grouping == Grouping.None ? null : "groups"]);
        code.Fields("double", [.. model.RandomEffects.Select(symbols.Theta), symbols.Rho, hasC ? "c" : null]);
    }

    private void WriteConstructor(string name, BetweenCode? between) =>
        code.Gap()
            .Block($"public {name}(Sample sample) : base(sample)", () =>
            {
                code.Lines(FilterCode.Declarations(model).Select(filter => $"{filter.Name} = {filter.SetUp}"));
                if (between?.Factor is { } factor)
                {
                    code.Line($"K = {factor};");
                }

                if (between?.PredictionFactor is { } saddle)
                {
                    code.Line($"P = {saddle}; // for prediction");
                }

                if (plan.Grouping == Grouping.InsideFilter)
                {
                    var a = model.UnitEffect is null ? "() => 1" : "() => 1 + kappa";
                    code.Line(
                        $"groups = {Call("GroupEffects.Unfiltered", ["Z", a, .. model.GroupEffects.Select(symbols.Kappa)])};"
                    );
                }
                else if (plan.Grouping == Grouping.LowRank)
                {
                    var effects = model.GroupEffects.Select(effect =>
                        $"({symbols.Kappa(effect)}, x => {new FilterCode(effect.Filter).Apply("x")})"
                    );
                    code.Line($"groups = {Call("GroupEffects.Filtered", ["Z", "SolveWithoutGroups", .. effects])};");
                }
            });

    private void WriteFactory()
    {
        const string Signature = "public static ModelAlgebra Create(Sample sample)";
        if (
            plan.MayCommute
            && (model.UnitEffect?.Filter?.SarWeights, model.Remainder.Filter?.SarWeights) is (string first, string second)
        )
        {
            code.Member(
                "On one matrix the two autoregressions commute, and a smaller, definite system will do.",
                Signature,
                $"sample.SameWeights({CSharpText.Literal(first)}, {CSharpText.Literal(second)}) ? new CommutingAlgebra(sample) : new Algebra(sample)"
            );
        }
        else
        {
            code.Gap().Arrow(Signature, "new Algebra(sample)");
        }
    }

    private void WriteParameters()
    {
        if (symbols.A is not null)
        {
            code.Gap().Arrow("public override Filter Lag", "A");
        }

        code.Gap()
            .Block(
                "public override void SetParameters(ReadOnlySpan<double> values)",
                () =>
                {
                    code.Lines(
                        symbols.Values.Select(value =>
                            $"{value.Name}{(IsScalar(value.Parameter) ? ".Value" : "")} = values[{CSharpText.Number(value.Position)}];"
                        )
                    );
                    if (symbols.IsSerial && plan.Structure != Structure.Pooled)
                    {
                        code.Line(
                            "c = (1 - rho) * (T * (1 - rho) + 2 * rho); // g'g, with g = Cι and C the Prais-Winsten matrix"
                        );
                    }

                    code.Lines(
                        model.RandomEffects.Select(effect =>
                            $"{symbols.Kappa(effect)}.Value = {symbols.C} * {symbols.Theta(effect)};"
                        )
                    );
                    if (plan.Grouping != Grouping.None)
                    {
                        code.Line("groups.Invalidate();");
                    }
                }
            );
    }
}
