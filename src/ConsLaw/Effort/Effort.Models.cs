namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of turning a model's formulas into values, fields and code.</summary>
    public static class Formulas
    {
        /// <summary>The price of visiting one part of a formula.</summary>
        public const long Part = 50;

        /// <summary>
        /// The least that one formula is allowed. The allowance halves down to this at each formula that passes it,
        /// which bounds the work on a model that is full of them.
        /// </summary>
        public const long Least = 500 * Budget.Kilostep;

        /// <summary>Added to any allowance for each operand, so that a sum that is merely long passes.</summary>
        public const long PerOperand = 20 * Budget.Kilostep;

        /// <summary>One exact initial value. Beyond it, the value counts as not known exactly.</summary>
        public const long InitialValue = 10 * Budget.Megastep;

        /// <summary>Multiplying out one formula, at least. Beyond it, the formula is an unknown function.</summary>
        public const long Expansion = 20 * Budget.Megastep;

        /// <summary>
        /// For each term that an operation may give, or has in its operands: ten times a term's price.
        /// </summary>
        public const long ExpansionPerTerm = Budget.Kilostep;

        /// <summary>Multiplying out all rates. Beyond it, all but short parts of them are unknown functions.</summary>
        public const long AllRates = 250 * Budget.Megastep;

        /// <summary>Added to that for each part of the model's formulas, so that a large plain model passes.</summary>
        public const long AllRatesPerPart = 3 * Budget.Kilostep;

        /// <summary>Cancelling one rate's denominators for <c>network</c>. Beyond it, the rate is refused.</summary>
        public const long CancelForNetwork = 200 * Budget.Megastep;

        /// <summary>Testing whether an event keeps a law. Beyond it, the event counts as breaking the law.</summary>
        public const long EventTest = 5 * Budget.Megastep;

        /// <summary>Added to that for each term of the law.</summary>
        public const long EventTestPerTerm = 5 * Budget.Kilostep;

        /// <summary>
        /// Compiling one formula for simulation. Beyond it, calls within calls have exploded: it is refused.
        /// </summary>
        public const long Compilation = 100 * Budget.Megastep;
    }

    /// <summary>
    /// The work of <c>reduce</c> once it has the laws. None of it decides whether a formula is right.
    /// </summary>
    public static class Reduce
    {
        /// <summary>The price of the sign of one power in a polynomial.</summary>
        public const long SignOfPower = 20;

        /// <summary>
        /// The simulation that gives the variables' sizes. Beyond it, they come from the part that is done. It is
        /// enough for a few dozen variables.
        /// </summary>
        public const long RoughSimulation = 300 * Budget.Megastep;

        /// <summary>
        /// Writing one long coefficient in the model's rules, and again factoring it. Beyond it, it stays.
        /// </summary>
        public const long ShortenCoefficient = 100 * Budget.Megastep;

        /// <summary>Writing out the calls in one rate. Beyond it, the rates are given multiplied out.</summary>
        public const long WriteRate = 10 * Budget.Megastep;
    }

    /// <summary>
    /// The parts of a report after the search for laws. Each has its own allowance, so that none starves another, and
    /// says so on the page if it runs out. Each is a few seconds: exact steps take longer than floating ones.
    /// </summary>
    public static class Report
    {
        /// <summary>Choosing what is fast. Beyond it, the page shows the best reduction so far.</summary>
        public const long Choice = 1_000 * Budget.Megastep;

        /// <summary>That choice, with the simulations before and after it.</summary>
        public const long TimeScales = 3 * Choice;

        public const long Simulation = 6_000 * Budget.Megastep;

        /// <summary>All longer runs together, in search of the time in which the model settles.</summary>
        public const long LongerSimulations = Simulation / 3;

        public const long Tracing = 2_000 * Budget.Megastep;

        public const long Reduction = 1_500 * Budget.Megastep;

        public const long Check = 600 * Budget.Megastep;
    }
}
