using SpatialDsl.Language.Models;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit.ClosedForm;

/// <summary>Writes the class <c>Modes</c>: the covariances in the eigenbasis of a symmetric W, and their derivatives.</summary>
internal static class ModesEmitter
{
    public static void Write(CodeWriter code, Model model)
    {
        code.Gap()
            .Line(
                "// Where all weights are one symmetric matrix, a filter scales the eigenvector with eigenvalue ω by a number f."
            );
        code.Block("file sealed class Modes : ModeAlgebra", () =>
        {
            code.Line("public override void Variances(");
            code.Block(
                "    ReadOnlySpan<double> values, ReadOnlySpan<double> omega, Span<double> effect, Span<double> remainder)",
                () => WriteLoop(code, model, () =>
                    {
                        if (model.UnitEffect is { } effect)
                        {
                            code.Line($"effect[i] = {Product("theta", Square(effect.Filter))};");
                        }

                        code.Line($"remainder[i] = {Square(model.Remainder.Filter) ?? "1"};");
                    })
            );
            code.Gap().Line("public override void AddScores(");
            code.Line("    ReadOnlySpan<double> values, ReadOnlySpan<double> omega,");
            code.Block("    ReadOnlySpan<double> effect, ReadOnlySpan<double> remainder, Span<double> scores)", () =>
            {
                if (model.UnitEffect is not null || model.Remainder.Filter is not null)
                {
                    WriteLoop(code, model, () => WriteScores(code, model), usesTheta: model.UnitEffect?.Filter is not null);
                }
            });
        });
    }

    private static string? Square(SpatialFilter? filter) => filter is null ? null : $"f{filter.Suffix} * f{filter.Suffix}";

    private static string IndexOf(Model model, string name) =>
        CSharpText.Number(new Symbols(model).Values.First(value => value.Name == name).Position);

    private static void WriteLoop(CodeWriter code, Model model, Action body, bool usesTheta = true)
    {
        var used = new Symbols(model)
            .Values.Where(value => value.Parameter.Filter is not null || (usesTheta && value.Parameter.IsVariance))
            .Select(value => value.Name);
        if (string.Join(", ", used.Select(name => $"{name} = values[{IndexOf(model, name)}]")) is { Length: > 0 } variables)
        {
            code.Line($"double {variables};");
        }

        code.Block(
            "for (var i = 0; i < omega.Length; i++)",
            () =>
            {
                foreach (var filter in model.Filters)
                {
                    var n = filter.Suffix;
                    if (filter.SarWeights is not null)
                    {
                        code.Line($"var inverseB{n} = 1 / (1 - lambda{n} * omega[i]);");
                    }

                    if (filter.SmaWeights is not null)
                    {
                        code.Line($"var d{n} = 1 + delta{n} * omega[i];");
                    }

                    code.Line(
                        $"var f{n} = {Product(filter.SarWeights is null ? null : "inverseB" + n, filter.SmaWeights is null ? null : "d" + n)};"
                    );
                }

                body();
            }
        );
    }

    private static void WriteScores(CodeWriter code, Model model)
    {
        if (model.UnitEffect is { } effect)
        {
            code.Line($"scores[{IndexOf(model, "theta")}] += {Product("effect[i]", Square(effect.Filter))};");
        }

        foreach (var filter in model.Filters)
        {
            var n = filter.Suffix;
            var uses = Sum(
                model.UnitEffect?.Filter == filter ? "theta * effect[i]" : null,
                model.Remainder.Filter == filter ? "remainder[i]" : null
            )!;
            code.Line($"var score{n} = {Times($"2 * f{n}", uses)}; // ∂ℓ/∂f{n}");
            if (filter.SarWeights is not null)
            {
                code.Line($"scores[{IndexOf(model, filter.LambdaName)}] += score{n} * f{n} * omega[i] * inverseB{n};");
            }

            if (filter.SmaWeights is not null)
            {
                code.Line(
                    $"scores[{IndexOf(model, filter.DeltaName)}] += {Product($"score{n} * omega[i]", filter.SarWeights is null ? null : "inverseB" + n)};"
                );
            }
        }
    }
}
