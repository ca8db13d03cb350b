using Jets.Benchmarks;

switch (args)
{
    case ["compare", _, ..]:
        return Comparison.Run(args[1..]);
    case ["lines", var name] when Array.Find(Group.All, group => group.Name == name) is { } group:
        foreach (var measurement in group.Run())
            Console.WriteLine(measurement);
        return 0;
    case ["scaling"]:
        ScalingSuite.Run();
        return 0;
    case ["claims"]:
        ClaimsSuite.Run();
        return 0;
    case ["stiff"]:
        StiffSuite.Run();
        return 0;
    case ["precision", var driver, var plot]:
        PrecisionSuite.Run(driver, plot);
        return 0;
    default:
        Console.Error.WriteLine("""
            Usage: dotnet run -c Release --project benchmarks -- COMMAND
              compare DRIVER...          run the peers' built drivers and the same workloads here, and print the ratios
              lines ode|ring|operators   print our own results as a driver does
              scaling                    time and memory against the size of a problem, and ensembles against threads
              claims                     the paper's two claims about cost
              stiff                      what stiffness costs
              precision DRIVER FILE.svg  plot work against precision, beside odeint_precision_driver
            """);
        return 2;
}
