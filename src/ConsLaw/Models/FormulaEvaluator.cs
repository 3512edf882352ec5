using System.Runtime.CompilerServices;

namespace ConsLaw.Models;

/// <summary>
/// Evaluates a model's formulas in some kind of value. It follows definitions, each once, binds the arguments
/// of calls, and takes the branch of a <c>piecewise</c> whose conditions are known; subclasses do the arithmetic.
/// </summary>
/// <param name="index">The model.</param>
/// <param name="definitionOf">The formula behind a key; a name that has none is a <see cref="Leaf"/>.</param>
/// <param name="steps">
/// The work allowed for one formula. It halves at each formula that passes it, which bounds the total.
/// </param>
internal abstract class FormulaEvaluator<T>(ModelIndex index, Func<string, Expression?> definitionOf, long steps)
{
    // Writing out the functions may nest a formula deeper than a reader allows.
    private const int DeepestNesting = 2 * Limits.Nesting;

    private readonly HashSet<string> done = [];
    private readonly Dictionary<string, T> defined = [];
    private int depth;

    /// <summary>The values of the definitions that were needed so far.</summary>
    public IReadOnlyDictionary<string, T> Defined => defined;

    /// <summary>The quantity, reaction or event whose formula is being evaluated.</summary>
    protected string Owner { get; private set; } = "";

    public T Evaluate(Expression formula, string owner)
    {
        Dependencies.Walk(formula, definitionOf, done, Define);
        return Limited(formula, owner);
    }

    /// <summary>What a name means in a formula.</summary>
    public T ValueOf(string name)
    {
        if (defined.TryGetValue(name, out T? value))
            return value;
        return definitionOf(name) is null ? Leaf(name) : Evaluate(new Reference(name), name);
    }

    protected abstract T Constant(Rational value);

    protected abstract Rational? AsConstant(T value);

    protected abstract T Leaf(string name);

    /// <summary>
    /// The value of an operation, of a builtin that does not fold, or of an <see cref="Unspecified"/>.
    /// </summary>
    /// <exception cref="DivideByZeroException">The operation divides by zero.</exception>
    protected abstract T Apply(Expression node, T[] operands);

    /// <summary>What the name of a definition means, given the value of its formula.</summary>
    protected virtual T Named(string key, T value) => value;

    /// <summary>The value of a formula that takes too much work.</summary>
    protected abstract T TooLarge(Expression formula);

    /// <summary>The value of an operand that divides by zero, or an exception.</summary>
    /// <param name="node">The division.</param>
    /// <param name="guarded">Whether it stands in a <c>piecewise</c>, which may never take it.</param>
    protected abstract T DividedByZero(Expression node, bool guarded);

    protected static ModelException DivisionByZero(SourcePlace place) =>
        new(place, "division by zero", "Change the denominator, or the values that make it zero");

    private void Define(string key, Expression definition)
    {
        if (!index.Functions.ContainsKey(key))
            defined[key] = Named(key, Limited(definition, key));
    }

    private T Limited(Expression formula, string owner)
    {
        if (formula is Number number)
            return Constant(number.Value);

        // A leaf may need a definition of its own, so this is re-entered.
        (string outerOwner, int outerDepth, Owner) = (Owner, depth, owner);
        try
        {
            long allowed = steps + (formula.Operands.Count * Effort.Formulas.PerOperand);
            if (Budget.TryWithin(allowed, () => new StrongBox<T>(Evaluate(formula, [], guarded: false))) is { } result)
                return result.Value!;
            steps = Math.Max(steps / 2, Effort.Formulas.Least);
            return TooLarge(formula);
        }
        finally
        {
            (Owner, depth) = (outerOwner, outerDepth);
        }
    }

    private T Evaluate(Expression node, T[] arguments, bool guarded)
    {
        Budget.Spend(Effort.Formulas.Part);
        switch (node)
        {
            case Number number:
                return Constant(number.Value);
            case Argument argument:
                return arguments[argument.Index];
            case Reference reference:
                return defined.TryGetValue(reference.Name, out T? known) ? known : Leaf(reference.Name);
        }

        if (FreshStack.IsNeeded)
            return FreshStack.Run((Evaluator: this, node, arguments, guarded), static call =>
                call.Evaluator.Evaluate(call.node, call.arguments, call.guarded)
            );
        if (++depth > DeepestNesting)
            throw new ModelException(
                node.Place,
                $"with its functions written out, this formula is nested beyond the limit of {DeepestNesting} levels",
                "Simplify the functions"
            );
        T value = Chosen(node, arguments) is { } branch
            ? Evaluate(branch, arguments, guarded)
            : Operate(node, arguments, guarded);
        depth--;
        return value;
    }

    private T Operate(Expression node, T[] arguments, bool guarded)
    {
        IReadOnlyList<Expression> parts = node.Operands;
        var operands = new T[parts.Count - (Dependencies.IsHistory(node) ? 1 : 0)];
        for (int i = 1; i <= operands.Length; i++)
            operands[^i] = Evaluate(parts[^i], arguments, guarded || node is Builtin { Name: "piecewise" });
        if (node is FunctionCall)
            return Evaluate(index.Functions[Dependencies.KeyOf(node)].Body, operands, guarded);
        if (node is Builtin builtin && Fold(builtin, operands) is { } folded)
            return Constant(folded);

        try
        {
            return Apply(node, operands);
        }
        catch (DivideByZeroException)
        {
            return DividedByZero(node, guarded);
        }
    }

    private Rational? Fold(Builtin builtin, T[] operands) =>
        Array.TrueForAll(operands, operand => AsConstant(operand) is not null)
            ? Builtins.Fold(builtin.Name, Array.ConvertAll(operands, operand => AsConstant(operand)!.Value))
            : null;

    private Expression? Chosen(Expression node, T[] arguments)
    {
        if (node is not Builtin { Name: "piecewise", Operands: var parts })
            return null;
        for (int i = 0; i < parts.Count; i += 2)
        {
            Rational? holds = i + 1 == parts.Count ? 1 : AsConstant(Evaluate(parts[i + 1], arguments, guarded: true));
            if (holds is not { IsZero: true })
                return holds is null ? null : parts[i];
        }

        return null;
    }
}
