namespace ConsLaw.Tests.Algebra;

public class MonomialHashTests
{
    // Rows of the Lie matrix are told apart by this hash alone.
    [Fact]
    public void MonomialsOfLowDegreeHaveDistinctHashes()
    {
        var basis = new ConsLaw.Laws.Squeeze.MonomialBasis([.. Enumerable.Range(-5, 100)], 3);

        Assert.Equal(
            basis.Count,
            Enumerable.Range(0, basis.Count).Select(column => basis[column].Hash).Distinct().Count()
        );
    }
}
