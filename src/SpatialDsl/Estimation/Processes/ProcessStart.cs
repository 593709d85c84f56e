using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>First guesses for a sum of processes, from moments of residuals and of their changes.</summary>
internal sealed class ProcessStart
{
    private const int MostTries = 5000;

    private readonly Problem problem;
    private readonly Scope units;
    private readonly Scope? common;

    /// <summary>The residuals are those of least squares, unless others are given.</summary>
    public ProcessStart(Problem problem, Block? given = null)
    {
        given ??= StartingValues.LeastSquares(problem);
        var (sample, model, periods) = (problem.Sample, problem.Model, problem.Periods);
        var residuals = new SeriesMoments(new double[problem.Panel.CellCount], periods).Map(cell =>
            problem.Design.Observed[cell] ? given.Values[cell] : double.NaN
        );
        if (model.CommonTerms.Count > 0)
        {
            var path = (residuals - residuals.Means).PeriodMeans;
            (common, residuals) = (new(model.CommonTerms, new(path.Values[..periods], periods), false), residuals - path);
        }

        var scaled = sample.Scales is { } scales
            ? residuals.Map(cell => residuals.Values[cell] / scales[cell / periods])
            : residuals;
        (this.problem, units) = (problem, new([.. model.Terms.Where(term => term.IsOfUnits)], scaled, model.HasEffects));
    }

    /// <summary>The units' residuals with most of their serial correlation taken out. NaN marks a gap.</summary>
    public double[] RoughInnovations => units.Innovations.Values;

    public double[] Parameters()
    {
        var layout = problem.Parameters;
        double[] values = [.. layout.All.Select((parameter, i) => layout.Fixed[i] ?? Guess(parameter, layout.Radii[i]))];
        foreach (var polynomial in layout.Polynomials)
        {
            MakeFeasible(polynomial, values);
        }

        return values;
    }

    private double Guess(Parameter parameter, double radius)
    {
        var scope = parameter.Term is { IsCommon: true } ? common! : units;
        return parameter.Kind switch
        {
            ParameterKind.EffectVariance or ParameterKind.ShockVariance => Math.Max(
                scope.Variance(parameter.Term!)
                    * (parameter.Term!.Group is null ? 1 : problem.Sample.Scales?.Average(d => d * d) ?? 1),
                parameter.Term.IsCommon ? 0 : 1e-6 * Math.Max(units.Innovations.MeanSquare, 1e-200)
            ),
            ParameterKind.Rho => parameter.Lag == 1 ? scope.Persistence(parameter.Term!) : 0,
            ParameterKind.Psi => parameter.Lag == 1 && parameter.Term!.Order.P == 0 ? scope.Persistence(parameter.Term) / 2 : 0,
            ParameterKind.Lambda or ParameterKind.Delta or ParameterKind.Gamma => SpatialCorrelation(parameter) / radius,
            ParameterKind.Tau or ParameterKind.Eta => 0,
        };
    }

    private double SpatialCorrelation(Parameter parameter)
    {
        using var scope = Workspace.Open();
        var cells = Array.ConvertAll(RoughInnovations, value => double.IsNaN(value) ? 0 : value);
        var sharers = problem.Parameters.All.Count(other =>
            other.IsSpatial && (other.Filter == parameter.Filter || other.Filter is null || parameter.Filter is null)
        );

        return RoughSar.Share(
            parameter,
            sharers,
            problem.Sample.Weights[parameter.Weights!],
            new(problem.Units, problem.Periods, cells)
        );
    }

    /// <summary>Beside a fixed coefficient the guesses may be out of range. Then the free ones are taken from polynomials that are not.</summary>
    private void MakeFeasible(int[] polynomial, double[] values)
    {
        var (layout, random) = (problem.Parameters, new Random(1));
        for (var tries = 0; !layout.IsInRange(polynomial, values); tries++)
        {
            if (tries == MostTries)
            {
                var held = polynomial.Where(i => layout.Fixed[i] is not null).Select(i => layout.All[i].Name);
                throw Say.BadInput(
                    $"No stationary and invertible process was found with {Say.List(held)} as fixed. Give smaller values."
                );
            }

            Array.ForEach(
                polynomial,
                i => values[i] = ((2 * random.NextDouble()) - 1) / (tries % 2 == 0 ? layout.All[i].Lag : 1)
            );
            layout.FromPartial(polynomial, values);
            Array.ForEach(polynomial, i => values[i] = layout.Fixed[i] ?? values[i]);
        }
    }

    /// <summary>The series of the units, or the common one, with the terms that are to explain them.</summary>
    private sealed class Scope
    {
        private readonly IReadOnlyList<ModelTerm> terms;
        private readonly SeriesMoments levels, changes;
        private readonly double ofMeans, ofSlopes;
        private readonly Dictionary<ModelTerm, double> ofPatterns = [];

        public Scope(IReadOnlyList<ModelTerm> terms, SeriesMoments series, bool hasLevel)
        {
            (this.terms, ofMeans) = (terms, series.Means.MeanSquare);
            series = hasLevel && series.Changes.MeanSquare > 0 ? series - series.Means : series;
            foreach (var repeating in terms.Where(term => term.Length > 0).OrderBy(term => term.Length))
            {
                var pattern = series.SeasonMeans((int)Math.Round(repeating.Length)) - series.Means;
                (ofPatterns[repeating], series) = (pattern.MeanSquare, series - (0.9 * pattern));
            }

            var slopes = series.Changes.Means;
            (levels, ofSlopes) = (series, slopes.MeanSquare);
            changes = terms.Any(term => term.Kind == TermKind.Slope) ? series.Changes - (0.9 * slopes) : series.Changes;
            Innovations = terms.Any(term => term.HasMemory) && changes.MeanSquare > 0 ? changes : levels;
        }

        public SeriesMoments Innovations { get; }

        /// <summary>The share of the changes' variance that white noise would account for, by their first autocorrelation.</summary>
        private double NoiseShare =>
            terms.Any(term => term.Kind == TermKind.Noise) ? Math.Clamp(-2 * changes.Correlation(1), 0.1, 0.9) : 0;

        public double Variance(ModelTerm term) =>
            term.HasMemory ? (1 - NoiseShare) * Innovations.MeanSquare / terms.Count(each => each.HasMemory)
            : term.Role == TermRole.Shock ? (Innovations == levels ? levels.MeanSquare : NoiseShare * changes.MeanSquare / 2)
            : ofPatterns.GetValueOrDefault(term, (term.Kind == TermKind.Slope ? ofSlopes : ofMeans) / 2);

        /// <summary>A first serial coefficient. Beside a walk, a stationary term is left the quicker movements.</summary>
        public double Persistence(ModelTerm term) =>
            term.Order.D == 1
                ? Math.Clamp(changes.Correlation(1), terms.Any(each => each.Kind == TermKind.Noise) ? 0.1 : -0.9, 0.9)
            : terms.Any(each => each.Kind == TermKind.Walk) ? 0.5
            : levels.MeanSquare > 0 ? Math.Clamp(1 - (changes.MeanSquare / (2 * levels.MeanSquare)), -0.9, 0.98)
            : 0;
    }
}
