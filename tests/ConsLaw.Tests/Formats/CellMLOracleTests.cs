using System.Globalization;
using ConsLaw.Models;
using ConsLaw.Tests.Simulation;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

/// <summary>The states and their rates at time 0 are those of the Python code that libCellML generates.</summary>
public sealed class CellMLOracleTests
{
    private const string Generator = """
        require("libcellml.js/libcellml.common")().then(cellml => {
            const model = new cellml.Parser(false).parseModel(require("fs").readFileSync(0, "utf8"));
            const analyser = new cellml.Analyser();
            analyser.analyseModel(model);
            const profile = new cellml.GeneratorProfile(cellml.GeneratorProfile.Profile.PYTHON);
            console.log(new cellml.Generator().implementationCodeByProfile(analyser.analyserModel(), profile));
        });
        """;

    private const string Driver = """
        states, rates = create_states_array(), create_states_array()
        others = create_constants_array(), create_computed_constants_array(), create_algebraic_variables_array()
        initialise_arrays(states, rates, *others)
        compute_computed_constants(0.0, states, rates, *others)
        compute_rates(0.0, states, rates, *others)
        for info, state, rate in zip(STATE_INFO, states, rates):
            print(info["component"] + "." + info["name"], state, rate)
        """;

    public CellMLOracleTests()
    {
        const string Probe = """try { console.log(require.resolve("libcellml.js/libcellml.common")); } catch {}""";
        Outside.Require(Outside.Run("node", ["-e", Probe]).Length > 0, "libcellml.js is not in NODE_PATH");
    }

    [Fact]
    public void ConversionsAgree() => Compare(Repository.PathOf("tests/seeds/cellml/units.cellml"));

    [Fact]
    public void PublishedModelsAgree() => Assert.All(Outside.Models("cellml", "*.cellml"), Compare);

    private static void Compare(string path)
    {
        string code = Outside.Run("node", ["-e", Generator], File.ReadAllText(path));
        string[] lines = Outside
            .Run("python3", ["-"], code + Driver)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Model model = Model.Load(path);
        Dictionary<string, Quantity> states = model
            .Quantities.Where(one => one.Rate is not null)
            .ToDictionary(one => one.Id);
        IEnumerable<Quantity> probes = states.Values.Select(state => new Quantity($"{state.Name}_probe", state.Place)
        {
            Assignment = state.Rate,
        });
        Trajectory run = Runs.Of(model.With([.. model.Quantities, .. probes]), new() { Duration = 1e-6, Steps = 1 });
        Dictionary<string, double> start = run.Names.Zip(run.Values[0]).ToDictionary();

        Assert.Equal(states.Count, lines.Length);
        foreach (string[] words in lines.Select(line => line.Split(' ')))
        {
            string name = states[words[0]].Name;
            AssertClose(words[1], start[name]);
            AssertClose(words[2], start[$"{name}_probe"]);
        }
    }

    // A rate near a resting state is a small difference of large terms.
    private static void AssertClose(string expected, double actual) =>
        Assert.Equal(double.Parse(expected, CultureInfo.InvariantCulture), actual, (1e-7 * Math.Abs(actual)) + 1e-12);
}
