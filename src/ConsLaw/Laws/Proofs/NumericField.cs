using System.Numerics;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>Makes a <see cref="NumericField{T}"/>: in doubles for a search, or in intervals for a proof.</summary>
internal static class NumericField
{
    /// <summary>Elementary functions are midpoints of intervals, which are the same on every machine.</summary>
    public static NumericField<double> InDoubles(this VectorField field, IEnumerable<FractionSum> functions) =>
        new(field, functions, static value => value.ToDouble(), static value => value, static value => value.Middle);

    public static NumericField<Interval> InIntervals(this VectorField field, IEnumerable<FractionSum> functions) =>
        new(field, functions, Interval.Of, static value => value, static value => value);
}

/// <summary>The value of every symbol at a point, and the derivatives of each real function by its operands.</summary>
internal readonly record struct NumericPoint<T>(T[] Values, T[][] Slopes);

/// <summary>Functions of a field's symbols and their gradients, through its real functions by the chain rule.</summary>
internal sealed class NumericField<T>
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private const long StepsPerFunction = 200;

    private readonly VectorField field;
    private readonly NumericFunctions<T> outer;
    private readonly NumericFunctions<T>[] operands;
    private readonly Func<T, Interval> widen;
    private readonly Func<Interval, T> narrow;
    private readonly int count;

    public NumericField(
        VectorField field,
        IEnumerable<FractionSum> functions,
        Func<Rational, T> number,
        Func<T, Interval> widen,
        Func<Interval, T> narrow
    )
    {
        FractionSum[] all = [.. functions];
        this.field = field;
        this.widen = widen;
        this.narrow = narrow;
        count = all.Length;
        outer = new(all, number);
        operands = [.. field.RealFunctions.Select(function => new NumericFunctions<T>(function.Operands, number))];
    }

    /// <summary>The point with these inputs. A real function is NaN unless it is analytic there.</summary>
    public NumericPoint<T> At(T[] inputs)
    {
        if (operands.Length == 0)
            return new(inputs, []);

        Budget.Spend(StepsPerFunction * operands.Length);
        var values = new T[field.SymbolCount];
        var slopes = new T[operands.Length][];
        inputs.CopyTo(values, 0);
        for (int i = 0; i < operands.Length; i++)
        {
            UnknownFunction function = field.RealFunctions[i];
            Jet jet = RealBuiltins.Of(function, [.. operands[i].Evaluate(values).Select(widen)]);
            values[function.Symbol] = narrow(jet.IsFinite ? jet.Value : double.NaN);
            slopes[i] = [.. jet.Slopes.Select(narrow)];
        }

        return new(values, slopes);
    }

    /// <summary>The values of all the functions.</summary>
    public T[] Evaluate(T[] inputs) => outer.Evaluate(At(inputs).Values);

    /// <summary>The values of all the functions, and their derivatives by the variables.</summary>
    public (T[] Values, T[][] Gradients) Linearise(T[] inputs)
    {
        NumericPoint<T> point = At(inputs);
        T[][] gradients = [.. Enumerable.Range(0, count).Select(_ => new T[field.Dimension])];
        return ([.. gradients.Select((gradient, function) => Evaluate(function, point, gradient))], gradients);
    }

    /// <summary>One function's value. Its derivatives by the first inputs are added to the gradient.</summary>
    public T Evaluate(int function, NumericPoint<T> point, Span<T> gradient)
    {
        if (operands.Length == 0 || gradient.IsEmpty)
            return outer.Evaluate(function, point.Values, gradient);

        // The derivative by each real function is passed on to the symbols within it, the outer ones first.
        Budget.Spend(point.Values.Length);
        var total = new T[point.Values.Length];
        T value = outer.Evaluate(function, point.Values, total);
        for (int i = operands.Length - 1; i >= 0; i--)
        {
            T weight = total[field.RealFunctions[i].Symbol];
            if (EqualityComparer<T>.Default.Equals(weight, default))
                continue;
            for (int operand = 0; operand < point.Slopes[i].Length; operand++)
                operands[i].Evaluate(operand, weight * point.Slopes[i][operand], point.Values, total);
        }

        for (int input = 0; input < gradient.Length; input++)
            gradient[input] += total[input];
        return value;
    }
}
