namespace ConsLaw.Algebra;

/// <summary>
/// Every limit that the algebra sets on its own work, in the steps of <see cref="Budget"/>. Each ends an attempt that
/// has a fallback, so that none can make a result wrong.
/// </summary>
internal static class AlgebraEffort
{
    /// <summary>
    /// Listing all circuits of a space of few dimensions. Beyond it, a local search finds short ones. It is small,
    /// since their number grows exponentially.
    /// </summary>
    public const long ListCircuits = 3 * Budget.Megastep;

    /// <summary>
    /// The local search for a sparser basis. Beyond it, the basis stays as it is by then. It is enough for a network of
    /// the size of a genome.
    /// </summary>
    public const long ShortenBasis = 500 * Budget.Megastep;

    /// <summary>
    /// Making the rays that span a cone short, shared evenly among them. Beyond its share, a ray is the vertex that has
    /// been reached: a longer one spans as well.
    /// </summary>
    public const long ShortenRays = 500 * Budget.Megastep;

    /// <summary>
    /// The first turn of each route to a Gröbner basis, with parameters or without. Beyond it, the next route has its
    /// turn, and each round allows more. Most bases are done within it, by the first route.
    /// </summary>
    public const long FirstTurn = 20 * Budget.Megastep;

    /// <summary>
    /// The next turn of each route to the basis of a branch. It is long, since the route that goes first nearly always
    /// wins, and starts again at each turn.
    /// </summary>
    public const long LongTurn = 4_000 * Budget.Megastep;

    /// <summary>
    /// A second run for the basis of a branch, in search of fewer conditions. Beyond it, those of the first are kept.
    /// </summary>
    public const long AvoidDebts = 100 * Budget.Megastep;

    /// <summary>
    /// Showing modulo a prime that the elements found for a branch are a basis. Beyond it, all their pairs are reduced.
    /// </summary>
    public const long ShowCompleteIntersection = 300 * Budget.Megastep;

    /// <summary>
    /// Factoring a coefficient that vanishes nowhere, for each of its terms. Beyond it, the coefficient stays whole, and
    /// an element of the basis may keep a common factor.
    /// </summary>
    public const long FactorUnitPerTerm = 5 * Budget.Megastep;

    /// <summary>
    /// Multiplying out the coefficients in the basis of a branch. Beyond it, they stay products. It allows some ten
    /// megabytes of text.
    /// </summary>
    public const long ExpandBasis = 100 * Budget.Megastep;

    /// <summary>
    /// Showing that polynomials are a regular sequence, so that only the trivial syzygies are needed. Beyond it, the
    /// further ones are listed too. It is small, since the search is exponential and only shortens the answer.
    /// </summary>
    public const long ShowRegular = 1 * Budget.Megastep;

    /// <summary>
    /// One deduction that only sharpens constraints: a saturation, or that an inequation follows from the rest. Beyond
    /// it, they stay as they are. It is small, since there is one for every case.
    /// </summary>
    public const long SharpenConstraints = 20 * Budget.Megastep;

    /// <summary>
    /// A largest minor of a small matrix, whose factors are the best conditions to split on. Beyond it, the split is on
    /// one entry, which needs no arithmetic.
    /// </summary>
    public const long LargestMinor = 30 * Budget.Megastep;

    /// <summary>
    /// Merging the cases of one answer. Beyond it, the rest stay apart, which makes the answer only longer.
    /// </summary>
    public const long MergeCases = 500 * Budget.Megastep;
}
