using ConsLaw.Simulation;

namespace ConsLaw.Benchmarks;

/// <summary>A model's rates as straight-line Python, with all that is constant already computed.</summary>
internal static class PythonRates
{
    // A value just below 0 counts as 0 under a root, as it does in conslaw.
    private const string Preamble = "def power(x, n): return x**n if x >= 0 or n == int(n) else 0.0";

    /// <summary>
    /// Defines <c>rates(x, t)</c> and <c>start</c>. Null for a model with events, constraints, jumps or rare functions.
    /// </summary>
    public static string? Of(CompiledModel model)
    {
        Instruction[] code = model.Varying.For(model.RateRegisters).Code;
        if (model.Events.Length > 0 || model.Equations.HasConstraints || model.StateRegisters.Length == 0)
            return null;

        HashSet<int> varying = [Tape.Time, .. model.StateRegisters, .. code.Select(instruction => instruction.Target)];
        string Name(int register) =>
            varying.Contains(register) ? $"r{register}" : Literal(model.Tape.Registers[register]);
        string?[] formulas = Array.ConvertAll(code, part => Formula(part, Array.ConvertAll(part.Operands, Name)));
        if (formulas.Contains(null))
            return null;

        string[] lines =
        [
            Preamble,
            $"start = [{string.Join(", ", model.State[..^1].Select(Literal))}]",
            $"def rates(x, {Name(Tape.Time)}):",
            $" [{string.Join(", ", model.StateRegisters.Select(Name))}] = x.tolist()",
            .. code.Zip(formulas, (instruction, formula) => $" {Name(instruction.Target)} = {formula}"),
            $" return [{string.Join(", ", model.RateRegisters.Select(Name))}]",
        ];
        return string.Join('\n', lines);
    }

    private static string Literal(double value) =>
        double.IsFinite(value)
            ? FormattableString.Invariant($"({value:e17})")
            : FormattableString.Invariant($"float('{value}')");

    private static string? Formula(Instruction instruction, string[] x) =>
        (instruction.Code, instruction.Name) switch
        {
            (Opcode.Sum, _) => string.Concat(instruction.Weights.Zip(x, Term)).TrimStart('+'),
            (Opcode.Product, _) => string.Join('*', x),
            (Opcode.Reciprocal, _) => $"1/{x[0]}",
            (Opcode.Quotient, _) => $"{x[0]}/{x[1]}",
            (Opcode.Power, _) => $"power({x[0]}, {x[1]})",
            (_, "root") => $"power({x[1]}, 1/{x[0]})",
            (_, "ln") => $"log({x[0]})",
            (_, "log") => $"log({x[1]}, {x[0]})",
            (_, "exp" or "sin" or "cos" or "tan" or "sinh" or "cosh" or "tanh" or "abs" or "max" or "min") =>
                $"{instruction.Name}({string.Join(", ", x)})",
            _ => null,
        };

    private static string Term(double weight, string name) =>
        weight switch
        {
            1 => $"+{name}",
            -1 => $"-{name}",
            _ => $"+{Literal(weight)}*{name}",
        };
}
