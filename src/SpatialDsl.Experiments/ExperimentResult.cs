namespace SpatialDsl.Experiments;

/// <summary>How one model forecast at one horizon and one point of the grid. A measure is null if every fit failed.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(IReadOnlyDictionary<string, double> parameters, string model, int horizon) =>
        (Parameters, Model, Horizon) = (parameters, model, horizon);

    /// <summary>The true value of every parameter, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The name of the model that was fitted.</summary>
    public string Model { get; }

    /// <summary>The number of periods after the sample's last.</summary>
    public int Horizon { get; }

    /// <summary>The replications that the measures rest on: all but the failed ones.</summary>
    public int Scored { get; internal init; }

    /// <summary>The replications in which the model gave no forecast.</summary>
    public int Failed { get; internal init; }

    /// <summary>The scored replications whose search did not confirm its optimum.</summary>
    public int NotConverged { get; internal init; }

    /// <summary>The root of the mean square error over all units and replications.</summary>
    public Measure? Rmse { get; internal init; }

    /// <summary>The mean absolute error.</summary>
    public Measure? Mae { get; internal init; }

    /// <summary>The mean of forecast less actual value.</summary>
    public Measure? Bias { get; internal init; }

    /// <summary>The share of actual values within their intervals. Null also if the experiment has no level.</summary>
    public Measure? Coverage { get; internal init; }
}

/// <summary>A figure from a simulation.</summary>
public sealed record Measure
{
    private Measure(double value, double stdError) => (Value, StdError) = (value, double.IsFinite(stdError) ? stdError : null);

    /// <summary>The figure.</summary>
    public double Value { get; }

    /// <summary>Its Monte Carlo standard error, from the spread between replications. Null with only one.</summary>
    public double? StdError { get; }

    internal static Measure? Of(double value, double stdError) => double.IsNaN(value) ? null : new(value, stdError);

    internal static Measure? Of(Running.Tally tally) => Of(tally.Mean, tally.StdError);
}
