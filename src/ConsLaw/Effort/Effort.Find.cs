namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of <c>find</c>, in the order in which a run spends it.</summary>
    public static class Find
    {
        /// <summary>
        /// For each term of a very large model with denominators: the bound on its linear laws from partial fractions.
        /// Beyond it, gradients are sampled. A hundred times the price of a term, so only swelling denominators fail.
        /// </summary>
        public const long LinearBoundPerTerm = 10 * Budget.Kilostep;

        /// <summary>
        /// Solving exactly for one linear law with parameters; also the most for shortening one group of their images.
        /// Beyond it, the law is left out with a note. A law that takes longer fills pages.
        /// </summary>
        public const long LiftOne = 60 * Budget.Megastep;

        /// <summary>
        /// Added to that for each variable of the law, so that one that is merely long is not left out.
        /// </summary>
        public const long LiftPerVariable = 100 * Budget.Kilostep;

        /// <summary>
        /// Solving for all those laws, with as much again if they are long. Beyond it, the rest are left out with a
        /// note. It allows four laws to swell.
        /// </summary>
        public const long LiftAll = 4 * LiftOne;

        /// <summary>
        /// One group of linear laws with long numbers, as a kernel with the sinks as its pivots. Beyond it, the group
        /// keeps its echelon form. It allows a few hundred laws with coefficients of a few hundred digits.
        /// </summary>
        public const long LawsOfSinks = 4_000 * Budget.Megastep;

        /// <summary>
        /// The kernel of the stoichiometry in the order of the species, and again in another order. It is several times
        /// what a sparse kernel takes. Beyond both, the first is computed in full.
        /// </summary>
        public const long PlainKernel = 20 * Budget.Megastep;

        /// <inheritdoc cref="PlainKernel"/>
        public const long PlainKernelPerEntry = 2_000;

        /// <summary>
        /// Simplifying one group of linear laws with long numbers. Beyond it, they are the rows of the echelon form,
        /// which are as true, but may have both signs. It takes a second or two.
        /// </summary>
        public const long BasisOfLongNumbers = 1_500 * Budget.Megastep;

        /// <summary>
        /// Listing all extreme rays of one cone of non-negative laws. Beyond it, linear programming finds enough to
        /// span, which is quicker where there are thousands.
        /// </summary>
        public const long ListRays = 30 * Budget.Megastep;

        /// <summary>Added to that for each pair of the cone's dimensions, to list a large cone with few rays.</summary>
        public const long ListRaysPerPair = 20;

        /// <summary>
        /// Each stage of simplifying one group of linear laws with parameters. Beyond it, they keep the form that they
        /// have. It is small, since expressions that swell do not become simple later.
        /// </summary>
        public const long ParametricBasis = 10 * Budget.Megastep;

        /// <summary>
        /// Added to that for each entry: laws in volumes alone take work in proportion to their size.
        /// </summary>
        public const long ParametricBasisPerEntry = 100 * Budget.Kilostep;

        /// <summary>
        /// Each kind of proof at the first try. Beyond it, the search goes on to a <see cref="Glance"/>. It settles
        /// most models, and is not felt when it fails.
        /// </summary>
        public const long QuickProof = 25 * Budget.Megastep;

        /// <summary>
        /// A first elimination, to see a nonlinear law of low degree before a harder search for a proof; and each kind
        /// of proof when only degree 1 is asked for. Beyond it, the run goes on without. It is enough for a small
        /// model.
        /// </summary>
        public const long Glance = 8 * Budget.Megastep;

        /// <summary>
        /// With no degree asked for: the most for the harder search for a proof. Beyond it, elimination starts. Few
        /// searches that succeed need half of it.
        /// </summary>
        public const long DefaultProof = 160 * Budget.Megastep;

        /// <summary>
        /// The part of that for splitting off drains, which takes a linear program. It succeeds on small systems.
        /// </summary>
        public const long DefaultDrains = 10 * Budget.Megastep;

        /// <summary>
        /// With no degree asked for: the most for elimination. Beyond it, the answer states the degree reached. It takes
        /// about half a second.
        /// </summary>
        public const long DefaultSearch = 400 * Budget.Megastep;

        /// <summary>
        /// The same with unknown functions, where no degree can be proved exhaustive and less is at stake.
        /// </summary>
        public const long SearchWithUnknowns = DefaultSearch / 8;

        /// <summary>
        /// For each variable, up to half a <see cref="DefaultProof"/> in all: the least for the harder search, even where
        /// elimination is cheaper, since only a proof reaches all degrees.
        /// </summary>
        public const long LeastProofPerVariable = 1_500 * Budget.Kilostep;

        /// <summary>
        /// With a degree asked for: the most for the harder search, however dear the elimination that it would spare.
        /// Beyond it, that elimination starts. It is under a minute.
        /// </summary>
        public const long LongestProof = 40_000 * Budget.Megastep;

        /// <summary>
        /// The part of that for an isolated equilibrium. Beyond it, drains are split off: a large system that has shown
        /// no such equilibrium by then hardly ever has one.
        /// </summary>
        public const long LongestDirectSearch = 600 * Budget.Megastep;

        /// <summary>
        /// The partial fractions of the rates for one elimination. Beyond it, rows are values at random states, which
        /// makes the matrix dense. It is half of a <see cref="DefaultSearch"/>, to leave the rest for that.
        /// </summary>
        public const long PartialFractions = 200 * Budget.Megastep;
    }
}
