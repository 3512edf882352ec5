namespace ConsLaw;

/// <summary>The formats in which a model can be written.</summary>
public enum ModelFormat
{
    /// <summary>Antimony text.</summary>
    Antimony,

    /// <summary>SBML Level 3.</summary>
    Sbml,

    /// <summary>A Singular ring, and the ideal of the right-hand sides.</summary>
    Singular,
}
