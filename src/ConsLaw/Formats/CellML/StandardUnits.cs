namespace ConsLaw.Formats.CellML;

/// <summary>The units and prefixes that every version of CellML has, or had.</summary>
internal static class StandardUnits
{
    /// <summary>Null for any other name.</summary>
    public static Unit? Named(string name) =>
        name switch
        {
            "ampere" or "candela" or "kelvin" or "kilogram" or "metre" or "mole" or "second" => Unit.Base(name),
            "dimensionless" or "radian" or "steradian" => Unit.One,
            "meter" => Unit.Base("metre"),
            "lumen" => Unit.Base("candela"),
            "celsius" => Unit.Base("kelvin").WithOffset(name),
            "gram" => Derived(kilogram: 1).Times(Unit.PowerOfTen(-3), 1),
            "litre" or "liter" => Derived(metre: 3).Times(Unit.PowerOfTen(-3), 1),
            "katal" => Derived(second: -1).Times(Unit.Base("mole"), 1),
            "lux" => Derived(metre: -2).Times(Unit.Base("candela"), 1),
            "becquerel" or "hertz" => Derived(second: -1),
            "coulomb" => Derived(second: 1, ampere: 1),
            "farad" => Derived(kilogram: -1, metre: -2, second: 4, ampere: 2),
            "gray" or "sievert" => Derived(metre: 2, second: -2),
            "henry" => Derived(kilogram: 1, metre: 2, second: -2, ampere: -2),
            "joule" => Derived(kilogram: 1, metre: 2, second: -2),
            "newton" => Derived(kilogram: 1, metre: 1, second: -2),
            "ohm" => Derived(kilogram: 1, metre: 2, second: -3, ampere: -2),
            "pascal" => Derived(kilogram: 1, metre: -1, second: -2),
            "siemens" => Derived(kilogram: -1, metre: -2, second: 3, ampere: 2),
            "tesla" => Derived(kilogram: 1, second: -2, ampere: -1),
            "volt" => Derived(kilogram: 1, metre: 2, second: -3, ampere: -1),
            "watt" => Derived(kilogram: 1, metre: 2, second: -3),
            "weber" => Derived(kilogram: 1, metre: 2, second: -2, ampere: -1),
            _ => null,
        };

    /// <summary>The power of ten; null for any other name.</summary>
    public static int? Prefix(string name) =>
        name switch
        {
            "yotta" => 24,
            "zetta" => 21,
            "exa" => 18,
            "peta" => 15,
            "tera" => 12,
            "giga" => 9,
            "mega" => 6,
            "kilo" => 3,
            "hecto" => 2,
            "deca" or "deka" => 1,
            "deci" => -1,
            "centi" => -2,
            "milli" => -3,
            "micro" => -6,
            "nano" => -9,
            "pico" => -12,
            "femto" => -15,
            "atto" => -18,
            "zepto" => -21,
            "yocto" => -24,
            _ => null,
        };

    private static Unit Derived(int kilogram = 0, int metre = 0, int second = 0, int ampere = 0) =>
        Unit
            .One.Times(Unit.Base("kilogram"), kilogram)
            .Times(Unit.Base("metre"), metre)
            .Times(Unit.Base("second"), second)
            .Times(Unit.Base("ampere"), ampere);
}
