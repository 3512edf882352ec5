namespace ConsLaw.Simulation;

/// <summary>What a model does in the long run.</summary>
internal enum LongRun
{
    Settles,

    /// <summary>Some variables settle, and others go on for as long as was simulated.</summary>
    SettlesInPart,
    Oscillates,

    /// <summary>It stands still, or was not seen to do either.</summary>
    Unknown,
}

/// <summary>The time in which a model settles, or turns round several times.</summary>
internal sealed record Settling(double Duration, LongRun Behaviour)
{
    // The runs end at the powers of ten between these. A plateau may last for decades, so all are looked at.
    private const int FirstDecade = -6;
    private const int LastDecade = 7;
    private const double Tolerance = 1e-5;

    // As shares of a variable's largest size: the distance from its end at which it has settled, and the least swing.
    private const double SettledShare = 0.02;
    private const double SwingShare = 0.02;

    // As a share of the largest size of any variable: no variable's size counts as less.
    private const double LeastSize = 1e-9;

    private const int Turns = 6;

    // A variable that still moves in this last share of the longest run never settles.
    private const double LateShare = 0.8;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    private static Settling Fallback => new(new SimulationOptions().Duration, LongRun.Unknown);

    public static Settling Of(Model model, IReadOnlyDictionary<string, string> values)
    {
        List<Point> path = [];
        for (int decade = FirstDecade; decade <= LastDecade; decade++)
        {
            if (Run(model, values, Math.Pow(10, decade)) is not { } run)
                break;
            if (TimeOfTurns(run) is { } turned)
                return new(RoundedUp(turned), LongRun.Oscillates);
            double reached = path is [.., var last] ? last.Time : -1;
            path.AddRange(run.Where(point => point.Time > reached));
        }

        if (path.Count == 0)
            return Fallback;
        double[] arrivals = [.. SizesIn(path).Select((size, variable) => Arrival(path, variable, size))];
        double[] settled = Array.FindAll(arrivals, time => time <= (1 - LateShare) * path[^1].Time);
        if (!settled.Any(time => time > 0))
            return Fallback;
        return new(
            RoundedUp(settled.Max()),
            settled.Length == arrivals.Length ? LongRun.Settles : LongRun.SettlesInPart
        );
    }

    private static List<Point>? Run(Model model, IReadOnlyDictionary<string, string> values, double end)
    {
        var options = new SimulationOptions
        {
            Duration = end,
            Tolerance = Tolerance,
            Values = values,
        };
        try
        {
            return Budget.TryWithin(Effort.TimeScales.HorizonRun, () =>
                Simulator.Visit(model, options, null).Select(at => new Point(at.Time, at.Model.State[..^1])).ToList()
            );
        }
        catch (ModelException failure) when (failure.TimeReached is not null)
        {
            return null;
        }
    }

    private static double[] SizesIn(List<Point> path)
    {
        double[] sizes = [.. path[0].Values.Select((_, i) => path.Max(point => Math.Abs(point.Values[i])))];
        double least = LeastSize * sizes.DefaultIfEmpty().Max();
        return Array.ConvertAll(sizes, size => Math.Max(size, least));
    }

    // The first time from which the variable stays near its last value.
    private static double Arrival(List<Point> path, int variable, double size)
    {
        double end = path[^1].Values[variable];
        int lastAway = path.FindLastIndex(point => Math.Abs(point.Values[variable] - end) > SettledShare * size);
        return path[lastAway + 1].Time;
    }

    private static double? TimeOfTurns(List<Point> run) =>
        SizesIn(run).Select((size, variable) => TimeOfTurns(run, variable, SwingShare * size)).Max();

    private static double? TimeOfTurns(List<Point> run, int variable, double leastSwing)
    {
        double extreme = run[0].Values[variable];
        int direction = 0;
        int turns = -1;
        foreach ((double time, double[] values) in run)
        {
            double change = values[variable] - extreme;
            if (change * direction > 0)
            {
                extreme = values[variable];
            }
            else if (Math.Abs(change) > leastSwing)
            {
                direction = Math.Sign(change);
                extreme = values[variable];
                if (++turns == Turns)
                    return time;
            }
        }

        return null;
    }

    private static double RoundedUp(double time)
    {
        int decade = (int)Math.Floor(Math.Log10(time));
        double Round(int factor) => decade < 0 ? factor / Math.Pow(10, -decade) : factor * Math.Pow(10, decade);
        return Round(RoundFactors.FirstOrDefault(factor => Round(factor) >= time, RoundFactors[^1]));
    }

    private sealed record Point(double Time, double[] Values);
}
