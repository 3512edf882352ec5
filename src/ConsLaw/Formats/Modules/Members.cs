using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>The quantities that make one of the flat model, and which of them has the say on each matter.</summary>
/// <param name="all">The survivor, and then the others from the outside in.</param>
/// <param name="inherits">See <see cref="Flattening.Inherits"/>.</param>
internal sealed class Members(Member[] all, bool inherits)
{
    public Member Survivor => all[0];

    /// <summary>The one whose rule counts.</summary>
    public Member? Ruled => Saying(member => member.HasRule, "each has a rule");

    /// <summary>The one whose statement gives the initial value.</summary>
    public Member? AssignedInitially => Saying(member => member.IsAssignedInitially, "each has an initial assignment");

    /// <summary>The one from which an attribute is taken.</summary>
    public Member Having(Func<Quantity, bool> hasIt) =>
        (inherits ? Array.Find(all, member => hasIt(member.Quantity)) : null) ?? Survivor;

    /// <summary>The key of the compartment of a species; its own goes before its submodel's.</summary>
    public string? Compartment =>
        Having(quantity => quantity.Compartment is not null) is { Quantity.Compartment: { } own, Part: var home }
            ? home.KeyOf(own.Name)
            : all.Select(member => member.Part.Compartment).LastOrDefault(key => key is not null);

    /// <summary>A quantity with the attributes, and as yet no formulas or compartment.</summary>
    public Quantity Declared(string name, string id, string? reaction)
    {
        Quantity constancy = Array
            .Find(all, member => member.Part.DeclaresConstancy.Contains(member.Quantity.Name))
            ?.Quantity
            ?? Having(quantity => !quantity.IsConstant).Quantity;
        return new(name, Survivor.Quantity.Place)
        {
            Id = id,
            Reaction = reaction,
            Kind = Having(quantity => quantity.Kind != QuantityKind.Parameter).Quantity.Kind,
            DisplayName = Having(quantity => quantity.DisplayName is not null).Quantity.DisplayName,
            IsConstant = constancy.IsConstant,
            IsBoundary = constancy.IsBoundary,
            HasOnlySubstanceUnits = Having(quantity => quantity.HasOnlySubstanceUnits).Quantity.HasOnlySubstanceUnits,
            IsZeroDimensional = Survivor.Quantity.IsZeroDimensional,
        };
    }

    /// <summary>Refuses a value that would be lost to an assignment rule which it ought to override.</summary>
    public void CheckValue()
    {
        if (!inherits || Ruled is not { Quantity.Assignment: not null } ruled || AssignedInitially is not { } assigned)
            return;
        if (Array.IndexOf(all, assigned) < Array.IndexOf(all, ruled))
            throw Clash(ruled, assigned, "the first has an assignment rule, which also gives its initial value");
    }

    private static ModelException Clash(Member first, Member second, string trouble) =>
        new(
            second.Quantity.Place,
            $"'{first.Key}' and '{second.Key}' are the same, and {trouble}",
            "Remove what is said of one of the two"
        );

    private Member? Saying(Predicate<Member> says, string trouble) =>
        Array.FindAll(all, says) switch
        {
            [] => null,
            [var first, var second, ..] when !inherits => throw Clash(first, second, trouble),
            [var first, ..] => first,
        };
}
