using System.Text.Json;
using Column = (string Header, System.Func<System.Text.Json.JsonElement, string> Cell);

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The commands that a batch can run, and the columns that each one's JSON answer gets in the summary.
/// </summary>
internal static class SummaryColumns
{
    public static IReadOnlyList<string> Commands =>
        ["find", "check", "branches", "reduce", "network", "syzygies", "cgs", "rank", "balance"];

    public static IEnumerable<string> Headers(string command) => Of(command).Select(column => column.Header);

    public static string[] Cells(string command, JsonElement answer) =>
        Array.ConvertAll(Of(command), column => column.Cell(answer));

    private static Column[] Of(string command) =>
        command switch
        {
            "find" =>
            [
                .. Size(),
                Count("laws"),
                Laws("linear"),
                Laws("monomial"),
                Laws("polynomial"),
                Value("degree"),
                Value("exhaustiveUpTo"),
                Expressions("expressions", "laws"),
                IfPresent(Count("otherLaws"), "otherLaws"),
                IfPresent(Expressions("otherExpressions", "otherLaws"), "otherLaws"),
                IfPresent(Count("timeLaws"), "timeLaws"),
                IfPresent(Expressions("timeExpressions", "timeLaws"), "timeLaws"),
                IfPresent(Value("analyticallyExhaustive"), "analyticallyExhaustive"),
            ],
            "check" => [.. Size(), Count("laws"), Value("complete"), Value("independent")],
            "branches" => [.. Size(), Value("degree"), Count("branches"), Count("unexplored")],
            "reduce" => [.. Size(), Count("equations"), Count("eliminated")],
            "network" => [.. Size().Select(column => IfPresent(column, "model")), Count("reactions")],
            "balance" => [Value("consistent"), Count("masses"), Count("unconserved"), Count("ignored")],
            "syzygies" => [.. Size(), Count("generators"), Value("generatesAll"), Value("dimension")],
            "cgs" => [.. Size(), Count("branches")],
            "rank" => [Count("parameters"), Count("cases")],
            _ => [],
        };

    private static Column[] Size() => [OfModel(Count("variables")), OfModel(Count("parameters"))];

    private static Column OfModel(Column column) => (column.Header, answer => column.Cell(answer.GetProperty("model")));

    // A stored answer may be older than a field. Its cell is then empty, since 0 would say that a search found nothing.
    private static Column IfPresent(Column column, string field) =>
        (column.Header, answer => answer.TryGetProperty(field, out _) ? column.Cell(answer) : "");

    private static Column Expressions(string header, string field) =>
        (header, answer => string.Join(" | ", LawsOf(answer, field).Select(law => law.Text("expression"))));

    private static Column Value(string field) => (field, answer => answer.GetProperty(field).ToString());

    private static Column Count(string field) => (field, answer => $"{ItemCount(answer.GetProperty(field))}");

    private static Column Laws(string kind) =>
        (kind, answer => $"{LawsOf(answer, "laws").Count(law => law.Text("kind") == kind)}");

    private static int ItemCount(JsonElement items) =>
        items.ValueKind == JsonValueKind.Array ? items.GetArrayLength() : items.GetPropertyCount();

    private static JsonElement.ArrayEnumerator LawsOf(JsonElement answer, string field) =>
        answer.GetProperty(field).EnumerateArray();
}
