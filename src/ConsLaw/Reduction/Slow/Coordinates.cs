using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>How the coordinate of a variable moves in a reduced model.</summary>
internal enum Motion
{
    /// <summary>It is an exact law, which gives the variable.</summary>
    Conserved,

    /// <summary>It is a law without some fluxes that are negligible, and is used like an exact one.</summary>
    Held,

    /// <summary>It has a differential equation.</summary>
    Slow,

    /// <summary>It is too slow to matter, and keeps its initial value.</summary>
    Frozen,

    /// <summary>The variable follows the slow ones at once.</summary>
    Fast,
}

/// <summary>What stands for one variable, its leader, in a reduced model.</summary>
/// <param name="Motion">How it moves.</param>
/// <param name="Form">
/// A linear form in which the leader has the coefficient 1. A slow or frozen one holds fast variables besides. A
/// conserved or held one may hold any variable but the leaders of the others like it.
/// </param>
internal sealed record Coordinate(Motion Motion, Form Form)
{
    /// <summary>For a fast variable, the function that is zero on the slow manifold.</summary>
    public FractionSum? Equation { get; init; }

    /// <summary>For a fast variable, the reactions that are at equilibrium; none for a quasi-steady state.</summary>
    public IReadOnlyList<string> Reactions { get; init; } = [];

    public bool IsLaw => Motion is Motion.Conserved or Motion.Held;

    /// <summary>Whether it is the variable itself.</summary>
    public bool IsPlain => Form.Count == 1;
}

/// <summary>
/// Linear coordinates that separate what is conserved, slow and fast. The forms that are not fast are the laws of the
/// fast system: they vanish on every fast direction. It is immutable.
/// </summary>
internal sealed class Coordinates
{
    private readonly Coordinate[] all;

    /// <summary>Every variable is slow.</summary>
    public Coordinates(int dimension) =>
        all = [.. Enumerable.Range(0, dimension).Select(variable => new Coordinate(Motion.Slow, Unit(variable)))];

    private Coordinates(Coordinate[] all) => this.all = all;

    public int Dimension => all.Length;

    public Coordinate this[int leader] => all[leader];

    public static Form Unit(int variable) => new([variable], [RationalFunction.One]);

    public IEnumerable<int> Leaders(Motion motion) =>
        Enumerable.Range(0, all.Length).Where(i => all[i].Motion == motion);

    /// <summary>Whether each of these variables has a differential equation of its own.</summary>
    public bool Keeps(IEnumerable<int> variables) =>
        variables.All(variable => all[variable] is { Motion: Motion.Slow, IsPlain: true });

    /// <summary>With one more law, while nothing is fast; null if it is not new, or no variable may go for it.</summary>
    /// <param name="law">The law.</param>
    /// <param name="motion">Whether it is conserved or held.</param>
    /// <param name="merit">How good it is to give a variable by the law, in which it has this coefficient.</param>
    public Coordinates? WithLaw(Form law, Motion motion, Func<int, RationalFunction, double> merit)
    {
        foreach (int leader in law.Indices.Where(variable => all[variable].IsLaw).ToArray())
            law = law.AddMultiple(-law[leader], all[leader].Form);
        (int Variable, double Merit)[] choices =
        [
            .. law
                .Entries.Where(entry => all[entry.Index].Motion == Motion.Slow)
                .Select(entry => (entry.Index, merit(entry.Index, entry.Value))),
        ];
        if (choices.Length == 0 || choices.MaxBy(choice => choice.Merit) is not (var best, > 0))
            return null;
        return new(LedBy(best, new(motion, law), [.. all]));
    }

    public Coordinates WithFrozen(int leader) => With(leader, all[leader] with { Motion = Motion.Frozen });

    /// <summary>With a slow variable made fast; null if its coordinate does not change along the direction.</summary>
    /// <param name="leader">The variable.</param>
    /// <param name="direction">How all variables move as it relaxes. If null, no other slow coordinate moves.</param>
    /// <param name="equation">What is zero once it has relaxed.</param>
    /// <param name="reactions">The reactions that are then at equilibrium, if any.</param>
    public Coordinates? WithFast(int leader, Form? direction, FractionSum equation, IReadOnlyList<string> reactions)
    {
        Coordinate[] next = [.. all];
        next[leader] = new(Motion.Fast, Unit(leader)) { Equation = equation, Reactions = reactions };
        if (direction is null)
            return new(next);

        Form own = all[leader].Form;
        RationalFunction pace = own.Dot(direction);
        if (pace.IsZero)
            return null;
        for (int other = 0; other < all.Length; other++)
        {
            if (next[other].Motion != Motion.Fast && all[other].Form.Dot(direction) is { IsZero: false } change)
                next[other] = all[other] with { Form = all[other].Form.AddMultiple(-change / pace, own) };
        }

        return new(next);
    }

    /// <summary>The slow form that a variable would have if the law that gives it gave another instead.</summary>
    public Form SlowFormOf(int leader)
    {
        Form law = all[leader].Form;
        Form form = law;
        foreach ((int variable, RationalFunction coefficient) in law.Entries)
        {
            if (all[variable].Motion is Motion.Slow or Motion.Frozen)
                form = form.AddMultiple(-coefficient, all[variable].Form);
        }

        return form;
    }

    /// <summary>The same model, with the law of one variable solved for a slow one in it.</summary>
    public Coordinates Exchanged(int leader, int slow)
    {
        Coordinate[] next = [.. all];
        next[leader] = new(Motion.Slow, SlowFormOf(leader));
        return new(LedBy(slow, all[leader], next));
    }

    private static Coordinate[] LedBy(int leader, Coordinate law, Coordinate[] next)
    {
        Form form = law.Form * law.Form[leader].Inverse;
        for (int other = 0; other < next.Length; other++)
        {
            if (next[other].IsLaw && next[other].Form[leader] is { IsZero: false } coefficient)
                next[other] = next[other] with { Form = next[other].Form.AddMultiple(-coefficient, form) };
        }

        next[leader] = law with { Form = form };
        return next;
    }

    private Coordinates With(int leader, Coordinate coordinate)
    {
        Coordinate[] next = [.. all];
        next[leader] = coordinate;
        return new(next);
    }
}
