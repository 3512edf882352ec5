using ConsLaw.Cli;

return (int)Application.Run(args, Terminal.OfProcess());
