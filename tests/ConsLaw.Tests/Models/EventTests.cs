using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Models;

public class EventTests
{
    private const string Pool = "A -> B; k*A\n";
    private const string Growing = "compartment v = 1; v' = v; species A in v, B in v\n" + Pool;
    private const string Across = "compartment u, v; species A in u, B in v\n" + Pool;

    [Theory]
    [InlineData(Pool + "E: at time > 1: A = A + 1", "E")]
    [InlineData(Pool + "E: at time > 1: k = 2", "")]
    [InlineData(Pool + "E: at time > 1: A = A/2, B = B + A/2", "")]
    [InlineData(Pool + "E: at time > 1: A = B, B = A", "")]
    [InlineData(Pool + "E: at time > 1: A = A - exp(B), B = B + exp(B)", "")]
    [InlineData(Pool + "E: at 2 after time > 1: A = 0, B = A + B", "")]
    [InlineData(Pool + "E: at 2 after time > 1: A = 0, B = A + B\nF: at time > 2: A = 7", "E F")]
    [InlineData(Pool + "B -> C; B\nE: at 2 after time > 1: A = 0, B = A + B", "E")]
    [InlineData(Pool + "B -> C; B\nE: at 2 after time > 1, fromTrigger = false: A = 0, B = A + B", "")]
    [InlineData(Pool + "B -> C; B\nE: at time > 1: A = 0, B = A + B\nF: at time >= 2/2: A = 0, C = A + C", "E F")]
    [InlineData(Pool + "B -> C; B\nE: at time > 1: A = 0, B = A + B\nF: at time > 2: A = 0, C = A + C", "")]
    [InlineData(Across + "E: at time > 1: A = 0, B = A + B", "E")]
    [InlineData(Across + "E: at time > 1: A = 0, B = A*u/v + B", "")]
    [InlineData(Across + "E: at time > 1: u = 2*u", "")]
    [InlineData(Growing + "E: at time > 1: A = 0, B = A + B", "")]
    [InlineData(Growing + "E: at 2 after time > 1: A = 0, B = A + B", "E")]
    [InlineData("A' = -A; B' = k*A\nE: at time > 1: k = 2", "E")]
    [InlineData("compartment v; species A in v, B in v; A' = -A; B' = A; v := 1 + p\nE: at time > 1: p = 2", "E")]
    [InlineData(
        "compartment v; species A in v, B in v; A' = -A; B' = A; v := 1 + z; p' = p^2; 0 = z - p\nE: at time > 1: p = 2",
        "E"
    )]
    public void BrokenBy(string model, string events) =>
        Assert.Equal(events, string.Join(' ', Assert.Single(Find.In(model, 1).Laws).BrokenBy));

    [Fact]
    public void AParameterThatAnEventChangesStaysASymbol()
    {
        const string Text = "A' = -c*A; B' = k*A; k = 3; c = 1; A = 1; B = 1\nE: at time > 1: k = 2";
        FindResult result = Find.In(
            Text,
            1,
            new()
            {
                Numeric = true,
                Values = new Dictionary<string, string> { ["k"] = "5" },
            }
        );
        result.AssertLaws("k*A + B");
        Assert.Equal(("6", "E"), (result.Laws[0].Total, Assert.Single(result.Laws[0].BrokenBy)));
        Assert.Contains("k stays a symbol", Assert.Single(result.Assumptions));
    }

    [Fact]
    public void AValueCanMakeAnEventHarmless()
    {
        const string Text = Pool + "E: at time > 1: A = A + dose\ndose = 0";
        Assert.Single(Find.In(Text, 1).Laws[0].BrokenBy);
        Assert.Empty(Find.In(Text, 1, new() { Numeric = true }).Laws[0].BrokenBy);
    }
}
