namespace ConsLaw.Simulation;

/// <summary>
/// A model's equations between two jumps. Every condition, floor and the like keeps the value that it was told to
/// <see cref="Hold"/>, so that the rates go on smoothly past a jump, and a step across it can say where it is.
/// </summary>
internal sealed class SmoothSystem : IDifferentialSystem
{
    private readonly CompiledModel model;
    private readonly int[] rates;

    // What the state changes in the rates: all of it, and all but the jumps.
    private readonly Routine whole;
    private readonly Routine smooth;
    private readonly int[] jumps;
    private readonly double[] held;
    private readonly Gradients gradients;

    // For each derivative of each rate in turn, its place among the Jacobian's values.
    private readonly int[] places;

    public SmoothSystem(CompiledModel model)
    {
        (this.model, rates) = (model, model.RateRegisters);
        whole = model.Varying.For(rates);
        smooth = whole.For(rates, isGiven: instruction => instruction.IsDiscrete);
        jumps = [.. whole.Code.Where(instruction => instruction.IsDiscrete).Select(jump => jump.Target)];
        held = new double[jumps.Length];
        gradients = new(model.Tape, smooth, model.StateRegisters);

        Mass = model.Mass;
        int[][] supports = Array.ConvertAll(rates, gradients.SupportOf);
        Jacobian = SparseMatrix.WithPattern([.. supports.Select(PatternOf)]);
        places = Jacobian.PlacesOf(SparseMatrix.WithPattern(supports));
    }

    public SparseMatrix Mass { get; }

    public SparseMatrix Jacobian { get; }

    /// <summary>Keeps the jumping values that the model's registers have now, and says whether any is new.</summary>
    public bool Hold()
    {
        bool isNew = false;
        for (int i = 0; i < jumps.Length; i++)
        {
            double value = model.Tape.Registers[jumps[i]];
            isNew |= !value.Equals(held[i]);
            held[i] = value;
        }

        return isNew;
    }

    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> rates)
    {
        Run(time, state);
        ReadOnlySpan<double> registers = model.Tape.Values;
        for (int i = 0; i < this.rates.Length; i++)
            rates[i] = registers[this.rates[i]];
    }

    public void Linearise(double time, ReadOnlySpan<double> state)
    {
        gradients.Update(Run(time, state));
        int next = 0;
        foreach (int rate in rates)
        {
            foreach (double derivative in gradients.Of(rate))
                Jacobian.Values[places[next++]] = double.IsFinite(derivative) ? derivative : 0;
        }
    }

    private int[] PatternOf(int[] support, int row)
    {
        List<int> columns = [.. support];
        foreach (int column in (ReadOnlySpan<int>)[row, .. Mass.ColumnsOf(row)])
        {
            if (columns.BinarySearch(column) is < 0 and int missing)
                columns.Insert(~missing, column);
        }

        return [.. columns];
    }

    // Returns the lifting, if the rates need one.
    private Lifting? Run(double time, ReadOnlySpan<double> state)
    {
        RunSmoothly(time, state);
        if (AreRatesDefined())
            return null;

        // A branch may be undefined beyond its condition, as in piecewise(sqrt(x), x > 0, 0).
        if (jumps.Length > 0)
            whole.Run();
        return AreRatesDefined() ? null : model.RunJustAboveZero(whole, time, state);
    }

    private void RunSmoothly(double time, ReadOnlySpan<double> state)
    {
        model.Store(time, state);
        Span<double> registers = model.Tape.Values;
        for (int i = 0; i < jumps.Length; i++)
            registers[jumps[i]] = held[i];
        smooth.Run();
    }

    private bool AreRatesDefined()
    {
        ReadOnlySpan<double> registers = model.Tape.Values;
        foreach (int rate in rates)
        {
            if (double.IsNaN(registers[rate]))
                return false;
        }

        return true;
    }
}
