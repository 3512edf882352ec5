using System.Collections.Concurrent;
using ConsLaw.Cli;
using ConsLaw.Formats.Sbml;
using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Models;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Sbml;

namespace ConsLaw.Tests.Formats;

public class ConversionTests
{
    // libSBML's validator takes quadratic time, and minutes on the few networks above this size.
    private const int MostReactionsToValidate = 300;

    [Fact]
    public void EverySharedModelKeepsItsLinearLawsAndBecomesValidSbml()
    {
        string[] paths =
        [
            .. Outside.Models("biomodels", "*.xml"),
            .. Outside.Models("sbml-test-suite", "*-sbml-*.xml"),
            .. Outside
                .Models("formats", "*")
                .Where(path =>
                    Path.GetExtension(path) is ".ode" or ".net"
                    || Path.GetFileName(path) == "odes.txt"
                    || Path.GetFileName(Path.GetDirectoryName(path)) == "antimony"
                ),
            .. Outside.Models("cases", "*.ant"),
            .. Outside.Models("classic", "*.ant"),
        ];
        using var folder = new TemporaryFolder();
        ConcurrentQueue<string> faults = [],
            written = [];
        Parallel.For(0, paths.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            string stage = "reading";
            try
            {
                Model model = Model.Load(paths[index]);
                (SymbolTable Symbols, List<Polynomial> Laws) before = LinearLawsOf(model);
                foreach (ModelFormat format in (ModelFormat[])[ModelFormat.Sbml, ModelFormat.Antimony])
                {
                    stage = $"{format}";
                    string text = model.ToString(format, null, TestContext.Current.CancellationToken);
                    if (format == ModelFormat.Sbml && model.Reactions.Count <= MostReactionsToValidate)
                        written.Enqueue(
                            folder.Write($"{index}-{Path.GetFileNameWithoutExtension(paths[index])}.xml", text)
                        );

                    // A text without a variable is refused as a slip, though SBML allows such a model.
                    if (
                        (format == ModelFormat.Sbml || before.Symbols.VariableCount > 0)
                        && !HaveSameLaws(before, LinearLawsOf(Model.Parse(text)))
                    )
                        faults.Enqueue($"{paths[index]}: other laws in {format}");
                }
            }
            catch (ModelException fault)
            {
                if (
                    stage != "reading"
                    || !(
                        fault.Message.Contains("SBML package", StringComparison.Ordinal)
                        || fault.Message.Contains("HTML page", StringComparison.Ordinal)
                    )
                )
                    faults.Enqueue($"{paths[index]}: {stage}: {fault.Message}");
            }
        });

        Assert.True(written.Count > paths.Length / 2);
        string[] all = [.. faults.Order(), .. Errors([.. written])];
        Assert.True(all is [], string.Join('\n', all));
    }

    [Fact]
    public void WhatSbmlCannotSayDirectlyIsStillValidAndExact()
    {
        Quantity a = new("α", default) { Kind = QuantityKind.Species, Initial = new Number(new Rational(1, 3)) };
        Quantity b = new("alpha", default)
        {
            Kind = QuantityKind.Species,
            Initial = new Number(((Rational)10).Pow(20) + 1),
            DisplayName = "<b>\u0001",
        };
        Quantity enzyme = new("E", default) { Kind = QuantityKind.Species, IsConstant = true };
        var model = new Model("odd", "odd", [a, b, enzyme])
        {
            Functions =
            [
                new("E", ["κ"], new Product(new Argument(0, "κ"), new FunctionCall("g", [])), default),
                new(
                    "g",
                    [],
                    new Builtin("max", new Reference("E"), new Builtin("time"), new Unspecified("a draw")),
                    default
                ),
            ],
            Reactions =
            [
                new("r", default)
                {
                    Reactants = [new(a, new Number(1)), new(enzyme, new Number(1))],
                    Products = [new(b, new Number(new Rational(1, 3)))],
                    Rate = new FunctionCall("E", [new Reference("α")]),
                    IsFast = true,
                },
            ],
        };
        string text = SbmlWriter.Write(model);
        FindResult result = Find.In(text, 1);
        result.AssertLaws("alpha_ + 3*alpha");
        Assert.Equal(Find.In(model, 1).Laws[0].Total, result.Laws[0].Total);
        using var folder = new TemporaryFolder();
        Assert.Empty(Errors([folder.Write("odd.xml", text)]));
    }

    [Theory]
    [InlineData("sbml")]
    [InlineData("antimony")]
    public void TheCommandWritesAFileWithTheValuesThatAreSet(string format)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out", "old");
        Assert.Equal(
            (ExitStatus.Answered, "", ""),
            CommandLine.Run(
                "x' = -x; y' = x; x = 1; y = 2",
                "convert",
                "-",
                "--to",
                format,
                "--set",
                "x=1/3",
                "-o",
                path
            )
        );
        Assert.Equal("7/3", Find.In(Model.Load(path), 1).Laws.Single().Total);
        Assert.Single(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void AFailureLeavesTheOldFile()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out", "old");
        Assert.Equal(
            ExitStatus.BadInput,
            CommandLine.Run("x' = -x", "convert", "-", "--to", "sbml", "--set", "q=1", "-o", path).Status
        );
        Assert.Equal(ExitStatus.BadInput, CommandLine.Run("x' = -x", "convert", "-", "-o", path).Status);
        Assert.Contains(
            "folder does not exist",
            CommandLine.Run("x' = -x", "convert", "-", "--to", "sbml", "-o", folder.PathOf("none/out")).Errors,
            StringComparison.Ordinal
        );
        Assert.Equal("old", File.ReadAllText(path));
    }

    private static (SymbolTable Symbols, List<Polynomial> Laws) LinearLawsOf(Model model)
    {
        using Budget budget = Budget.Begin(threads: 1, cancellation: TestContext.Current.CancellationToken);
        var field = VectorField.Of(model, new());
        return (field.Symbols, LinearLaws.Of(field, Scalars.ParametersOf(field.Symbols)).Basis);
    }

    // Formats order their symbols differently, and rename those that they cannot spell; so the spans are compared, by name.
    private static bool HaveSameLaws(
        (SymbolTable Symbols, List<Polynomial> Laws) before,
        (SymbolTable Symbols, List<Polynomial> Laws) after
    )
    {
        FractionSum[] both =
        [
            .. before.Laws.Concat(
                after.Laws.Select(law =>
                    law.Substitute(symbol => new Polynomial(1, Monomial.Of(Original(after.Symbols[symbol].Quantity))))
                )
            ),
        ];
        return before.Laws.Count == after.Laws.Count
            && ParametricKernel.Of(CoefficientMatrix.Over(Scalars.ParametersOf(before.Symbols), both)).Count
                == before.Laws.Count;

        int Original(Quantity quantity) =>
            ((string?[])[quantity.Name, quantity.DisplayName, quantity.Name.TrimEnd('_')])
                .Select(name => before.Symbols.IndexOf(name ?? ""))
                .First(symbol => symbol >= 0);
    }
}
