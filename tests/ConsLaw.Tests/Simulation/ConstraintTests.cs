using ConsLaw.Models;

namespace ConsLaw.Tests.Simulation;

public class ConstraintTests
{
    [Theory]
    [InlineData("x' = -z; x = 1; z = 0\n0 = z - 2*x", 1, 0.1353352832366127)]
    [InlineData("y' = 1; y = 0; x = 3\n0 = x^2 - 4 - y", 5, 3)]
    [InlineData("y' = 1; y = 0; x = -3\n0 = x^2 - 4 - y", 5, -3)]
    [InlineData("x' = z; x = 0\n0 = z - cos(time)", 20, 0.9129452507276277)]
    [InlineData("x' = z; x = 0; z = 50\n0 = arctan(z - 1)", 2, 2)]
    [InlineData("x' = z; x = 0\n0 = z - piecewise(1, time < 1, 5)", 2, 6)]
    [InlineData("x' = z; x = 0; k = 1\n0 = z - k\nat time > 1: k = 3", 2, 4)]
    [InlineData("x' = 0; x = 2*z; z = 1\n0 = z - 7", 1, 14)]
    [InlineData("x' = 0; x = 0; y' = 1; y = 0; w' = 0; w = 0\n0 = z^3 + z - y - w\nat z > 1: x = x + 1, w = 0", 5, 1)]
    [InlineData("t' = 1; t = 0\n0 = x + y - t\n0 = x + y + z - 2*t\n0 = y + z - 1", 3, 5)]
    [InlineData(
        "x' = -0.04*x + 1e4*y*z; y' = 0.04*x - 1e4*y*z - 3e7*y^2; x = 1; y = 0\n0 = x + y + z - 1",
        40,
        0.7158270687
    )]
    public void AlgebraicRulesAreSolved(string model, double time, double expected)
    {
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", time), 1e-6);
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", time, tolerance: 1e-11), 1e-9);
    }

    [Theory]
    [InlineData("F: A -> B; 2*A - B\nA = 3; B = 0", 1, 1)]
    [InlineData("F: A -> B; 2*A - B\nB -> ; 1.5*B\nA = 3; B = 0", 1, 0.36787944117144233)]
    [InlineData("F: A -> B; 2*A - B\nA = 3; B = 0\nat time > 0.5: B = 8", 1, 3)]
    [InlineData("F: A + B -> C; A*B - C\nA = 2; B = 2; C = 0", 1, 1)]
    [InlineData("F: A + B -> C; A*B\nA = 3; B = 2; C = 0", 1, 1)]
    [InlineData("F1: A -> B; A\nF2: B -> C; B\nF3: C -> A; 2*C\nA = 5; B = 0; C = 0", 1, 2)]
    [InlineData("species A in c; species B in d; c = 1; d = 3\nF: A -> B; A - B\nA = 4; B = 0", 1, 1)]
    [InlineData("F: -> A; -A*(A - 1)*(A - 3)\nA = 1.2", 1, 3)]
    [InlineData("F: A -> B; k*A - B\nA = 6; B = 0\n0 = k - 1 - time", 1, 2)]
    [InlineData("F: A -> B; piecewise(k*A, k > 0, k*B)\nA = 3; B = 3; k' = -1; k = 4.5", 10, 6)]
    [InlineData("F: A -> B; k*A\n-> A; 1\nA = 3; B = 3; k = 0", 1, 4)]
    public void FastReactionsStayAtTheEquilibriumThatTheyReach(string model, double time, double expected) =>
        Assert.Equal(expected, Runs.ValueAt(WithFastReactions(model), "A", time), 1e-6);

    [Fact]
    public void FastReactionsAreTheLimitOfQuickOnes()
    {
        const string Network = """
            F1: E + S -> C; k*(3*E*S - C)
            F2: 2 P -> D; k*(P^2 - 2*D)
            C -> E + P; C
            E = 1; S = 2; C = 0; P = 0.5; D = 0; k = 1e8
            """;

        Trajectory limit = Runs.Of(WithFastReactions(Network), new() { Steps = 5 });
        Trajectory quick = Runs.Of(Model.Parse(Network), new() { Steps = 5 });

        foreach (
            (double ours, double theirs) in limit
                .Values.Zip(quick.Values)
                .Skip(1)
                .SelectMany(rows => rows.First.Zip(rows.Second))
        )
            Assert.Equal(theirs, ours, 1e-6);
    }

    [Theory]
    [InlineData("y' = -y; y = 1; x' = rateOf(y); x = 1", 0.36787944117144233)]
    [InlineData("y' = 3*y; y = 2; x' = 0; x = rateOf(y)", 6)]
    [InlineData("k = 2; x' = 1 + rateOf(k); x = 0", 1)]
    [InlineData("species A in c; c' = 1; c = 1; A = 1\n-> A; 3\nx := rateOf(A)", 0.5)]
    [InlineData("y' = time; y = 0; x' = 0; x = 0\nat rateOf(y) > 0.25: x = time", 0.25)]
    public void RateOfIsTheDerivative(string model, double expected) =>
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", 1), 1e-6);

    [Theory]
    [InlineData("x' = 1; x = 0; y = 1; z = 1\n0 = x + y + z", "leaves open whether 'y' or 'z'")]
    [InlineData("x' = 1; x = 0\n0 = x - 1", "has no quantity left to determine")]
    [InlineData("x' = z; x = 0\n0 = z^2 + 1", "no isolated solution of the algebraic rules for 'z'")]
    [InlineData("x' = 1; x = 0\n0 = z^2 + x - 1", "at time 1")]
    [InlineData("F: -> A; 1\nA = 0", "reach no isolated equilibrium")]
    [InlineData("F: n A -> B; A - B\nA = 1; B = 0; n' = 1; n = 1", "stoichiometry is no fixed number")]
    [InlineData("x' = rateOf(x); x = 1", "depends on itself")]
    [InlineData("J: A -> ; rateOf(A)\nA = 1", "depends on itself")]
    [InlineData("F: A -> B; A - B\nA = 1; B = 0; x := rateOf(A)", "no rate equation of its own")]
    public void WhatHasNoOneSolutionIsRefused(string model, string cause) =>
        Assert.Contains(cause, Runs.RefusalOf(WithFastReactions(model)), StringComparison.Ordinal);

    // Those whose names start with F.
    private static Model WithFastReactions(string text)
    {
        var model = Model.Parse(text);
        foreach (Reaction reaction in model.Reactions)
            reaction.IsFast = reaction.Name.StartsWith('F');
        return model;
    }
}
