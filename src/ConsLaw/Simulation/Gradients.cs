namespace ConsLaw.Simulation;

/// <summary>
/// Differentiates a routine exactly, in the forward mode. The gradient of each register has a cell only for the inputs
/// that it depends on, and the chain rule is laid out once, as moves between cells.
/// </summary>
internal sealed class Gradients
{
    private const int BytesPerMove = 24;

    private readonly Tape tape;
    private readonly int inputCount;

    // For each register: the inputs that it depends on, in order, and the cell of the first. The inputs come first.
    private readonly int[]?[] supports;
    private readonly int[] firstCells;
    private readonly double[] cells;

    // A link adds an operand's gradient, times a partial derivative, to the cells that the next destinations name.
    private readonly List<(Instruction Instruction, int Position, int Source, int Length)> links = [];
    private readonly List<int> destinations = [];

    public Gradients(Tape tape, Routine routine, int[] inputs)
    {
        (this.tape, inputCount) = (tape, inputs.Length);
        (supports, firstCells) = (new int[tape.Registers.Count][], new int[tape.Registers.Count]);
        for (int i = 0; i < inputs.Length; i++)
            (supports[inputs[i]], firstCells[inputs[i]]) = ([i], i);

        int cellCount = inputs.Length;
        foreach (Instruction instruction in routine.Code)
        {
            if (Partials.Vanish(instruction))
                continue;
            int[] support = supports[instruction.Target] = Union(instruction.Operands);
            firstCells[instruction.Target] = cellCount;
            cellCount += support.Length;
            Link(instruction, support);
        }

        cells = new double[cellCount];
        cells.AsSpan(0, inputCount).Fill(1);
    }

    /// <summary>The numbers of the inputs that a register depends on, in increasing order.</summary>
    public int[] SupportOf(int register) => supports[register] ?? [];

    /// <summary>The derivatives of a register by those, as of the last <see cref="Update"/>.</summary>
    public ReadOnlySpan<double> Of(int register) => cells.AsSpan(firstCells[register], SupportOf(register).Length);

    /// <summary>
    /// Differentiates at the values that the routine left in the registers. A partial derivative that is not finite, as
    /// that of a root at 0, counts as 0.
    /// </summary>
    /// <param name="lifting">That which gave those values, if any did.</param>
    public void Update(Lifting? lifting = null)
    {
        Budget.Spend((6L * links.Count) + destinations.Count);
        ReadOnlySpan<double> registers = tape.Values;
        ReadOnlySpan<int> targets = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(destinations);
        cells.AsSpan(inputCount).Clear();
        foreach ((Instruction instruction, int position, int source, int length) in links)
        {
            double partial = Partials.Of(instruction, position, registers);
            if (partial != 0 && double.IsFinite(partial) && lifting?.Cuts(instruction, position) != true)
            {
                for (int i = 0; i < length; i++)
                    cells[targets[i]] += partial * cells[source + i];
            }

            targets = targets[length..];
        }
    }

    private int[] Union(int[] operands)
    {
        (int[] longest, int total) = ([], 0);
        foreach (int operand in operands)
        {
            int[] support = SupportOf(operand);
            total += support.Length;
            longest = support.Length > longest.Length ? support : longest;
        }

        Budget.Spend(50 + (20L * total));
        Budget.Reserve((double)BytesPerMove * total);
        if (total == longest.Length)
            return longest;

        List<int> all = new(total);
        foreach (int operand in operands)
            all.AddRange(SupportOf(operand));
        all.Sort();
        int distinct = 1;
        for (int i = 1; i < all.Count; i++)
        {
            if (all[i] != all[distinct - 1])
                all[distinct++] = all[i];
        }

        return [.. all[..distinct]];
    }

    private void Link(Instruction instruction, int[] support)
    {
        for (int position = 0; position < instruction.Operands.Length; position++)
        {
            int operand = instruction.Operands[position];
            if (SupportOf(operand) is not [_, ..] inputs)
                continue;
            links.Add((instruction, position, firstCells[operand], inputs.Length));
            foreach (int input in inputs)
                destinations.Add(firstCells[instruction.Target] + Array.BinarySearch(support, input));
        }
    }
}
