namespace ConsLaw;

/// <summary>The answer to a question about all steady states of a domain.</summary>
public enum Verdict
{
    /// <summary>It was not decided.</summary>
    Unknown,

    /// <summary>It holds at every steady state.</summary>
    Yes,

    /// <summary>It fails at a steady state.</summary>
    No,

    /// <summary>There is no steady state in the domain.</summary>
    Vacuous,
}
