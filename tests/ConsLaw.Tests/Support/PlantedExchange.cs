using System.Text;

namespace ConsLaw.Tests.Support;

/// <summary>
/// A chain of variables that exchange a quantity at random rates of every kind. The sum of their shares of it is a law,
/// and a level set often holds an attracting equilibrium, so this law is all that stands in the way of a proof.
/// </summary>
/// <param name="Text">The equations.</param>
/// <param name="Leaking">The same with an inflow and an outflow, which destroy the law and add no symbol.</param>
/// <param name="IsReversible">Whether every exchange runs both ways. Otherwise a variable runs out.</param>
internal sealed record PlantedExchange(string Text, string Leaking, bool IsReversible)
{
    // In these, # stands for a variable and @ for a parameter.
    private static readonly string[] Rates =
    [
        "@*#",
        "@*#^2",
        "@*#/(1 + #)",
        "@*#^n/(K^n + #^n)",
        "@*sqrt(#)",
        "(exp(@*#) - 1)",
        "@*ln(1 + #)",
        "@*tanh(#)",
        "piecewise(@*#, # > 1, #^2)",
        "@*#*(2 + sin(time))",
        "@*delay(#, 1)",
    ];

    // Each is 1 at positive values.
    private static readonly string[] Identities =
    [
        "tan(arctan(#))/#",
        "exp(#/17)^17/exp(#/19)^19",
        "2*(arctan(#) + arctan(1/#))/pi",
        "cosh(arcsinh(#))^2/(1 + #^2)",
        "sqrt(#^2 + 2*# + 1)/(1 + #)",
        "(#^n)^(1/n)/#",
        "ln(4)/(2*ln(2))",
        "(max(#, 1) + min(#, 1))/(1 + #)",
        "arcsin(#/(1 + #))/(pi/2 - arccos(#/(1 + #)))",
    ];

    /// <summary>The law is the plain sum, but one rate is written in two ways.</summary>
    public static PlantedExchange ByIdentity(SeededRandom random) => Of(random, random.Pick(Identities));

    /// <summary>
    /// The first variable's share is a function whose derivative is the inverse of the factor, and each other's is itself.
    /// </summary>
    public static PlantedExchange Of(SeededRandom random, string factor)
    {
        int length = random.Next(2, 3);
        bool allAreReversible = true;
        string[] fluxes = [.. Enumerable.Range(1, length - 1).Select(Flux), "0"];
        var text = new StringBuilder($"x0' = -({fluxes[0]})*{Fill(factor, "x0", "a0")}");
        if (random.Next(0, 1) == 0)
            text.Append("\nu' = v - u*x0; v' = u*x0 - v");
        for (int i = 1; i < length; i++)
            text.Append($"\nx{i}' = {fluxes[i - 1]} - ({fluxes[i]})");
        return new($"{text}", $"{text} + 1 - x{length - 1}", allAreReversible);

        string Flux(int target)
        {
            string forward = Fill(random.Pick(Rates), $"x{target - 1}", $"a{target}");
            bool isReversible = random.Next(0, 2) > 0;
            allAreReversible &= isReversible;
            return isReversible ? $"{forward} - {Fill(random.Pick(Rates), $"x{target}", $"b{target}")}" : forward;
        }
    }

    private static string Fill(string template, string variable, string parameter) =>
        template.Replace("#", variable, StringComparison.Ordinal).Replace("@", parameter, StringComparison.Ordinal);
}
