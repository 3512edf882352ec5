using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Tells units, as in <c>2 mole</c>, from products that lack their sign, once all names are known.</summary>
/// <param name="defined">The units of the file, to which it adds.</param>
internal sealed class AntimonyUnits(HashSet<string> defined)
{
    private static readonly HashSet<string> Base = AntimonyWords.SetOf(
        """
        ampere becquerel candela coulomb dimensionless farad gram gray henry hertz item joule katal kelvin kilogram
        liter litre lumen lux meter metre mole newton ohm pascal radian second siemens sievert steradian tesla volt
        watt weber
        """
    );

    // None has a single letter, since 2k is far more likely a product.
    private static readonly HashSet<string> Customary = AntimonyWords.SetOf(
        "mM uM μM nM pM fM mol mmol umol μmol nmol pmol mL ml uL μL mV ms sec min hr"
    );

    private readonly List<Use> uses = [];

    /// <summary>Notes a unit that the model defines or gives to a quantity.</summary>
    public void Define(string name) => defined.Add(name);

    /// <summary>Notes a name after a number.</summary>
    /// <param name="name">The name.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="isTight">Whether it touches the number.</param>
    /// <param name="isInValue">Whether it is in a formula after <c>=</c>, where a unit needs no definition.</param>
    public void NoteUse(string name, SourcePlace place, bool isTight, bool isInValue)
    {
        bool isMistypedNumber = isTight && LooksLikeRestOfNumber(name);
        uses.Add(new(name, place, NeedsDefinition: !isInValue || isMistypedNumber));
    }

    /// <exception cref="ModelException">A name after a number has another meaning, or is no known unit.</exception>
    public void Check(Func<string, bool> hasOtherMeaning)
    {
        foreach ((string name, SourcePlace place, bool needsDefinition) in uses)
        {
            if (hasOtherMeaning(name) || (needsDefinition && !IsKnown(name)))
                throw new ModelException(
                    place,
                    $"'{name}' follows a number and is not a unit",
                    FormulaParser.ProductAdvice
                );
        }
    }

    // As in 1e, Fortran's 1d-3, 1_000, or 1O0 with a letter O.
    private static bool LooksLikeRestOfNumber(string name) => name.Length == 1 || name.Any(char.IsAsciiDigit);

    private static bool IsBase(string name) =>
        Base.Contains(name) || (name is [.. var singular, 's'] && singular is [.., not 's'] && Base.Contains(singular));

    private bool IsKnown(string name) => defined.Contains(name) || IsBase(name) || Customary.Contains(name);

    private readonly record struct Use(string Name, SourcePlace Place, bool NeedsDefinition);
}
