using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// Warns of species that a rule makes negative, as that of an eliminated one does when its total is too small.
/// </summary>
internal static class NegativeSpecies
{
    private const int MostWarnings = 5;

    /// <param name="listed">The quantities of the columns.</param>
    /// <param name="times">The time of each row.</param>
    /// <param name="rows">The values.</param>
    /// <param name="slack">The share of the largest species that the integrator's error may reach.</param>
    public static IEnumerable<string> Warnings(
        Quantity[] listed,
        List<double> times,
        List<IReadOnlyList<double>> rows,
        double slack
    )
    {
        int[] species = [.. Enumerable.Range(0, listed.Length).Where(i => listed[i].Kind == QuantityKind.Species)];
        IEnumerable<double> values = rows.SelectMany(row => species.Select(column => row[column]));
        double lowest = -slack * values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        IEnumerable<string> warnings =
            from column in species
            where listed[column].Assignment is not null
            let row = rows.FindIndex(row => row[column] < lowest)
            where row >= 0
            select Warning(listed[column], times[row], rows[row][column]);
        return warnings.Take(MostWarnings);
    }

    private static string Warning(Quantity species, double time, double value) =>
        FormattableString.Invariant($"The species {species.Name} is negative at time {time:g6}: {value:g6}. ")
        + $"Check the values in its rule, {species.Name} := {FormulaText.Excerpt(species.Assignment!)}; a total may be too small.";
}
