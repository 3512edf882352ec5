using System.Diagnostics;
using System.Globalization;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Completeness;

public class SolverTests
{
    // The steady state is at the double root √2, which no chart reaches.
    private const string Irrational = "x' = (x^2 - 2)^2";

    [Theory]
    [InlineData(StateDomain.Positive)]
    [InlineData(StateDomain.Nonnegative)]
    public void TheBuiltInVerdictsAgreeWithZ3(StateDomain domain)
    {
        var seen = new HashSet<Verdict>();
        for (ulong seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom(seed);
            string model = RandomNetwork.Text(
                random,
                species: 2 + (int)(seed % 2),
                reactions: random.Next(3, 8),
                sharesConstants: seed % 3 == 0,
                saturates: seed % 5 == 0
            );
            CheckResult result = CheckTests.Check(model, new() { Degree = 2, Domain = domain });
            if (
                result.Complete.Verdict == Verdict.Unknown
                || Outside.Run("z3", ["-in", "-t:1000"], result.ToSmtLib()).Trim()
                    is not (("sat" or "unsat") and var answer)
            )
                continue;

            Assert.True((answer == "sat") == (result.Complete.Verdict == Verdict.No), model);
            seen.Add(result.Complete.Verdict);
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void AnIrrationalWitnessHasAnIsolatingInterval()
    {
        Outside.Run("z3", ["-version"]);

        Witness witness = CheckTests.Check(Irrational, new() { Solver = "z3" }).Complete.Witness!;

        Assert.Equal(("root1", "root1^2 - 2"), (witness.Values["x"], witness.Numbers.Single().Polynomial));
    }

    [Theory]
    [InlineData("z3")]
    [InlineData("cvc5")]
    public void ASolverDecidesWhatTheRulesLeave(string solver)
    {
        Outside.Run(solver, ["--version"]);

        Assert.Equal(Verdict.Unknown, CheckTests.Check("x' = a - x + x^2 - x^3", new()).Complete.Verdict);
        Assert.Equal(
            Verdict.Yes,
            CheckTests.Check("x' = a - x + x^2 - x^3", new() { Solver = solver }).Complete.Verdict
        );
        Assert.Equal(Verdict.Vacuous, CheckTests.Check("x' = 1 - x + x^2", new() { Solver = solver }).Complete.Verdict);
    }

    [Theory]
    [InlineData("kill -SEGV $$", "failed with exit status")]
    [InlineData("echo Hello", "not an answer")]
    [InlineData("echo unknown", "gave up")]
    [InlineData("echo 'sat ((define-fun s0 () Real 1.0))'", "a solution that is none")]
    [InlineData("sleep 60", "no answer in")]
    public void AFaultySolverGivesUnknownAndLeavesNoProcess(string behaviour, string reason)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The mock solver is a shell script.");
        using var folder = new TemporaryFolder();
        string solver = folder.Write("solver", $"#!/bin/sh\necho $$ > '{folder.PathOf("pid")}'\n{behaviour}\n");
        Outside.Run("chmod", ["+x", solver]);

        Decision decision = CheckTests
            .Check(
                Irrational,
                new() { Solver = solver, SolverTimeLimit = TimeSpan.FromSeconds(reason == "no answer in" ? 2 : 60) }
            )
            .Complete;

        Assert.Equal(Verdict.Unknown, decision.Verdict);
        Assert.Contains(reason, decision.Reason, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() =>
            Process.GetProcessById(int.Parse(File.ReadAllText(folder.PathOf("pid")), CultureInfo.InvariantCulture))
        );
    }

    [Fact]
    public void AMissingSolverIsNamed() =>
        Assert.Contains(
            "'no-such-solver' was not found",
            CheckTests.Check(Irrational, new() { Solver = "no-such-solver" }).Complete.Reason,
            StringComparison.Ordinal
        );
}
