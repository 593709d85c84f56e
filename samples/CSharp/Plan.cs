namespace Cigarettes;

/// <summary>The regressors of a state in a year to come. Properties match the formula's columns in any letter case.</summary>
internal sealed record Plan(string State, int Year, double Price, double Cpi, double Ndi);
