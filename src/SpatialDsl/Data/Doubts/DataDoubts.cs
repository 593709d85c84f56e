using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Data;

/// <summary>What was assumed about the columns that a model uses, and what looks like a mistake in them.</summary>
internal static class DataDoubts
{
    /// <summary>A column that is absent or unreadable is passed over, and left for the fit to refuse.</summary>
    public static IEnumerable<string> Of(Panel panel, Formula formula, Model? model)
    {
        var numeric = NumericColumns(panel.Origin, formula, model);
        return
        [
            .. SplitUnits.Warnings(panel),
            .. numeric.SelectMany(column => OfNumbers(column, panel.Origin)),
            .. Columns(
                    panel.Origin,
                    Names(formula, factors: true).Concat(model?.GroupEffects.Select(effect => effect.Group) ?? [])
                )
                .Where(column => column.Name != panel.UnitColumn && column.Name != panel.TimeColumn)
                .SelectMany(column => SplitLevels.Warnings(column, panel.Origin.Source)),
            .. AggregateUnits.Warnings(panel, numeric),
        ];
    }

    /// <summary>The same for later rows. Those that were held out of the sample's own table have had theirs.</summary>
    public static IEnumerable<string> OfFuture(Panel sample, Panel future, Formula formula) =>
        future.Origin == sample.Origin
            ? []
            :
            [
                .. future.Origin.Warnings,
                .. IdSpellings.Warnings(IdSpellings.Like(future.Ids, sample.Ids), future.Origin.Source),
                .. NumericColumns(future.Origin, formula, null).SelectMany(column => OfNumbers(column, future.Origin)),
                .. FarPeriods.Warnings(sample, future),
            ];

    private static IEnumerable<string> OfNumbers(Column column, Table table) =>
        column.AsNumbers!.Warnings.Concat(SentinelValues.Warnings(column, table));

    private static List<Column> NumericColumns(Table table, Formula formula, Model? model) =>
        [
            .. Columns(table, Names(formula, factors: false).Append(model?.Scaling?.Column))
                .Where(column => column.AsNumbers is not null),
        ];

    private static IEnumerable<Column> Columns(Table table, IEnumerable<string?> names) =>
        names.OfType<string>().Select(table.Find).OfType<Column>().Distinct();

    private static IEnumerable<string?> Names(Formula formula, bool factors) =>
        formula
            .Variables.Where(variable => variable.IsFactor == factors)
            .SelectMany(variable => variable.Value.SelfAndDescendants())
            .OfType<ColumnReference>()
            .Select(column => column.Name);
}
