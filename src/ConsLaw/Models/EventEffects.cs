namespace ConsLaw.Models;

/// <summary>
/// Which events can change the value of a law. Where that cannot be decided, an event counts as changing it.
/// </summary>
internal sealed class EventEffects(Model model, SymbolTable symbols, Expander expander, InitialValues values)
{
    private const string DistinctInstants =
        "Events with different triggers are taken not to fire at the same instant; "
        + "if they do, one can overwrite what another moved.";

    private bool assumesDistinctInstants;

    /// <summary>A sentence on what the answers so far assume about the events, or null.</summary>
    public string? Assumption => assumesDistinctInstants ? DistinctInstants : null;

    private List<Jump> Jumps => field ??= [.. model.Events.Where(change => change.Trigger is not null).Select(ToJump)];

    private Dictionary<Quantity, HashSet<Quantity>> SizeInputs =>
        field ??= model
            .Quantities.Where(quantity => quantity.Kind == QuantityKind.Compartment)
            .ToDictionary(compartment => compartment, compartment => Inputs(new Reference(compartment.Name)));

    /// <summary>The names of the events that can change the law, in the model's order.</summary>
    /// <param name="law">The law.</param>
    /// <param name="isExact">False for an approximate law, which drifts while an event is delayed.</param>
    public string[] Breaking(Polynomial law, bool isExact = true)
    {
        if (Jumps.Count == 0)
            return [];
        int[] used = law.Symbols();
        Jump[] touching = [.. Jumps.Where(jump => used.Any(jump.Images.ContainsKey))];
        HashSet<Jump> breaking = [.. touching.Where(jump => !Preserves(jump, law))];
        if (!isExact)
            breaking.UnionWith(touching.Where(UsesEarlierValues));

        // Values computed in an earlier state restore the law's earlier value if they replace all that can
        // have changed since; and that is still its value unless some event breaks it. An earlier
        // concentration does not restore an amount, since the size may have changed.
        Jump[] stale = [.. touching.Except(breaking).Where(IsStale)];
        bool Restores(Jump jump, int symbol) =>
            jump.Images.ContainsKey(symbol) ? !symbols[symbol].IsConverted : !CanChange(symbol);
        if (breaking.Count > 0 || !stale.All(jump => used.All(symbol => Restores(jump, symbol))))
            breaking.UnionWith(stale);
        assumesDistinctInstants |= touching.Except(breaking).Except(stale).Any(jump => Overwriting(jump).Any());
        return [.. touching.Where(breaking.Contains).Select(jump => jump.Event.Name)];
    }

    /// <summary>The names of the events that change any of these symbols, in the model's order.</summary>
    public string[] Touching(int[] used) =>
        [.. Jumps.Where(jump => used.Any(jump.Images.ContainsKey)).Select(jump => jump.Event.Name)];

    private static bool Preserves(Jump jump, Polynomial law)
    {
        bool isSame = false;
        try
        {
            long steps = Effort.Formulas.EventTest + (Effort.Formulas.EventTestPerTerm * law.Count);
            Budget.TryWithin(steps, () =>
            {
                isSame = (After(jump, law) - law).IsIdenticallyZero();
            });
        }
        catch (DivideByZeroException)
        {
            // The event takes the law to a pole.
        }

        return isSame;
    }

    private static FractionSum After(Jump jump, Polynomial law)
    {
        IEnumerable<FractionSum> Images(Monomial changed) =>
            changed.Powers.ToArray().Select(power => jump.Images[power.Symbol].Pow(power.Exponent));
        return FractionSum.Sum(
            from part in law.Collect(jump.Images.ContainsKey)
            select FractionSum.Product([part.Coefficient, .. Images(part.Monomial)])
        );
    }

    // The other side of a comparison with the time.
    private static Expression? Threshold(Expression? trigger) =>
        trigger switch
        {
            Builtin { Operands: [Builtin { Name: "time" }, var right] } => right,
            Builtin { Operands: [var left, Builtin { Name: "time" }] } => left,
            _ => null,
        };

    private static bool UsesEarlierValues(Jump jump) =>
        jump.Event is { UsesValuesFromTriggerTime: true, Delay: not (null or Number { Value.IsZero: true }) };

    private bool CanChange(int symbol) =>
        symbol < symbols.VariableCount || Jumps.Exists(jump => jump.Images.ContainsKey(symbol));

    private bool IsStale(Jump jump) =>
        UsesEarlierValues(jump) || Overwriting(jump).Any(other => other.Instant == jump.Instant);

    // The other events that, executed first at the same instant, would outdate the values of this one.
    private IEnumerable<Jump> Overwriting(Jump jump) =>
        Jumps.Where(other =>
            jump.Event.UsesValuesFromTriggerTime
            && other != jump
            && other.Event.Assignments.Exists(assignment => jump.Reads.Contains(assignment.Target))
        );

    private Jump ToJump(ModelEvent change)
    {
        var images = new Dictionary<int, FractionSum>();
        HashSet<Quantity> targets = [.. change.Assignments.Select(assignment => assignment.Target)];
        HashSet<Quantity> resized =
        [
            .. SizeInputs
                .Where(size => size.Value.Any(input => targets.Contains(input) || IsUnknown(input)))
                .Select(size => size.Key),
        ];

        // A change of size keeps amounts, and so changes concentrations.
        for (int symbol = 0; symbol < symbols.Count && resized.Count > 0; symbol++)
        {
            if (
                symbols[symbol].Measure == Measure.Concentration
                && resized.Contains(symbols[symbol].Quantity.Compartment!)
            )
                images[symbol] = expander.Unknown(change.Name);
        }

        foreach ((Quantity target, Expression formula) in change.Assignments)
        {
            if (symbols.IndexOf(target.Name) is not (>= 0 and int symbol))
                continue;
            FractionSum value = expander.Evaluate(formula, change.Name);
            if (target.IsConcentration && resized.Contains(target.Compartment))
                images[symbol] = expander.Unknown(change.Name);
            else
                images[symbol] = symbols[symbol].IsConverted ? value * expander.SizeOf(target) : value;
        }

        HashSet<Quantity> reads = Inputs(new Sum([.. change.Assignments.Select(assignment => assignment.Value)]));
        return new(change, images, reads, InstantOf(change));
    }

    private bool IsUnknown(Quantity quantity) => quantity.Assignment is null && symbols.IndexOf(quantity.Name) < 0;

    // What a formula's value depends on: a concentration also depends on all that its compartment's size does.
    private HashSet<Quantity> Inputs(Expression formula)
    {
        HashSet<Quantity> inputs = model.Index.QuantitiesIn(formula);
        var pending = new Stack<Quantity>(inputs);
        while (pending.TryPop(out Quantity? input))
        {
            if (!input.IsConcentration || inputs.Contains(input.Compartment))
                continue;
            foreach (
                Quantity further in model.Index.QuantitiesIn(new Reference(input.Compartment.Name)).Where(inputs.Add)
            )
                pending.Push(further);
        }

        return inputs;
    }

    // Equal for triggers that are written alike, and for thresholds on the time that have the same value.
    private string InstantOf(ModelEvent change) =>
        Threshold(change.Trigger) is { } threshold && values.Evaluate(threshold, change.Name) is { } instant
            ? instant.ToString()
            : new FormulaText().Write(change.Trigger!);

    private sealed class Jump(
        ModelEvent change,
        Dictionary<int, FractionSum> images,
        HashSet<Quantity> reads,
        string instant
    )
    {
        public ModelEvent Event { get; } = change;

        /// <summary>The value after the event of each symbol that it changes.</summary>
        public Dictionary<int, FractionSum> Images { get; } = images;

        public HashSet<Quantity> Reads { get; } = reads;

        public string Instant { get; } = instant;
    }
}
