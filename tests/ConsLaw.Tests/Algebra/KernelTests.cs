namespace ConsLaw.Tests.Algebra;

public class KernelTests
{
    private static readonly PrimeField Prime = PrimeField.Sequence().First();

    // From matrices that pruning finishes, through sparse elimination, to those that are all dense core.
    [Theory]
    [InlineData(40, 30, 1, 10)]
    [InlineData(60, 80, 2, 10)]
    [InlineData(150, 120, 4, 0)]
    [InlineData(400, 300, 12, 7)]
    [InlineData(100, 220, 40, 20)]
    [InlineData(150, 140, 150, 60)]
    public void ModularKernelMatchesPlainElimination(int height, int width, int entriesPerColumn, int dependentColumns)
    {
        for (ulong seed = 0; seed < 3; seed++)
        {
            var random = new SeededRandom(seed);
            List<SparseVector<Residue>> columns =
            [
                .. Enumerable
                    .Range(0, width)
                    .Select(_ =>
                        SparseVector<Residue>.From(
                            Enumerable
                                .Range(0, entriesPerColumn)
                                .Select(_ => (random.Next(0, height - 1), Prime.RandomUnit(random)))
                        )
                    ),
            ];
            for (int i = 0; i < dependentColumns; i++)
                columns.Insert(
                    random.Next(0, width),
                    columns[random.Next(0, width - 1)]
                        .AddMultiple(Prime.RandomUnit(random), columns[random.Next(0, width - 1)])
                );

            var kernel = new ModularKernel(ModularMatrix.Of(columns, Prime, value => value));

            Assert.Equal(columns.Count - new Echelon<Residue>(columns).Rank, kernel.Nullity);
            Assert.Equal(kernel.Nullity, kernel.Basis().Count);
            Assert.All(kernel.Basis(), vector => Assert.True(RationalKernel.IsRelation(vector, columns)));
        }
    }

    [Fact]
    public void TheKernelIsTheSameOnAnyNumberOfThreads()
    {
        var random = new SeededRandom(1);
        SparseVector<Residue>[] columns =
        [
            .. Enumerable
                .Range(0, 403)
                .Select(_ =>
                    SparseVector<Residue>.From(Enumerable.Range(0, 400).Select(row => (row, Prime.RandomUnit(random))))
                ),
        ];

        Assert.Equal(3, Basis(threads: 1).Count);
        Assert.Equal(Basis(threads: 1), Basis(threads: 4));

        List<SparseVector<Residue>> Basis(int threads)
        {
            using Budget budget = Budget.Begin(threads: threads, cancellation: TestContext.Current.CancellationToken);
            return new ModularKernel(ModularMatrix.Of(columns, Prime, value => value)).Basis();
        }
    }

    [Fact]
    public void LongCombinationsOfTheLargestResiduesDoNotOverflow()
    {
        var matrix = new DenseMatrix(200, 19, Prime);
        for (int row = 0; row < 200; row++)
            matrix[row].Fill(Prime.Prime - 1);
        uint[] sum = new uint[19];

        matrix.AddCombination([.. Enumerable.Range(0, 200).Select(row => new Entry(row, Prime.Prime - 1))], 0, sum);

        Assert.All(sum, value => Assert.Equal(200u, value));
    }

    [Fact]
    public void RationalKernelSurvivesUnluckyPrimes()
    {
        Integer[] primes = [.. PrimeField.Sequence().Take(4).Select(field => (Integer)field.Prime)];
        for (ulong seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed);
            Rational Entry() =>
                new(
                    random.Next(-2, 2) * (random.Next(0, 2) == 0 ? primes[random.Next(0, 3)] * primes[0] : 1),
                    random.Next(0, 9) == 0 ? primes[random.Next(0, 3)] : 1
                );
            int height = random.Next(1, 5);
            SparseVector<Rational>[] columns =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(_ =>
                        SparseVector<Rational>.From(Enumerable.Range(0, height).Select(row => (row, Entry())))
                    ),
            ];

            List<SparseVector<Rational>> kernel = RationalKernel.Of(columns);

            Assert.Equal(6 - new Echelon<Rational>(columns).Rank, kernel.Count);
            Assert.Equal(new Echelon<Rational>(kernel).ReducedBasis(), kernel);
            Assert.All(kernel, vector => Assert.True(RationalKernel.IsRelation(vector, columns)));
        }
    }

    [Fact]
    public void ParametricKernelMatchesSymbolicElimination()
    {
        for (ulong seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            Polynomial Term() =>
                new(
                    random.Next(-1, 1) * (random.Next(0, 5) == 0 ? Prime.Prime : 1L),
                    Monomial.Of(random.Next(0, 2), random.Next(-1, 1))
                );
            SparseVector<RationalFunction>[] columns =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(_ =>
                        SparseVector<RationalFunction>.From(
                            Enumerable.Range(0, 3).Select(row => (row, RationalFunction.Of(Term() + Term())))
                        )
                    ),
            ];

            List<SparseVector<RationalFunction>> kernel = ParametricKernel.Of(columns);

            Assert.Equal(4 - new Echelon<RationalFunction>(columns).Rank, kernel.Count);
            Assert.Equal(kernel.Count, new Echelon<RationalFunction>(kernel).Rank);
            Assert.All(kernel, vector => Assert.True(RationalKernel.IsRelation(vector, columns)));
        }
    }
}
