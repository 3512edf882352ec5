namespace ConsLaw.Completeness;

/// <summary>A non-zero entry in a row of a matrix of functions.</summary>
internal readonly record struct Cell(int Column, FractionSum Entry);
