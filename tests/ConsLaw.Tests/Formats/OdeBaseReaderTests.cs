using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class OdeBaseReaderTests
{
    private const string Odes = "{ diff(x1, t) = (-1)*k1*x1*x3/k2,\n  diff(x2, t) = 1*k1*x1*x3/k2 }";

    [Fact]
    public void AFolderGivesValuesAndNames()
    {
        using var folder = new TemporaryFolder();
        folder.Write("odes.txt", Odes);
        folder.Write("parameters.txt", "k1 = 3/200;\nk2 = 3;");
        folder.Write("species_map.txt", "x1 = ATP\r\nx2 = cdc2-P\r\nx3 = E\r\nx4 = Gone");
        Model model = Model.Load(folder.Path);
        Assert.Equal(Path.GetFileName(folder.Path), model.Name);
        Assert.Equal("x1' = -x3*x1/200; x2' = x3*x1/200", Systems.Equations(model, numeric: true));
        Assert.Equal(
            ["ATP", "cdc2-P", "E"],
            model.Quantities.Select(quantity => quantity.DisplayName).OfType<string>()
        );
    }

    [Fact]
    public void TheEquationsAloneAreAModel() =>
        Assert.Equal("x1' = -k1*x3*x1/k2; x2' = k1*x3*x1/k2", Systems.Equations(Model.Parse(Odes)));

    [Fact]
    public void AFaultBesideTheEquationsNamesItsOwnFile()
    {
        using var folder = new TemporaryFolder();
        folder.Write("parameters.txt", "k1 = 1;\nk2 = 1,5;");
        string message = Assert.Throws<ModelException>(() => Model.Load(folder.Write("odes.txt", Odes))).Message;
        Assert.Contains("parameters.txt:2:7: a number holds a comma", message, StringComparison.Ordinal);
    }

    [Fact]
    public void DownloadsAgreeWithTheSameModelsAsPlainEquations() =>
        Assert.All(Outside.Models("formats/odebase", "odes.txt").Select(Model.Load), model =>
        {
            Assert.All(model.Quantities.Where(quantity => quantity.Rate is not null), variable =>
                Assert.NotNull(variable.DisplayName)
            );
            Assert.Equal(
                Systems.Equations(Model.Load(Outside.Models("odebase", $"{model.Name[^4..]}.ant")[0])),
                Systems.Equations(model)
            );
        });
}
