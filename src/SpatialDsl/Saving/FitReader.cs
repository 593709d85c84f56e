using System.Text.Json;
using SpatialDsl.Data;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using SpatialDsl.Spatial;

namespace SpatialDsl.Saving;

/// <summary>Reads a saved fit. Nothing is estimated again: the saved estimates are joined to the saved data.</summary>
internal sealed partial class FitReader(string source, Func<string, Estimator>? compileSpec)
{
    public FittedModel Read(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(stream, new() { AllowDuplicateProperties = false });
            RequireIntact(document.RootElement);
            return Read(document.RootElement);
        }
        catch (JsonException error)
        {
            throw Damaged(
                Say.Text($"it is cut short or is not JSON (line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1})"),
                error
            );
        }
        catch (Exception error)
            when (error
                    is KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or IndexOutOfRangeException
                        or ArgumentException
            )
        {
            throw Damaged("a field is missing or of the wrong kind", error);
        }
    }

    private static string Text(JsonElement element, string field) =>
        element.GetProperty(field).GetString() ?? throw new FormatException();

    private static string[] Texts(JsonElement element, string field) =>
        [.. element.GetProperty(field).EnumerateArray().Select(item => item.GetString() ?? throw new FormatException())];

    private static double[] Numbers(JsonElement array) =>
        [.. array.EnumerateArray().Select(item => item.ValueKind == JsonValueKind.Null ? double.NaN : item.GetDouble())];

    private static double[][] Rows(JsonElement array) => [.. array.EnumerateArray().Select(Numbers)];

    private static double[] ReadByUnit(JsonElement saved, Problem problem)
    {
        var values = saved.EnumerateObject().ToDictionary(unit => unit.Name, unit => unit.Value.GetDouble());
        return Array.ConvertAll(problem.Panel.Ids, id => values[id] > 0 ? values[id] : throw new FormatException());
    }

    private static InstrumentCheck ReadCheck(JsonElement check)
    {
        var degrees = Numbers(check.GetProperty("degrees"));
        return new(
            Text(check, "name"),
            Text(check, "nullHypothesis"),
            check.GetProperty("statistic").GetDouble(),
            (int)degrees[0],
            degrees.Length > 1 ? (int)degrees[1] : null
        );
    }

    /// <summary>Only the scales above 1 are saved, under their periods. An absent period has none.</summary>
    private static double[] ReadPeriodScales(JsonElement saved, Period[] timeline)
    {
        var scales = Array.ConvertAll(timeline, _ => 1.0);
        foreach (var period in saved.EnumerateObject())
        {
            scales[Period.IndexIn(timeline, period.Name)] =
                period.Value.GetDouble() is >= 1 and var scale ? scale : throw new FormatException();
        }

        return scales;
    }

    private void RequireIntact(JsonElement root)
    {
        if (
            root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("format", out var format)
            || format.ToString() != FitWriter.Format
        )
        {
            throw Say.BadInput(
                $"{source} is not a saved fit. Make one with fit --save FILE, or FittedModel.Save; what --json prints is only a summary."
            );
        }

        var version = root.GetProperty("version").GetInt32();
        if (version > FitWriter.Version)
        {
            throw Say.BadInput(
                $"{source} is in format version {version}, and this SpatialDsl reads up to version {FitWriter.Version}. Upgrade SpatialDsl."
            );
        }

        if (Text(root, Checksum.Field) != Checksum.Of(root))
        {
            throw Damaged("its values do not match its checksum");
        }
    }

    private FittedModel Read(JsonElement root)
    {
        using var scope = Workspace.Open();
        var (name, formula, panel) = (Text(root, "model"), Text(root, "formula"), ReadPanel(root.GetProperty("data")));
        var weights = root.GetProperty("weights").EnumerateArray().Aggregate(new WeightsSet(), ReadWeights);
        return root.TryGetProperty("members", out _)
            ? ReadAverage(root, Auto.Estimator.WithName(name), panel, weights, formula)
            : ReadFit(root, ReadEstimator(name, Text(root, "spec"), compileSpec), panel, weights, formula);
    }

    private FittedModel ReadFit(JsonElement root, Estimator estimator, Panel panel, WeightsSet weights, string formula)
    {
        var (names, values) = (Texts(root, "parameterNames"), Numbers(root.GetProperty("estimates").GetProperty("parameters")));
        var options = new FitOptions
        {
            Fixed = Texts(root, "fixed").ToDictionary(name => name, name => values[Array.IndexOf(names, name)]),
            CountsSeasons = !root.TryGetProperty("seasons", out var seasons) || seasons.GetString() == "steps",
            StandardErrors = root.TryGetProperty("standardErrors", out _)
                ? StandardErrors.Parse(Text(root, "standardErrors"))
                : StandardErrors.Model,
            Missing = root.TryGetProperty("missing", out _)
                ? Enum.Parse<MissingResponses>(Text(root, "missing"), ignoreCase: true)
                : default,
            IsAutomatic = root.TryGetProperty("laterScales", out _),
        };
        var problem = estimator.Prepare(panel, weights, formula, options);
        return options.IsAutomatic
            ? ReadMemberFit(root, estimator, Automatic.Findings.Pooled(problem, ReadUnusual(root))!)
            : ReadFit(root, estimator, problem);
    }

    private FittedModel ReadFit(JsonElement root, Estimator estimator, Problem problem)
    {
        var (terms, names) = (Texts(root, "terms"), Texts(root, "parameterNames"));
        var estimates = ReadEstimates(root.GetProperty("estimates"), terms.Length, names.Length);

        // Version 1 has no scales, and no model that estimates them.
        if (estimator.Model.EstimatesScales)
        {
            estimates = estimates with
            {
                Scales = ReadByUnit(root.GetProperty("scales"), problem),
                ScaleDegrees = root.GetProperty("scaleDegrees").GetDouble(),
            };
        }

        if (estimator.Model.HasPeriodScales)
        {
            var saved = root.GetProperty("periodScales");
            estimates = estimates with
            {
                PeriodScales = estimator.Model.ScaledShocks.ToDictionary(
                    shock => shock.Name,
                    shock => ReadPeriodScales(saved.GetProperty(shock.Name), problem.Panel.Timeline)
                ),
            };
        }

        return problem.Design.Terms.Regressors.Select(regressor => regressor.Name).SequenceEqual(terms)
            && estimator.ParameterNames.SequenceEqual(names)
            ? new(estimator, problem, estimates)
            : throw Damaged("its estimates are not those of its spec and formula");
    }

    private Estimator ReadEstimator(string name, string spec, Func<string, Estimator>? compile)
    {
        var plan = Plan.Lower(SpecException.Unwrap(SpecReader.ReadSpec(spec), source, spec));
        var given = compile?.Invoke(spec);
        if (given is not null && Plan.Lower(given.Model).Key != plan.Key)
        {
            throw Say.BadInput(
                $"{source} is a fit of {ModelPrinter.Print(plan.Model)}, not of {given}. Load it with the estimator that made it."
            );
        }

        var code = given?.Code
            ?? Catalogue.CodeFor(plan)
            ?? throw Say.BadInput(
                $"{source} is a fit of {ModelPrinter.Print(plan.Model)}, which is not in the catalogue. Pass its estimator, as in _ => Demand.Estimator or spec => SpecCompiler.Compile(spec)."
            );
        return new(name, spec, code, plan.Model);
    }

    private Estimates ReadEstimates(JsonElement saved, int terms, int parameters)
    {
        var estimates = new Estimates
        {
            Time = saved.GetProperty("time").GetString(),
            Coefficients = Numbers(saved.GetProperty("coefficients")),
            Parameters = Numbers(saved.GetProperty("parameters")),
            Covariance = Rows(saved.GetProperty("covariance")),
            CoefficientRoot = Rows(saved.GetProperty("coefficientRoot")),
            LogLikelihood = saved.GetProperty("logLikelihood") is { ValueKind: not JsonValueKind.Null } maximum
                ? maximum.GetDouble()
                : null,
            CellsUsed = saved.GetProperty("cellsUsed").GetInt32(),
            Observations = saved.GetProperty("observations").GetInt32(),
            Converged = saved.GetProperty("converged").GetBoolean(),
            OnBoundary = Texts(saved, "onBoundary"),
            Warnings = Texts(saved, "warnings"),
            RobustCovariance = saved.TryGetProperty("robustCovariance", out var robust) ? Rows(robust) : null,
            RobustKind = saved.TryGetProperty("robustKind", out var kind) ? kind.GetString() : null,
            InstrumentChecks = saved.TryGetProperty("instrumentChecks", out var checks)
                ? [.. checks.EnumerateArray().Select(ReadCheck)]
                : [],
            ByPeriod =
            [
                .. saved.GetProperty("byPeriod").EnumerateArray().Select(period => ReadEstimates(period, terms, parameters)),
            ],
        };
        var (root, size) = (estimates.CoefficientRoot, terms + parameters);
        bool IsSquare(double[][] matrix) => matrix.Length == size && matrix.All(row => row.Length == size);
        return
            estimates.Coefficients.Length == terms
            && estimates.Parameters.Length == parameters
            && root.Length == terms
            && root.All(row => row.Length == root[0].Length)
            && IsSquare(estimates.Covariance)
            && IsSquare(estimates.Reported)
            ? estimates
            : throw Damaged("its estimates have the wrong size");
    }

    private Panel ReadPanel(JsonElement data)
    {
        var numbers = data.GetProperty("numbers")
            .EnumerateObject()
            .ToDictionary(column => column.Name, column => Numbers(column.Value));
        string Locate(int row) => Say.Text($"{source}, row {row + 1} of its data");
        Column Label(string name, string?[] texts) =>
            numbers.TryGetValue(name, out var values) ? new(name, texts, () => values) : new(name, texts, null, null, Locate);
        var labels = data.GetProperty("labels")
            .EnumerateObject()
            .Select(column => Label(column.Name, [.. column.Value.EnumerateArray().Select(cell => cell.GetString())]));
        var table = numbers
            .Select(column => new Column(column.Key, column.Value))
            .Concat(labels)
            .Aggregate(new Table(source, [], Locate), (sofar, column) => sofar.With(column));
        return new(table, Text(data, "unit"), data.GetProperty("time").GetString());
    }

    private WeightsSet ReadWeights(WeightsSet set, JsonElement saved)
    {
        var (ids, from, to, weight) = (
            Texts(saved, "ids"),
            Numbers(saved.GetProperty("from")),
            Numbers(saved.GetProperty("to")),
            Numbers(saved.GetProperty("weight"))
        );
        var builder = new WeightsBuilder(ids, source);
        for (var link = 0; link < weight.Length; link++)
        {
            builder.Add(ids[(int)from[link]], ids[(int)to[link]], weight[link]);
        }

        var weights = builder.Build(StyleNames.Parse(Text(saved, "style")) ?? throw new FormatException());
        return Texts(saved, "names").Aggregate(set, (sofar, name) => sofar.With(name, weights));
    }

    private InputException Damaged(string how, Exception? cause = null) =>
        new($"{source} is damaged: {how}. Restore it from a copy, or fit and save the model again.", cause);
}
