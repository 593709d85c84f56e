using System.Data;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Data;

namespace SpatialDsl;

public sealed partial class Table
{
    /// <summary>
    /// A table with one column for each public property. Numbers and booleans become numbers, dates and times take ISO's form,
    /// anything else becomes its text, and null is a missing value.
    /// </summary>
    /// <typeparam name="T">A class, a record or an anonymous type.</typeparam>
    /// <param name="records">One for each row.</param>
    public static Table FromRecords<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(
        IEnumerable<T> records
    )
    {
        var rows = records.ToList();
        var properties = typeof(T)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .ToList();
        return properties.Count == 0
            ? throw Say.BadInput(
                $"{typeof(T).Name} has no public properties to make columns of. Use a record or an anonymous type, not a tuple."
            )
            : FromValues(
                properties.Select(property =>
                    (property.Name, rows.ConvertAll(row => row is null ? null : property.GetValue(row)))
                )
            );
    }

    /// <summary>The rest of a reader's rows, converted as by <see cref="FromRecords"/>. The reader is left open.</summary>
    /// <param name="reader">The result of a query, for example.</param>
    public static Table FromReader(IDataReader reader)
    {
        var columns = Enumerable
            .Range(0, reader.FieldCount)
            .Select(j => (Name: reader.GetName(j), Values: new List<object?>()))
            .ToList();
        while (reader.Read())
        {
            for (var j = 0; j < columns.Count; j++)
            {
                columns[j].Values.Add(reader.IsDBNull(j) ? null : reader.GetValue(j));
            }
        }

        return FromValues(columns);
    }

    /// <summary>A table with a matrix's rows and columns.</summary>
    /// <param name="matrix">The values, with NaN for a missing one.</param>
    /// <param name="names">One name for each column.</param>
    public static Table FromMatrix(Matrix<double> matrix, params IReadOnlyList<string> names)
    {
        if (names.Count != matrix.ColumnCount)
        {
            throw Say.BadInput(
                $"The matrix has {Say.Count(matrix.ColumnCount, "column")}, but there are {Say.Count(names.Count, "name")}. Name each column."
            );
        }

        RequireDistinct(names);
        return names.Index().Aggregate(new Table(), (table, column) => table.With(column.Item, matrix.Column(column.Index)));
    }

    /// <summary>A table with an array's rows and columns.</summary>
    /// <param name="matrix">The values, with NaN for a missing one.</param>
    /// <param name="names">One name for each column.</param>
    public static Table FromMatrix(double[,] matrix, params IReadOnlyList<string> names) =>
        FromMatrix(Matrix<double>.Build.DenseOfArray(matrix), names);

    /// <summary>Columns of boxed values, converted as by <see cref="FromRecords"/>.</summary>
    internal static Table FromValues(IEnumerable<(string Name, List<object?> Values)> columns)
    {
        var all = columns.ToList();
        RequireDistinct(all.Select(column => column.Name));
        return all.Aggregate(new Table(), (table, column) =>
            column.Values.TrueForAll(IsExactNumber)
                ? table.With(
                    column.Name,
                    column.Values.Select(value =>
                        value is null ? double.NaN : Convert.ToDouble(value, CultureInfo.InvariantCulture)
                    )
                )
            : column.Values.TrueForAll(value => value is null or DateTimeOffset)
                ? table.With(OfInstants(table, column.Name, [.. column.Values.Cast<DateTimeOffset?>()]))
            : table.With(column.Name, column.Values.Select(AsText))
        );
    }

    /// <summary>Values that all have one time of day are local dates, and show no offsets.</summary>
    private static Column OfInstants(Table table, string name, DateTimeOffset?[] values)
    {
        static string? InFull(DateTimeOffset? time) => time?.ToString("O", CultureInfo.InvariantCulture);
        var distinct = values.OfType<DateTimeOffset>().DistinctBy(time => (time.DateTime, time.Offset)).ToList();
        if (distinct.Exists(time => time.TimeOfDay != distinct[0].TimeOfDay))
        {
            return new(name, Array.ConvertAll(values, InFull), null, null, table.Locate);
        }

        return new(name, Array.ConvertAll(values, time => AsText(time)), null, null, table.Locate)
        {
            WithOffsets = distinct.DistinctBy(time => time.DateTime).Count() == distinct.Count
                ? distinct.ToDictionary(time => AsText(time)!, time => InFull(time)!)
                : null,
        };
    }

    /// <summary>A long id is kept as text, where a double would round it.</summary>
    private static bool IsExactNumber(object? value) =>
        value switch
        {
            long or ulong or decimal => Math.Abs(Convert.ToDouble(value, CultureInfo.InvariantCulture)) < 1e15,
            _ => value is null or double or float or int or uint or short or ushort or byte or sbyte or bool,
        };

    private static string? AsText(object? value) =>
        value switch
        {
            DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),

            // Its offset would be the machine's.
            DateTime { Kind: DateTimeKind.Local } time => AsText(DateTime.SpecifyKind(time, DateTimeKind.Unspecified)),
            DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "O", CultureInfo.InvariantCulture),
            DateTimeOffset time => AsText(time.DateTime),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value?.ToString(),
        };

    private static void RequireDistinct(IEnumerable<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1) is { Key: { } repeated })
        {
            throw Say.BadInput($"Two columns are named '{repeated}'. Give each its own name.");
        }
    }
}
