namespace ConsLaw.Laws.Linear;

/// <summary>
/// A space of laws over Q(k) that is free of parameters once each variable is multiplied by a positive
/// function of them, as concentrations become amounts. Supports and signs are the same in both forms.
/// </summary>
internal sealed class VolumeScaling(Tableau<Rational> amounts, Dictionary<int, RationalFunction> volumes)
{
    public Tableau<Rational> Amounts { get; } = amounts;

    /// <summary>
    /// The scaling of one component, or null if it has none. An entry is a number times the ratio of the
    /// volumes of its column and its row's pivot, so one volume fixes all the others.
    /// </summary>
    public static VolumeScaling? Of(Tableau<RationalFunction> component)
    {
        var volumes = new Dictionary<int, RationalFunction> { [component.Pivots[0]] = RationalFunction.One };
        ILookup<int, int> rowsAt = Enumerable
            .Range(0, component.Dimension)
            .SelectMany(row => component.Rows[row].Indices.Select(column => (Column: column, Row: row)))
            .ToLookup(static cell => cell.Column, static cell => cell.Row);
        var scaled = new SparseVector<Rational>[component.Dimension];
        var reached = new Queue<int>(volumes.Keys);
        while (reached.TryDequeue(out int known))
        {
            foreach (int row in rowsAt[known].Where(row => scaled[row] is null))
            {
                SparseVector<RationalFunction> law = component.Rows[row];
                RationalFunction pivotVolume = volumes[known] / WithoutNumber(law[known]);
                var numbers = new Rational[law.Count];
                for (int i = 0; i < law.Count; i++)
                {
                    RationalFunction volume = WithoutNumber(law.Values[i]) * pivotVolume;
                    if (volumes.TryAdd(law.Indices[i], volume))
                        reached.Enqueue(law.Indices[i]);
                    else if (!volumes[law.Indices[i]].Equals(volume))
                        return null;
                    numbers[i] = law.Values[i].Numerator.Content();
                }

                scaled[row] = new(law.Indices, numbers);
            }
        }

        return new(new Tableau<Rational>(scaled, component.Pivots), volumes);
    }

    /// <summary>The primitive law in the original variables.</summary>
    public SparseVector<RationalFunction> InConcentrations(SparseVector<Rational> law)
    {
        RationalFunction[] values = [.. law.Entries.Select(entry => volumes[entry.Index] * entry.Value)];
        return new SparseVector<RationalFunction>(law.Indices, values).Primitive();
    }

    private static RationalFunction WithoutNumber(RationalFunction value) => value * value.Numerator.Content().Inverse;
}
