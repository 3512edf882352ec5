namespace ConsLaw.Models;

/// <summary>Which events can change the value of a law. Where that cannot be decided, an event counts as changing it.</summary>
internal sealed class EventEffects(Model model, SymbolTable symbols, Expander expander, InitialValues values)
{
    private const long StepsPerTest = 50_000_000;

    /// <summary>Whether an answer so far is true only if events with different triggers never fire at the same instant.</summary>
    public bool AssumesDistinctInstants { get; private set; }

    private List<Jump> Jumps => field ??= [.. model.Events.Where(change => change.Trigger is not null).Select(ToJump)];

    /// <summary>The names of the events that can change the law, in the model's order.</summary>
    public string[] Breaking(Polynomial law)
    {
        if (Jumps.Count == 0)
            return [];
        int[] used = law.Symbols();
        Jump[] touching = [.. Jumps.Where(jump => used.Any(jump.Images.ContainsKey))];
        HashSet<Jump> breaking = [.. touching.Where(jump => !Preserves(jump, law))];

        // Values computed in an earlier state restore the law's earlier value if they replace all that can
        // have changed since; and that is still its value unless some event breaks it.
        Jump[] stale = [.. touching.Except(breaking).Where(IsStale)];
        if (breaking.Count > 0 || !stale.All(jump => used.All(symbol => jump.Images.ContainsKey(symbol) || !CanChange(symbol))))
            breaking.UnionWith(stale);
        AssumesDistinctInstants |= touching.Except(breaking).Except(stale).Any(jump => Overwriting(jump).Any());
        return [.. touching.Where(breaking.Contains).Select(jump => jump.Event.Name)];
    }

    private static bool Preserves(Jump jump, Polynomial law) => Budget.TryWithin(StepsPerTest, () =>
    {
        try
        {
            FractionSum after = FractionSum.Sum(law.Collect(jump.Images.ContainsKey).Select(part =>
                FractionSum.Product([part.Coefficient, .. part.Monomial.Powers.ToArray().Select(power => jump.Images[power.Symbol].Pow(power.Exponent))])));
            return (after - law).IsIdenticallyZero() ? law : null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }) is not null;

    private bool CanChange(int symbol) => symbol < symbols.VariableCount || Jumps.Exists(jump => jump.Images.ContainsKey(symbol));

    private bool IsStale(Jump jump) =>
        (jump.Event is { UsesValuesFromTriggerTime: true, Delay: not (null or Number { Value.IsZero: true }) }) || Overwriting(jump).Any(other => other.Instant == jump.Instant);

    // The other events that, executed first at the same instant, would outdate the values of this one.
    private IEnumerable<Jump> Overwriting(Jump jump) => Jumps.Where(other =>
        jump.Event.UsesValuesFromTriggerTime && other != jump && other.Event.Assignments.Exists(assignment => jump.Reads.Contains(assignment.Target)));

    private Jump ToJump(ModelEvent change)
    {
        var images = new Dictionary<int, FractionSum>();
        HashSet<Quantity> targets = [.. change.Assignments.Select(assignment => assignment.Target)];
        HashSet<Quantity> resized = [.. model.Quantities.Where(quantity => quantity.Kind == QuantityKind.Compartment && (quantity.Assignment is { } rule
            ? model.Index.QuantitiesIn(rule).Overlaps(targets)
            : targets.Contains(quantity) || symbols.IndexOf(quantity.Name) < 0))];

        // A change of size keeps amounts, and so changes concentrations.
        for (int symbol = 0; symbol < symbols.Count && resized.Count > 0; symbol++)
        {
            if (symbols[symbol].Measure == Measure.Concentration && resized.Contains(symbols[symbol].Quantity.Compartment!))
                images[symbol] = expander.Unknown(change.Name);
        }

        foreach ((Quantity target, Expression formula) in change.Assignments)
        {
            if (symbols.IndexOf(target.Name) is not (>= 0 and int symbol))
                continue;
            FractionSum value = expander.Evaluate(formula, change.Name);
            images[symbol] = target.IsConcentration && resized.Contains(target.Compartment) ? expander.Unknown(change.Name)
                : symbols[symbol].IsConverted ? value * expander.SizeOf(target)
                : value;
        }

        HashSet<Quantity> reads = [.. change.Assignments.SelectMany(assignment => model.Index.QuantitiesIn(assignment.Value))];
        reads.UnionWith([.. reads.Select(quantity => quantity.Compartment).OfType<Quantity>()]);
        return new(change, images, reads, InstantOf(change));
    }

    // Equal for triggers that are written alike, and for thresholds on the time that have the same value.
    private string InstantOf(ModelEvent change) =>
        change.Trigger is Builtin { Operands: [var left, var right] } && (left is Builtin { Name: "time" } ? right : right is Builtin { Name: "time" } ? left : null) is { } threshold
        && values.Evaluate(threshold, change.Name) is { } instant
            ? instant.ToString()
            : new FormulaText().Write(change.Trigger!);

    private sealed class Jump(ModelEvent change, Dictionary<int, FractionSum> images, HashSet<Quantity> reads, string instant)
    {
        public ModelEvent Event { get; } = change;

        /// <summary>The value after the event of each symbol that it changes.</summary>
        public Dictionary<int, FractionSum> Images { get; } = images;

        public HashSet<Quantity> Reads { get; } = reads;

        public string Instant { get; } = instant;
    }
}
