using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony.Modular;

/// <summary>Copies each module for each of its uses, and hands the copies to the <see cref="Flattening"/>.</summary>
internal sealed class ModuleTree
{
    private readonly Nesting nesting;
    private readonly Replacements replacements;
    private readonly List<(Module Module, Submodel Part)> copies = [];

    public ModuleTree(Module main, Nesting nesting)
    {
        (this.nesting, replacements) = (nesting, new(nesting));
        Copy(main, new("", main.Model), main.Place);
    }

    public Model Flatten(IReadOnlyList<FunctionDefinition> functions, IReadOnlyList<string> notes)
    {
        HashSet<string> reactions =
        [
            .. copies.SelectMany(copy => copy.Part.Model.Reactions, (copy, reaction) => copy.Part.KeyOf(reaction.Name)),
        ];
        foreach ((Module module, Submodel part) in Enumerable.Reverse(copies))
            module.Synonyms.ForEach(synonym => Identify(synonym, part, reactions));
        ClearBlanks();

        HashSet<string> deleted =
        [
            .. from copy in copies from name in copy.Module.Deletions select SurvivorOf(name, copy.Module, copy.Part),
        ];
        Model main = copies[0].Part.Model;
        var shared = new Submodel("", new(main.Name, main.Source, []) { Functions = functions, Notes = notes });
        List<Submodel> parts = [.. copies.Select(copy => copy.Part), shared];
        return new Flattening(parts, replacements, nesting) { Deleted = deleted, Inherits = true }.ToModel();
    }

    private static Expression? InKeys(Expression? factor, Submodel part) =>
        factor is Reference name ? new Reference(part.KeyOf(name.Name)) { Place = name.Place } : factor;

    private static Expression[] Times(IReadOnlyList<Expression> outer, Expression? factor) =>
        factor is null ? [.. outer] : [.. outer, factor];

    private Submodel Copy(Module module, Submodel part, SourcePlace place) =>
        nesting.Within(module, module.Model.Name, place, () =>
        {
            Model own = module.Model.Copy();
            int statements = module.Synonyms.Count + module.Deletions.Count + module.Blanks.Count;
            nesting.Count(1 + statements + own.Quantities.Count + own.Reactions.Count + own.Events.Count, place);
            nesting.Count(ModelCheck.WrittenSize(own), place);
            copies.Add((module, part with { Model = own, DeclaresConstancy = module.DeclaresConstancy }));
            foreach ((string label, Module.Use use) in module.Submodels)
            {
                var inner = new Submodel(nesting.Counted($"{part.KeyOf(label)}.", use.Place), use.Module.Model)
                {
                    Time = Times(part.Time, InKeys(use.Time, part)),
                    Extent = Times(part.Extent, InKeys(use.Extent, part)),
                    Compartment = use.Compartment is { } compartment ? part.KeyOf(compartment.Name) : part.Compartment,
                };
                Copy(use.Module, inner, use.Place);
            }

            return part;
        });

    // A new name for a reaction does not do away with it.
    private void Identify(Module.Synonym synonym, Submodel part, HashSet<string> reactions)
    {
        (string old, string by) = (part.KeyOf(synonym.Old), part.KeyOf(synonym.By));
        bool IsReaction(string key) => reactions.Contains(replacements.Resolve(key, synonym.Place).Survivor);
        if (!IsReaction(old) || IsReaction(by))
            replacements.Replace(old, by, InKeys(synonym.Factor, part), synonym.Place);
        else if (synonym.Factor is null)
            replacements.ReplaceKeepingName(by, old, synonym.Place);
        else
            throw new ModelException(
                synonym.Place,
                "a reaction's new name has a factor",
                "Use extentconv on its submodel"
            );
    }

    private string SurvivorOf(Reference name, Module module, Submodel part)
    {
        _ = module.Inner(name.Name, name.Place);
        return replacements.Resolve(part.KeyOf(name.Name), name.Place).Survivor;
    }

    // A blank clears what the submodel that it names says, and those within that.
    private void ClearBlanks()
    {
        ILookup<string, (string Prefix, string Sign)> blanks = (
            from copy in copies
            from blank in copy.Module.Blanks
            let prefix = $"{copy.Part.KeyOf(blank.Name.Name.Split('.')[0])}."
            select (Key: SurvivorOf(blank.Name, copy.Module, copy.Part), Blank: (prefix, blank.Sign))
        ).ToLookup(entry => entry.Key, entry => entry.Blank);
        foreach ((_, Submodel part) in copies)
        {
            bool IsCleared(string name, string sign) =>
                blanks[replacements.Resolve(part.KeyOf(name), default).Survivor]
                    .Any(blank => blank.Sign == sign && part.Prefix.StartsWith(blank.Prefix, StringComparison.Ordinal));
            foreach (Reaction reaction in part.Model.Reactions.Where(one => IsCleared(one.Name, "=")))
                reaction.Rate = null;
            foreach (Quantity quantity in part.Model.Quantities)
            {
                quantity.Initial = IsCleared(quantity.Name, "=") ? null : quantity.Initial;
                quantity.Assignment = IsCleared(quantity.Name, ":=") ? null : quantity.Assignment;
                quantity.Rate = IsCleared(quantity.Name, "'") ? null : quantity.Rate;
            }
        }
    }
}
