namespace ConsLaw.Formats;

/// <summary>The names of the Greek letters.</summary>
internal static class Greek
{
    // In Unicode's order from alpha, in which the final sigma comes before the other.
    private static readonly string[] Names = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
        + "upsilon phi chi psi omega"
    ).Split(' ');

    /// <summary><c>alpha</c> for α and <c>Omega</c> for Ω; null for a character that is not Greek.</summary>
    public static string? NameOf(char letter) =>
        letter switch
        {
            >= 'α' and <= 'ω' => Names[letter - 'α'],
            >= 'Α' and <= 'Ω' when Names[letter - 'Α'] is var name => char.ToUpperInvariant(name[0]) + name[1..],
            'ϕ' => "varphi",
            'ϵ' => "varepsilon",
            'ϑ' => "vartheta",
            _ => null,
        };

    /// <summary>The letter with this name, in the case of the name's first letter, or null.</summary>
    public static char? LetterNamed(string name)
    {
        // The final sigma has no capital.
        if (name is not [var first, .. var rest] || name == "Varsigma")
            return null;
        int index = Array.IndexOf(Names, char.ToLowerInvariant(first) + rest);
        char alpha = char.IsUpper(first) ? 'Α' : 'α';
        return index < 0 ? null : (char)(alpha + index);
    }
}
