using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Simulation;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>What all reductions of one model share: its field, its reactions, and its trajectory in numbers.</summary>
internal sealed class Workspace
{
    // The steps at which signs and roots are judged: more of them early, where most changes.
    private static readonly int[] ProbedSteps = [1, 2, 5, 10, 20, 35, 50, 75, 100];

    private readonly List<(UnknownFunction Function, NumericFunctions<double> Operands)> functions = [];
    private readonly List<int> spare = [];

    /// <param name="model">The model, with the values that were set and no reaction marked as fast.</param>
    /// <param name="field">Its full field.</param>
    /// <param name="yardstick">Its trajectory.</param>
    public Workspace(Model model, VectorField field, Yardstick yardstick)
    {
        Model = model;
        Field = field;
        Yardstick = yardstick;
        Reactions = new(model, field);
        for (int symbol = field.Symbols.Count; symbol < field.AllUnknowns.SymbolCount; symbol++)
            functions.Add(
                (field.AllUnknowns[symbol], new(field.AllUnknowns[symbol].Operands, static x => x.ToDouble()))
            );
        States = [.. yardstick.Samples.Select(WithFunctions)];
    }

    public Model Model { get; }

    public VectorField Field { get; }

    public Yardstick Yardstick { get; }

    public ReactionVectors Reactions { get; }

    /// <summary>The values of the symbols and of the functions in the rates, at time 0 and after each step.</summary>
    public double[][] States { get; }

    /// <summary>Some of those states.</summary>
    public IEnumerable<double[]> Probes => ProbedSteps.Select(step => States[step]);

    /// <summary>Whether unsolved equations may stay as algebraic rules.</summary>
    public bool AllowsAlgebraicRules { get; init; }

    public static FractionSum AsSum(RationalFunction function) =>
        function.Numerator * ((FractionSum)function.Denominator).Inverse();

    public static FractionSum AsSum(Form form) =>
        FractionSum.Sum(form.Entries.Select(entry => AsSum(entry.Value) * Symbol(entry.Index)));

    public static FractionSum Symbol(int number) => new Polynomial(1, Monomial.Of(number));

    public static double[] ValuesOf(FractionSum function, IEnumerable<double[]> states)
    {
        var compiled = new NumericFunctions<double>([function], static value => value.ToDouble());
        return [.. states.Select(state => compiled.Evaluate(0, state, []))];
    }

    /// <summary>The value of a function of the parameters, once any events at time 0 have set them.</summary>
    public double ValueOf(RationalFunction coefficient) =>
        coefficient.IsConstant
            ? (coefficient.Numerator.LeadingCoefficient / coefficient.Denominator.LeadingCoefficient).ToDouble()
            : ValuesOf(AsSum(coefficient), [States[0]])[0];

    /// <summary>The rate of a linear form. Its denominators are cleared first, so that fast terms cancel exactly.</summary>
    public FractionSum RateOf(Form form)
    {
        if (form.Count == 1)
            return Field.Rates[form.Indices[0]] * AsSum(form.Values[0]);
        Polynomial[] cleared = RationalFunction.ClearDenominators(form.Values);
        FractionSum rate = FractionSum.Sum(
            form.Indices.Zip(cleared, (variable, factor) => Field.Rates[variable] * factor)
        );
        return rate * AsSum(form.Values[0] / RationalFunction.Of(cleared[0]));
    }

    /// <summary>
    /// One of the symbols that each reduction may use for its totals and abbreviations. To the field they are functions
    /// without a formula.
    /// </summary>
    public int Spare(int index)
    {
        while (spare.Count <= index)
        {
            spare.Add(Field.AllUnknowns.SymbolCount);
            Field.AllUnknowns.Fresh(symbol => new(symbol, ""));
        }

        return spare[index];
    }

    /// <summary>Brings the functions in a state up to date with its variables. The time stays.</summary>
    public void UpdateFunctions(double[] state)
    {
        foreach ((UnknownFunction function, NumericFunctions<double> operands) in functions)
        {
            if (function.Operation is { } operation && FloatingBuiltins.Of(operation) is { } apply)
                state[function.Symbol] = apply(operands.Evaluate(state));
        }
    }

    private double[] WithFunctions(Sample sample)
    {
        double Start(UnknownFunction function) =>
            function.Operation is Builtin { Name: "time" } ? sample.Time : double.NaN;
        double[] state = [.. sample.Values, .. functions.Select(entry => Start(entry.Function))];
        UpdateFunctions(state);
        return state;
    }
}
