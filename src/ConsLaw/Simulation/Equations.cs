using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// The formulas of M·y' = f, with a row for each variable. After the variables proper come the unknowns of the
/// algebraic rules. Without such rules and fast reactions, M is the identity.
/// </summary>
internal sealed class Equations
{
    private readonly Model model;
    private readonly RateEquations rates;
    private readonly Dictionary<Quantity, Balance> balances;

    /// <exception cref="ModelException">The model has no such equations.</exception>
    public Equations(Model model, InitialValues values)
    {
        if (model.Reactions.FirstOrDefault(reaction => reaction.Rate is null) is { } open)
            throw Tape.Refusal(open.Place, $"the reaction {open.Name}, which has no rate,");

        (this.model, Roles, rates) = (model, new(model), new(model));
        Unknowns = AlgebraicUnknowns.Of(model, Roles);
        Variables = [.. model.Quantities.Where(quantity => Roles.Of(quantity) == Role.Variable), .. Unknowns];
        balances = FastBalances.Of(model, rates, new(model, Roles, values));
    }

    public Roles Roles { get; }

    public Quantity[] Variables { get; }

    /// <summary>The last of the variables: the unknown of each algebraic rule.</summary>
    public Quantity[] Unknowns { get; }

    public bool HasFastReactions => balances.Count > 0;

    public bool HasConstraints => HasFastReactions || Unknowns.Length > 0;

    private int FirstUnknown => Variables.Length - Unknowns.Length;

    /// <summary>Whether the row is simply its variable's rate.</summary>
    public bool IsExplicit(int row) => row < FirstUnknown && !balances.ContainsKey(Variables[row]);

    public Expression RightSide(int row) =>
        row >= FirstUnknown
            ? model.AlgebraicRules[row - FirstUnknown]
            : balances.GetValueOrDefault(Variables[row])?.Rate ?? rates.Of(Variables[row]);

    /// <summary>
    /// The species of the fast reactions, each with how much it grows for a unit that a reaction makes.
    /// </summary>
    public IEnumerable<(Quantity Species, Expression Yield)> Yields() =>
        balances.Keys.Select(species => (species, rates.Converted(species, new Number(1))));

    /// <summary>The matrix M.</summary>
    /// <param name="yields">The values of the <see cref="Yields"/>.</param>
    /// <param name="relaxes">
    /// Whether each constraint of the fast reactions is instead its species' equation under those reactions alone.
    /// </param>
    public SparseMatrix Mass(Dictionary<Quantity, double> yields, bool relaxes)
    {
        if (!HasConstraints)
            return SparseMatrix.Identity(Variables.Length);

        Dictionary<Quantity, int> columns = Variables.Index().ToDictionary(place => place.Item, place => place.Index);
        (int Column, double Value)[][] rows = [.. Variables.Select((_, row) => Entries(row).Order().ToArray())];
        var mass = SparseMatrix.WithPattern([.. rows.Select(row => Array.ConvertAll(row, entry => entry.Column))]);
        rows.SelectMany(row => row).Select(entry => entry.Value).ToArray().CopyTo(mass.Values, 0);
        return mass;

        IEnumerable<(int, double)> Entries(int row) =>
            balances.GetValueOrDefault(Variables[row]) switch
            {
                null => row < FirstUnknown ? [(row, 1)] : [],
                { Pool: [] } => relaxes ? [(row, 1 / yields[Variables[row]])] : [],
                { Pool: var pool } => pool.Select(member =>
                    (columns[member.Species], member.Factor.ToDouble() / yields[member.Species])
                ),
            };
    }

    /// <summary>The derivative in time of what a name means, or null if no formula gives it.</summary>
    public Expression? RateOf(string name)
    {
        if (!model.Index.Quantities.TryGetValue(name, out Quantity? quantity) || !HasOwnRate(quantity))
            return null;
        Expression rate = Roles.Of(quantity) == Role.Variable ? rates.Of(quantity) : new Number(0);
        if (!IsConverted(quantity))
            return rate;

        // For c = n/V, c' = (n' − c·V')/V.
        var size = new Reference(quantity.Compartment!.Name);
        var dilution = new Product(new Reference(name), new Builtin("rateOf", size) { Place = quantity.Place });
        return new Product(new Sum(rate, new Negation(dilution)), new Reciprocal(size));
    }

    /// <summary>Whether its register holds an amount, where its name means a concentration.</summary>
    public bool IsConverted(Quantity quantity) =>
        quantity.IsConcentration && Roles.MeasureOf(quantity) == Measure.Amount;

    /// <summary>The failure of the constraints at a time.</summary>
    public ModelException Unsolved(double time)
    {
        string when = FormattableString.Invariant($"at time {time:g6}");
        if (model.Reactions.FirstOrDefault(reaction => reaction.IsFast) is { } fast)
        {
            string rules = Unknowns.Length > 0 ? " that meets the algebraic rules" : "";
            string unrest = $"the fast reactions, such as {fast.Name}, reach no isolated equilibrium{rules} {when}";
            return new(fast.Place, unrest, "Check their rates, or make them ordinary reactions") { TimeReached = time };
        }

        SourcePlace place = AlgebraicUnknowns.PlaceOf(model.AlgebraicRules[0], model);
        string others = Unknowns.Length > 1 ? " and the other unknowns" : "";
        string cause = $"no isolated solution of the algebraic rules for '{Unknowns[0].Name}'{others} was found {when}";
        return new(place, cause, "Check the rules, or give initial values near the solution") { TimeReached = time };
    }

    private bool HasOwnRate(Quantity quantity) =>
        quantity.Assignment is null && !balances.ContainsKey(quantity) && !Unknowns.Contains(quantity);
}
