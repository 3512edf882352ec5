using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>
/// The factors between connected variables. Units matter nowhere else, so a definition is read only if a connection
/// needs it.
/// </summary>
internal sealed class UnitConversions(LocalFiles<CellMLFile> files, Nesting nesting)
{
    private readonly Dictionary<XmlTree, Unit> reduced = [];

    /// <summary>What turns a value of one variable into the value of the other.</summary>
    /// <exception cref="ModelException">No factor does.</exception>
    public Expression Factor(Variable from, Variable to)
    {
        if (from == to || HaveSameDefinition(from, to))
            return ModelBuilder.One;
        (Unit source, Unit target) = (UnitOf(from), UnitOf(to));
        Unit ratio = source.Times(target, -1);
        bool isShifted = source.Offset + target.Offset != "";
        if (ratio.IsNumber && !isShifted)
            return ratio.Scale;
        if (ratio.IsNumber && source.Offset == target.Offset && ratio.Scale is Number { Value.IsOne: true })
            return ModelBuilder.One;

        string trouble = ratio.IsNumber ? "an offset is not converted" : "these measure different things";
        throw new ModelException(
            to.Place,
            $"{to} in {to.Units} is connected to {from} in {from.Units}, and {trouble}",
            "Give them the same units, and convert in an equation"
        );
    }

    private static bool HaveSameDefinition(Variable first, Variable second) =>
        first.Units == second.Units
        && first.Component.File == second.Component.File
        && first.Component.Units.Count + second.Component.Units.Count == 0;

    private static Rational NumberOf(XmlTree factor, string attribute, Rational byDefault) =>
        factor[attribute] is { } text ? SbmlNumbers.Finite(text, factor.Place).Value : byDefault;

    private static Rational PrefixOf(XmlTree factor)
    {
        string prefix = factor["prefix"] ?? "0";
        if (!char.IsLetter(prefix[0]))
            return NumberOf(factor, "prefix", 0);
        return StandardUnits.Prefix(prefix)
            ?? throw new ModelException(factor.Place, $"'{prefix}' is no prefix", "Write one such as milli, or -3");
    }

    private Unit UnitOf(Variable variable) =>
        Named(variable.Units, variable.Component.File, variable.Component, variable.Place);

    private Unit Named(string name, CellMLFile file, Component? component, SourcePlace place)
    {
        if (component?.Units.GetValueOrDefault(name) is { } own)
            return Reduced(own, file, component);
        if (file.Units.TryGetValue(name, out XmlTree? shared))
            return Reduced(shared, file, null);
        return StandardUnits.Named(name)
            ?? throw new ModelException(place, $"there are no units '{name}'", Spelling.Advice(name, file.Units.Keys));
    }

    private Unit Reduced(XmlTree units, CellMLFile file, Component? component)
    {
        if (reduced.TryGetValue(units, out Unit? known))
            return known;
        return reduced[units] = nesting.Within(units, units.Required("name"), units.Place, () =>
            file.SourceOf(units, files) is { } source
                ? Named(units.Required("units_ref"), source, null, units.Place)
                : Product(units, file, component)
        );
    }

    // The exponent applies to the prefix, and not to the multiplier.
    private Unit Product(XmlTree units, CellMLFile file, Component? component)
    {
        CellMLFile.CheckParts(units, ["unit"]);
        XmlTree[] factors = [.. CellMLFile.Parts(units, "unit")];
        Unit product = factors is [] ? Unit.Base(units.Required("name")) : Unit.One;
        foreach (XmlTree factor in factors)
        {
            Unit unit = Named(factor.Required("units"), file, component, factor.Place);
            (Rational exponent, Rational multiplier) = (
                NumberOf(factor, "exponent", 1),
                NumberOf(factor, "multiplier", 1)
            );
            product = product.Times(unit, exponent).Times(Unit.PowerOfTen(PrefixOf(factor)), exponent);
            product = product.Times(Unit.Of(multiplier), 1);
            if (multiplier.Sign <= 0 || !product.IsModerate)
                throw new ModelException(
                    factor.Place,
                    "these units are not a positive multiple, of moderate size, of their base units",
                    "Check the multiplier, the prefix and the exponent"
                );
            if (factors.Length == 1 && exponent.IsOne)
                product = product.WithOffset(OffsetOf(factor, unit));
        }

        return product;
    }

    private static string OffsetOf(XmlTree factor, Unit unit) =>
        NumberOf(factor, "offset", 0) is { IsZero: false } offset ? $"{unit.Offset} {offset}" : unit.Offset;
}
