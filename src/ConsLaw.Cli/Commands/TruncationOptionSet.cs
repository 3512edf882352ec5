using System.CommandLine;
using System.Globalization;

namespace ConsLaw.Cli.Commands;

/// <summary>The options of every command that can work on a fast system.</summary>
internal sealed class TruncationOptionSet
{
    private readonly Option<string?> small = new("--small")
    {
        HelpName = "NAME",
        Description = "Work on the fast system that is left as this parameter tends to 0.",
    };
    private readonly Option<string[]> orders = OptionKinds.Names(
        "--orders",
        "NAME=N,...",
        "Orders of magnitude of parameters and variables; a higher order is smaller."
    );
    private readonly Option<string?> scale = new("--scale")
    {
        HelpName = "DELTA",
        Description = "Take the other orders from the model's values, as powers of this number, such as 0.1.",
    };
    private readonly Option<int?> cut = new("--cut")
    {
        HelpName = "ORDER",
        Description = "The slowest time scale of the fast system; by default the fastest.",
    };

    public Option[] All => [small, orders, scale, cut];

    public Truncation? Read(ParseResult call)
    {
        var truncation = new Truncation
        {
            Small = call.GetValue(small),
            Orders = ReadOrders(call),
            Scale = call.GetValue(scale),
            Cut = call.GetValue(cut),
        };
        if (truncation is not { Small: null, Orders.Count: 0, Scale: null })
            return truncation;
        if (truncation.Cut is not null)
            throw new UsageException("--cut needs time scales. Add --small, --orders or --scale.");
        return null;
    }

    private static (string Name, int Order) ParseOrder(string item)
    {
        string[] parts = item.Split('=', StringSplitOptions.TrimEntries);
        if (parts is [var name, var text] && TryParseInteger(text, out int order))
            return (name, order);
        throw new UsageException($"--orders takes names with whole numbers, such as k1=1,x=-2, not '{item}'.");
    }

    private static bool TryParseInteger(string text, out int value) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    private Dictionary<string, int> ReadOrders(ParseResult call)
    {
        var given = new Dictionary<string, int>();
        foreach ((string name, int order) in (call.GetValue(orders) ?? []).Select(ParseOrder))
        {
            if (!given.TryAdd(name, order))
                throw new UsageException($"--orders gives '{name}' two orders. Keep one.");
        }

        return given;
    }
}
