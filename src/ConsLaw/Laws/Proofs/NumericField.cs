using System.Numerics;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Makes a <see cref="NumericField{T}"/>: in doubles for a search, or in intervals for a proof. It takes the parameters'
/// values from a point that gives every input.
/// </summary>
internal static class NumericField
{
    /// <summary>Elementary functions are midpoints of intervals, which are the same on every machine.</summary>
    public static NumericField<double> InDoubles(
        this VectorField field,
        IEnumerable<FractionSum> functions,
        double[] point
    ) => new(field, functions, point, new(static x => x.ToDouble(), static x => x, static x => x.Middle));

    public static NumericField<Interval> InIntervals(
        this VectorField field,
        IEnumerable<FractionSum> functions,
        Interval[] box
    ) => new(field, functions, box, new(Interval.Of, static x => x, static x => x));

    /// <summary>Holds the functions' values in a box of inputs.</summary>
    public static Interval[] ValuesIn(this VectorField field, IEnumerable<FractionSum> functions, Interval[] box) =>
        field.InIntervals(functions, box).Evaluate(box);

    /// <summary>Holds their derivatives by the variables too.</summary>
    public static (Interval[] Values, Interval[][] Gradients) LinearisedIn(
        this VectorField field,
        IEnumerable<FractionSum> functions,
        Interval[] box
    ) => field.InIntervals(functions, box).Linearise(box);
}

/// <summary>How rationals and intervals become numbers of a kind, and those become intervals.</summary>
internal sealed record Conversions<T>(Func<Rational, T> Number, Func<T, Interval> Widen, Func<Interval, T> Narrow);

/// <summary>The value of every symbol at a point, and the derivatives of each varying real function by its operands.</summary>
internal readonly record struct NumericPoint<T>(T[] Values, T[][] Slopes);

/// <summary>
/// Functions of a field's symbols at fixed parameters, and their gradients, through its real functions by the chain rule.
/// </summary>
internal sealed class NumericField<T>
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private const long StepsPerFunction = 200;

    private readonly int dimension;
    private readonly Conversions<T> conversions;
    private readonly NumericFunctions<T> outer;
    private readonly int count;

    // The real functions that hold a variable, each after those within it.
    private readonly List<(UnknownFunction Function, NumericFunctions<T> Operands)> varying = [];

    // The values of the symbols that hold none.
    private readonly T[] fixedValues;

    // Room for the derivatives by all symbols. It is zero between calls.
    private readonly T[] derivatives;

    public NumericField(VectorField field, IEnumerable<FractionSum> functions, T[] point, Conversions<T> conversions)
    {
        dimension = field.Dimension;
        this.conversions = conversions;
        fixedValues = new T[Math.Max(field.SymbolCount, point.Length)];
        var constants = new T?[fixedValues.Length];
        for (int input = dimension; input < point.Length; input++)
            constants[input] = fixedValues[input] = point[input];

        foreach (UnknownFunction function in field.RealFunctions)
        {
            var operands = new NumericFunctions<T>(function.Operands, conversions.Number, constants);
            if (Enumerable.Range(0, function.Operands.Count).SelectMany(operands.SymbolsOf).Any())
                varying.Add((function, operands));
            else
                constants[function.Symbol] = fixedValues[function.Symbol] = Apply(
                    function,
                    operands,
                    fixedValues
                ).Value;
        }

        FractionSum[] all = [.. functions];
        count = all.Length;
        outer = new(all, conversions.Number, constants);
        derivatives = varying.Count == 0 ? [] : new T[fixedValues.Length];
    }

    /// <summary>The point with the variables of this one. A real function is NaN unless it is analytic there.</summary>
    public NumericPoint<T> At(T[] point)
    {
        if (fixedValues.Length == point.Length && varying.Count == 0)
            return new(point, []);

        T[] values = [.. fixedValues];
        point.AsSpan(0, dimension).CopyTo(values);
        var slopes = new T[varying.Count][];
        for (int i = 0; i < slopes.Length; i++)
            (values[varying[i].Function.Symbol], slopes[i]) = Apply(varying[i].Function, varying[i].Operands, values);
        return new(values, slopes);
    }

    /// <summary>The values of all the functions.</summary>
    public T[] Evaluate(T[] point) => outer.Evaluate(At(point).Values);

    /// <summary>The values of all the functions, and their derivatives by the variables.</summary>
    public (T[] Values, T[][] Gradients) Linearise(T[] point)
    {
        NumericPoint<T> at = At(point);
        T[][] gradients = [.. Enumerable.Range(0, count).Select(_ => new T[dimension])];
        return ([.. gradients.Select((gradient, function) => Evaluate(function, at, gradient))], gradients);
    }

    /// <summary>One function's value. Its derivatives by the variables are added to the gradient, unless that is empty.</summary>
    public T Evaluate(int function, NumericPoint<T> point, Span<T> gradient)
    {
        if (varying.Count == 0 || gradient.IsEmpty)
            return outer.Evaluate(function, point.Values, gradient);

        // The derivative by each real function is passed on to the symbols within it, the outer ones first.
        Budget.Spend(dimension + (2L * varying.Count));
        try
        {
            T value = outer.Evaluate(function, point.Values, derivatives);
            for (int i = varying.Count - 1; i >= 0; i--)
            {
                T weight = derivatives[varying[i].Function.Symbol];
                if (EqualityComparer<T>.Default.Equals(weight, default))
                    continue;
                for (int operand = 0; operand < point.Slopes[i].Length; operand++)
                    varying[i].Operands.Evaluate(operand, weight * point.Slopes[i][operand], point.Values, derivatives);
            }

            for (int variable = 0; variable < dimension; variable++)
                gradient[variable] += derivatives[variable];
            return value;
        }
        finally
        {
            derivatives.AsSpan(0, dimension).Clear();
            derivatives.AsSpan(varying[0].Function.Symbol).Clear();
        }
    }

    /// <summary>For each function, the variables that it holds, also within real functions.</summary>
    public int[][] Supports()
    {
        var within = new Dictionary<int, int[]>();
        foreach ((UnknownFunction function, NumericFunctions<T> operands) in varying)
            within[function.Symbol] = Variables(
                Enumerable.Range(0, function.Operands.Count).SelectMany(operands.SymbolsOf)
            );
        return [.. Enumerable.Range(0, count).Select(function => Variables(outer.SymbolsOf(function)))];

        int[] Variables(IEnumerable<int> symbols) =>
            [.. symbols.Distinct().SelectMany(symbol => symbol < dimension ? [symbol] : within[symbol]).Distinct()];
    }

    private (T Value, T[] Slopes) Apply(UnknownFunction function, NumericFunctions<T> operands, T[] values)
    {
        Budget.Spend(StepsPerFunction);
        Jet jet = RealBuiltins.Of(function, [.. operands.Evaluate(values).Select(conversions.Widen)]);
        return (conversions.Narrow(jet.IsFinite ? jet.Value : double.NaN), [.. jet.Slopes.Select(conversions.Narrow)]);
    }
}
