using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// Random states of a level set modulo a prime, with the constants at fixed values and the generators' relations met.
/// A combination of terms whose derivative vanishes at all of them is very likely a law. It is only ever a candidate.
/// </summary>
internal sealed class Sampler
{
    // Each root of a sum halves the states that serve. The relations of further ones are not used.
    private const int MostRoots = 4;
    private const int MostDraws = 2_000;

    // Rows beyond the number of columns, against chance relations.
    private const int SpareRows = 3;

    private const long StepsPerFactor = 8;

    private readonly GeneratorRing ring;
    private readonly Specialisation at;
    private readonly int[] moving;
    private readonly Generator[] bound;
    private readonly (int Variable, ModularPolynomial Image)[] images;
    private readonly Func<Residue[], Residue>[] rates;
    private readonly List<(Residue[] Point, Residue[] Rates)> states = [];
    private readonly Dictionary<Part, Track> tracks = [];

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public Sampler(DifferentialField field, LevelSet level, Specialisation at)
    {
        (ring, Level, this.at) = (field.Ring, level, at);
        moving = [.. Enumerable.Range(0, ring.SymbolCount).Where(symbol => !ring.IsConstant(symbol))];
        images = [.. level.Images.Select(entry => (entry.Key, at.Image(entry.Value, ring.IsConstant)))];
        rates =
        [
            .. Enumerable.Range(0, ring.Symbols.VariableCount).Select(variable => Compile(field.RateOf(variable))),
        ];
        Generator[] varying = [.. ring.Generators.Where(generator => generator.Dependence != Dependence.None)];
        IEnumerable<Generator> roots = varying.Where(root =>
            root.Kind == GeneratorKind.Root && FreeRadicand(root) is null
        );
        IEnumerable<Generator> easy = varying.Where(other => other.Kind == GeneratorKind.Sine);
        Radicands = [.. varying.Where(root => FreeRadicand(root) is not null).DistinctBy(FreeRadicand)];
        bound = [.. easy.Concat(roots.Take(MostRoots)).OrderBy(generator => generator.Symbol)];
    }

    public LevelSet Level { get; }

    public PrimeField Field => at.Field;

    // The roots of single free variables. Such a variable is drawn as a power.
    private Generator[] Radicands { get; }

    public Residue[] Point(int index)
    {
        Extend(index + 1);
        return states[index].Point;
    }

    /// <summary>
    /// The linear relations among the derivatives of terms, each between one term and independent ones before it, in
    /// the order of their last terms.
    /// </summary>
    /// <param name="parts">The parts.</param>
    /// <param name="terms">Monomials in the parts, by their positions.</param>
    public List<SparseVector<Residue>> Relations(IReadOnlyList<Part> parts, IReadOnlyList<Monomial> terms) =>
        Relations(parts, values: [], derivatives: terms);

    /// <summary>The same for the values of some terms, followed by the derivatives of others.</summary>
    public List<SparseVector<Residue>> Relations(
        IReadOnlyList<Part> parts,
        IReadOnlyList<Monomial> values,
        IReadOnlyList<Monomial> derivatives
    )
    {
        int columns = values.Count + derivatives.Count;
        int rows = columns + SpareRows;
        Budget.Foresee(DenseMatrix.KernelSteps(columns));
        Track[] sampled = [.. parts.Select(part => Sampled(part, rows))];
        var matrix = new DenseMatrix(rows, columns, Field);
        Budget.Spend(StepsPerFactor * rows * values.Concat(derivatives).Sum(term => 1L + term.Degree));
        var table = new PowerTable(parts.Count, values.Concat(derivatives), Field);
        for (int row = 0; row < rows; row++)
        {
            for (int part = 0; part < sampled.Length; part++)
                table.Set(part, sampled[part].Samples[row]);
            Span<uint> entries = matrix[row];
            for (int i = 0; i < values.Count; i++)
                entries[i] = table.ValueOf(i);
            for (int i = values.Count; i < columns; i++)
                entries[i] = table.DerivativeOf(i);
        }

        return matrix.OrderedRelations();
    }

    private Track Sampled(Part part, int count)
    {
        if (!tracks.TryGetValue(part, out Track? track))
        {
            (int, Func<Residue[], Residue>)[] slopes =
            [
                .. part.Gradient.Select(slope => (slope.Key, Compile(slope.Value))),
            ];
            tracks[part] = track = new(Compile(part.Value ?? new Polynomial(1)), slopes);
        }

        Extend(count);
        while (track.Samples.Count < count)
        {
            (Residue[] point, Residue[] speeds) = states[track.Samples.Count];
            Residue derivative = default;
            foreach ((int coordinate, Func<Residue[], Residue> slope) in track.Slopes)
                derivative += coordinate == ring.Time ? slope(point) : slope(point) * speeds[coordinate];
            Residue value = track.Value(point);
            track.Samples.Add((value.Value, (derivative / value).Value));
        }

        return track;
    }

    private Func<Residue[], Residue> Compile(FractionSum function)
    {
        ModularPolynomial Image(Polynomial polynomial) => at.Image(polynomial, ring.IsConstant);
        (ModularPolynomial Numerator, (ModularPolynomial Base, int Multiplicity)[] Factors)[] fractions =
        [
            .. from fraction in function.Fractions
            let factors = fraction.Denominator.Factors.Select(factor => (Image(factor.Base), factor.Multiplicity))
            select (Image(fraction.Numerator), factors.ToArray()),
        ];
        return point =>
        {
            // One division serves all fractions.
            (Residue above, Residue below) = (default, Field.One);
            foreach ((ModularPolynomial numerator, (ModularPolynomial, int)[] factors) in fractions)
            {
                Residue divisor = Field.One;
                foreach ((ModularPolynomial factor, int multiplicity) in factors)
                    divisor = divisor.TimesPower(factor.Evaluate<Residue>(point), multiplicity);
                (above, below) = ((above * divisor) + (numerator.Evaluate<Residue>(point) * below), below * divisor);
            }

            return below.Value == 1 ? above : above / below;
        };
    }

    private int? FreeRadicand(Generator root) =>
        root is { Kind: GeneratorKind.Root, Relation.Value: [{ Coefficient.IsOne: true } term] }
        && term.Monomial.Powers is [(var symbol, 1)]
        && symbol < ring.Symbols.VariableCount
        && !Level.Images.ContainsKey(symbol)
            ? symbol
            : null;

    private void Extend(int count)
    {
        for (int failures = 0; states.Count < count; failures++)
        {
            if (failures > MostDraws)
                throw new DivideByZeroException();
            if (Draw() is not { } point)
                continue;
            states.Add((point, Array.ConvertAll(rates, rate => rate(point))));
            failures = 0;
        }
    }

    // Null if a radicand has no root at this state.
    private Residue[]? Draw()
    {
        Budget.Spend(at.Point.Length + (StepsPerFactor * moving.Length));
        Residue[] point = [.. at.Point];
        foreach (int symbol in moving)
            point[symbol] = Field.RandomUnit(at.Random);
        foreach (Generator root in Radicands)
            point[FreeRadicand(root)!.Value] = Field.One.TimesPower(point[root.Symbol], root.Relation!.Value.Degree);
        foreach ((int variable, ModularPolynomial image) in images)
            point[variable] = image.Evaluate<Residue>(point);
        return bound.All(generator => Bind(generator, point)) ? point : null;
    }

    private bool Bind(Generator generator, Residue[] point)
    {
        if (generator.Kind == GeneratorKind.Sine)
        {
            // The tangent of half the angle runs through the circle.
            Residue tangent = point[generator.Symbol];
            Residue scale = (Field.One + (tangent * tangent)).Inverse;
            point[generator.Symbol - 1] = (Field.One - (tangent * tangent)) * scale;
            point[generator.Symbol] = tangent * 2 * scale;
            return true;
        }

        (int degree, Polynomial radicand) = generator.Relation!.Value;
        uint[] equation = new uint[degree + 1];
        (equation[0], equation[degree]) = ((-radicand.Evaluate(Field, point)).Value, 1);
        if (ModularFactors.Roots(new(Field, equation), Field, at.Random) is not [var root, ..])
            return false;
        point[generator.Symbol] = root;
        return true;
    }

    // A part's value at each state, and its derivative over that value.
    private sealed record Track(Func<Residue[], Residue> Value, (int, Func<Residue[], Residue>)[] Slopes)
    {
        public List<(uint Value, uint Relative)> Samples { get; } = [];
    }
}
