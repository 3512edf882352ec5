using ConsLaw.Benchmarks;

// Each suite, with its default subfolder of CONSLAW_MODELS.
var suites = new OrderedDictionary<string, (string Subfolder, Action<string> Run)>
{
    ["paper"] = ("odebase", PaperSuite.Run),
    ["release"] = ("", ReleaseSuite.Run),
    ["polynomial"] = ("odebase", PolynomialSuite.Run),
    ["syzygies"] = ("odebase", SyzygySuite.Run),
    ["cgs"] = ("odebase", CgsSuite.Run),
    ["branches"] = ("odebase", BranchesSuite.Run),
    ["coverage"] = ("biomodels", CoverageSuite.Run),
    ["completeness"] = ("odebase", CompletenessSuite.Run),
    ["reduction"] = ("biomodels", ReductionSuite.Run),
    ["time-scales"] = ("biomodels", TimeScaleSuite.Run),
    ["biomodels"] = ("biomodels", BioModelsSuite.Run),
    ["textbook"] = ("elementary", TextbookSuite.Run),
    ["other-laws"] = ("biomodels", OtherLawSuite.Run),
    ["cells"] = ("cellml", CellSuite.Run),
    ["integrator"] = ("biomodels", IntegratorSuite.Run),
    ["balance"] = ("genome", BalanceSuite.Run),
    ["batch"] = ("biomodels", BatchSuite.Run),
    ["python"] = ("odebase", PythonSuite.Run),
    ["page"] = ("site", PageSuite.Run),
    ["network"] = (Path.Combine("formats", "erode"), NetworkSuite.Run),
};

if (args.Length is 0 or > 2 || !suites.TryGetValue(args[0], out (string Subfolder, Action<string> Run) suite))
{
    Console.Error.WriteLine($"usage: benchmarks/run {string.Join('|', suites.Keys)} [MODEL_FOLDER]");
    return 2;
}

string folder =
    args.Length == 2
        ? args[1]
        : Path.Combine(Environment.GetEnvironmentVariable("CONSLAW_MODELS") ?? "", suite.Subfolder);
if (!Directory.Exists(folder))
{
    Console.Error.WriteLine($"There is no folder '{folder}'. Name one, or set CONSLAW_MODELS.");
    return 2;
}

suite.Run(folder);
return 0;
