using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Designs;

/// <summary>Computes a formula's variables for every cell of a panel. NaN marks a value that is missing.</summary>
/// <param name="panel">The cells.</param>
/// <param name="weights">Those of <c>slag</c>, by name.</param>
/// <param name="history">Where time lags read. The default is the panel itself.</param>
internal sealed class FormulaEvaluator(Panel panel, IReadOnlyDictionary<string, Weights> weights, History? history = null)
{
    private readonly Dictionary<Expression, double[]> known = [];

    public Panel Panel => panel;

    private History Past => field ??= history ?? new([panel], panel.Ids, weights);

    public bool HasColumn(string name) => panel.Origin.Find(name) is not null;

    /// <summary>Wx in each period. A missing value makes its neighbours' lags missing too.</summary>
    public double[] SpatialLagOf(string name, double[] values)
    {
        var lagged = new double[values.Length];
        Spatial.SparseAlgebra.Multiply(weights[name].Matrix.Entries, values, panel.Timeline.Length, lagged, 1, 0);
        return lagged;
    }

    /// <summary>The result is shared between calls, so it must not be changed.</summary>
    public double[] Numbers(Variable variable)
    {
        if (!known.TryGetValue(variable.Value, out var values))
        {
            known[variable.Value] = values = Evaluate(variable.Value, variable.Name);
        }

        return values;
    }

    public string?[] Levels(Variable factor)
    {
        var column = panel.Origin.Get(((ColumnReference)factor.Value).Name);
        var levels = new string?[panel.CellCount];
        for (var cell = 0; cell < levels.Length; cell++)
        {
            levels[cell] = panel.RowOf(cell) is >= 0 and var row ? column.Text(row) : null;
        }

        return levels;
    }

    /// <summary>For each cell, whether every regressor has a value.</summary>
    public bool[] HasRegressors(Formula formula)
    {
        var complete = HasAll([.. formula.Terms.SelectMany(term => term.Variables)]);
        foreach (var term in formula.Terms.Where(term => term.Weights is not null))
        {
            var spread = SpatialLagOf(term.Weights!, Array.ConvertAll(HasAll([.. term.Variables]), has => has ? 0 : double.NaN));
            complete = [.. complete.Zip(spread, (has, lag) => has && !double.IsNaN(lag))];
        }

        return complete;
    }

    /// <summary>For each cell, whether its own row has all that the regressors read, whatever its neighbours lack.</summary>
    public bool[] HasOwnRegressors(Formula formula) => HasAll(OwnInputs(formula));

    /// <summary>"unit 'AL' in 1970 (price)", for a cell that lacks some of that.</summary>
    public string DescribeLack(Formula formula, int cell)
    {
        var row = panel.RowOf(cell);
        var lacking = OwnInputs(formula)
            .Where(variable => variable.IsFactor ? Levels(variable)[cell] is null : double.IsNaN(Numbers(variable)[cell]));
        return $"{panel.Describe(cell)} ({(row < 0 ? "no row" : string.Join(", ", lacking.Select(variable => variable.Name).Distinct()))})";
    }

    /// <summary>The formula's variables, with the columns that it reads in place of any that holds a <c>slag</c>.</summary>
    private static List<Variable> OwnInputs(Formula formula) =>
        [
            .. formula
                .Terms.SelectMany(term => term.Variables)
                .SelectMany(variable =>
                    variable.Value.SelfAndDescendants().OfType<SpatialLag>().Any()
                        ? variable.Value.Reads().Select(Reading)
                        : [variable]
                ),
        ];

    private static Variable Reading((string Column, int Lag) read) =>
        read.Lag == 0
            ? new(read.Column, new ColumnReference(read.Column))
            : new(Say.Text($"lag({read.Column}, {read.Lag})"), new TimeLag(new ColumnReference(read.Column), read.Lag));

    /// <summary>sin(pi*t) is 0. Its rounding errors would pass for a regressor, and get a huge coefficient.</summary>
    private static double WithoutRounding(double wave, double angle) => Math.Abs(wave) < 1e-15 * Math.Abs(angle) ? 0 : wave;

    private bool[] HasAll(List<Variable> variables)
    {
        var complete = new bool[panel.CellCount];
        for (var cell = 0; cell < complete.Length; cell++)
        {
            complete[cell] = panel.RowOf(cell) >= 0 || variables.Count == 0;
        }

        foreach (var variable in variables)
        {
            var (levels, numbers) = variable.IsFactor ? (Levels(variable), null) : ((string?[]?)null, Numbers(variable));
            for (var cell = 0; cell < complete.Length; cell++)
            {
                complete[cell] &= numbers is null ? levels![cell] is not null : !double.IsNaN(numbers[cell]);
            }
        }

        return complete;
    }

    private double[] Evaluate(Expression expression, string term) =>
        expression switch
        {
            ColumnReference column => Read(column.Name),
            Constant constant => [.. Enumerable.Repeat(constant.Value, panel.CellCount)],
            Negation negation => Array.ConvertAll(Evaluate(negation.Operand, term), value => -value),
            Arithmetic arithmetic => Combine(
                arithmetic.Operator,
                Evaluate(arithmetic.Left, term),
                Evaluate(arithmetic.Right, term),
                term
            ),
            FunctionCall call => Apply(call.Function, Evaluate(call.Argument, term), term),
            SpatialLag lag => SpatialLagOf(lag.Weights, Evaluate(lag.Argument, term)),
            TimeLag lag => Past.Earlier(new(term, lag.Argument), lag.Periods, panel),
            Difference change => Evaluate(new Arithmetic('-', change.Argument, new TimeLag(change.Argument, 1)), term),
            _ => throw new ArgumentOutOfRangeException(nameof(expression)),
        };

    private double[] Read(string name)
    {
        var (numbers, values) = (panel.Origin.Get(name).Numbers, new double[panel.CellCount]);
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell] = panel.RowOf(cell) is >= 0 and var row ? numbers[row] : double.NaN;
            if (double.IsInfinity(values[cell]))
            {
                throw Say.BadInput($"{panel.Locate(cell)}: column '{name}' is infinite. Correct it, or leave the cell empty.");
            }
        }

        return values;
    }

    private double[] Combine(char operation, double[] left, double[] right, string term)
    {
        for (var cell = 0; cell < left.Length; cell++)
        {
            var (a, b) = (left[cell], right[cell]);
            var missing = double.IsNaN(a) || double.IsNaN(b);
            left[cell] = missing
                ? double.NaN
                : operation switch
                {
                    '+' => a + b,
                    '-' => a - b,
                    '*' => a * b,
                    '/' => a / b,
                    _ => Math.Pow(a, b),
                };
            if (!missing && !double.IsFinite(left[cell]))
            {
                throw Say.BadInput(
                    $"{panel.Locate(cell)}: {term} needs {a:G6} {operation} {b:G6}, which is not a finite number. Correct the data or the formula."
                );
            }
        }

        return left;
    }

    private double[] Apply(string function, double[] values, string term)
    {
        Func<double, double> apply = function switch
        {
            "log" => Math.Log,
            "exp" => Math.Exp,
            "sqrt" => Math.Sqrt,
            "sin" => angle => WithoutRounding(Math.Sin(angle), angle),
            "cos" => angle => WithoutRounding(Math.Cos(angle), angle),
            _ => Math.Abs,
        };
        for (var cell = 0; cell < values.Length; cell++)
        {
            var argument = values[cell];
            values[cell] = apply(argument);
            if (!double.IsNaN(argument) && !double.IsFinite(values[cell]))
            {
                var fault = function switch
                {
                    "log" => "is not positive",
                    "sqrt" => "is negative",
                    _ => "is too large",
                };
                throw Say.BadInput(
                    $"{panel.Locate(cell)}: {term} takes the {function} of {argument:G6}, which {fault}. Correct the value, leave it empty, or change the formula."
                );
            }
        }

        return values;
    }
}
