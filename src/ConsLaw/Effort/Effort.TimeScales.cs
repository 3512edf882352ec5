namespace ConsLaw;

internal static partial class Effort
{
    /// <summary>The work of a reduction by time scales. None of it decides whether an error is measured.</summary>
    public static class TimeScales
    {
        /// <summary>One simulation in the search for the time in which a model settles. Beyond it, that search ends.</summary>
        public const long HorizonRun = 400 * Budget.Megastep;

        /// <summary>The accurate simulation of the original, unless a time limit is given. Beyond it, there is no answer.</summary>
        public const long Original = 8_000 * Budget.Megastep;

        /// <summary>The linear laws of the model, or of its terms that matter. Beyond it, they are not used.</summary>
        public const long LinearLaws = 1_000 * Budget.Megastep;

        /// <summary>Telling the terms that matter from the others. Beyond it, all matter.</summary>
        public const long SmallTerms = 300 * Budget.Megastep;

        /// <summary>Solving one law for a variable, and putting that into the others. Beyond it, it is not used.</summary>
        public const long AddLaw = 100 * Budget.Megastep;

        /// <summary>The directions of the monomials in the rates. Beyond it, those found so far are used.</summary>
        public const long Directions = 50 * Budget.Megastep;

        /// <summary>Solving one block of fast equations. Beyond it, the block counts as having no closed form.</summary>
        public const long SolveBlock = 40 * Budget.Megastep;

        /// <summary>Writing and simulating one reduced model. Beyond it, the step is not taken.</summary>
        public const long Trial = 600 * Budget.Megastep;

        /// <summary>Linearising a reduced model along its trajectory. Beyond it, older estimates are used.</summary>
        public const long Linearise = 2 * Trial;

        /// <summary>
        /// The whole automatic choice, unless a time limit is given. Beyond it, the answer is the best reduction so far.
        /// </summary>
        public const long DefaultChoice = 3_500 * Budget.Megastep;

        /// <summary>Measuring one chosen reduction accurately. Beyond it, the one before is taken.</summary>
        public const long Confirm = 4 * Trial;

        /// <summary>Looking for a choice that works, where the user's does not. Beyond it, none is named.</summary>
        public const long Advice = 2_000 * Budget.Megastep;

        /// <summary>The eigenvalues that give the stiffness. Beyond it, the answer leaves that out.</summary>
        public const long Stiffness = 1_000 * Budget.Megastep;

        /// <summary>Putting the fast variables into one rate, for the answer. Beyond it, they keep their names.</summary>
        public const long Simplify = 3 * Budget.Megastep;
    }
}
