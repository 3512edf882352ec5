namespace ConsLaw;

/// <summary>The values that parameters can take.</summary>
public enum ParameterDomain
{
    /// <summary>Every parameter is positive.</summary>
    Positive,

    /// <summary>Parameters are any real numbers.</summary>
    Real,
}
