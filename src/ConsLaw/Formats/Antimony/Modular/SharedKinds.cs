using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony.Modular;

/// <summary>
/// Makes a species or a compartment of each name of a module that stands for one. What <c>const</c> and <c>in</c> mean
/// depends on that.
/// </summary>
internal static class SharedKinds
{
    public static void Settle(Module module, ModelBuilder builder, AntimonyModel model)
    {
        foreach (
            Quantity mention in builder
                .Quantities.Where(one => one.Name.Contains('.', StringComparison.Ordinal))
                .ToArray()
        )
        {
            object inner = module.Inner(mention.Name, mention.Place);
            if (inner is ModelEvent)
                throw new ModelException(
                    mention.Place,
                    $"'{mention.Name}' is an event, and has no value",
                    "To replace it, delete it and write another"
                );
            if (inner is Quantity quantity)
                model.Define(mention.Name, mention.Place, quantity.Kind);
        }

        ILookup<string, string> same = module
            .Synonyms.SelectMany(synonym => new[] { (synonym.Old, synonym.By), (synonym.By, synonym.Old) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        Queue<Quantity> known = new(builder.Quantities.Where(quantity => quantity.Kind != QuantityKind.Parameter));
        while (known.TryDequeue(out Quantity? quantity))
        {
            foreach (
                Quantity other in same[quantity.Name]
                    .Select(name => builder.Find(name)!)
                    .Where(one => one.Kind != quantity.Kind)
            )
                known.Enqueue(model.Define(other.Name, other.Place, quantity.Kind));
        }

        module.DeclaresConstancy.UnionWith(
            builder.Quantities.Where(model.HasConstancy).Select(quantity => quantity.Name)
        );
    }
}
