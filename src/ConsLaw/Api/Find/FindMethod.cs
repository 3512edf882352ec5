namespace ConsLaw;

/// <summary>The algorithms for polynomial laws.</summary>
public enum FindMethod
{
    /// <summary>Linear algebra and proofs for all degrees. It takes any rates, and is the fastest.</summary>
    Auto,

    /// <summary>
    /// The syzygies up to a degree, those among them without curl, and their potentials. The rates must be polynomials.
    /// </summary>
    Syzygy,

    /// <summary>
    /// Only the potentials of those generators of the syzygies that are gradients. Laws may be missed.
    /// </summary>
    Module,
}
