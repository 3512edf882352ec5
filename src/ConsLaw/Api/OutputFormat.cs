namespace ConsLaw;

/// <summary>The ways to write a result.</summary>
public enum OutputFormat
{
    /// <summary>For a person to read.</summary>
    Text,

    /// <summary>For programs; its fields are stable within a <c>schemaVersion</c>.</summary>
    Json,

    /// <summary>A fragment for a LaTeX document that uses amsmath.</summary>
    Latex,

    /// <summary>A Python script that defines the result in SymPy.</summary>
    SymPy,

    /// <summary>A script that defines the result in Singular.</summary>
    Singular,

    /// <summary>A matrix of numbers, for the results that have one: linear laws, their link matrix, networks and masses.</summary>
    Csv,
}
