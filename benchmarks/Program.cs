using Jets.Benchmarks;

switch (args)
{
    case ["compare", _, ..]:
        return Comparison.Run(args[1..]);
    case ["lines", var name] when Array.Find(Group.All, group => group.Name == name) is { } group:
        foreach (var measurement in group.Run())
            Console.WriteLine(measurement);
        return 0;
    case ["lines", "stiff"]:
        foreach (var point in StiffSuite.Chosen().SelectMany(ToleranceSweep.Run))
            Console.WriteLine(point);
        return 0;
    case ["scaling"]:
        ScalingSuite.Run();
        return 0;
    case ["start-up"]:
        StartUpSuite.Run();
        return 0;
    case ["claims"]:
        ClaimsSuite.Run();
        return 0;
    case ["stiff", var driver]:
        return StiffSuite.Run(driver, plotPath: null);
    case ["stiff", var driver, var plot]:
        return StiffSuite.Run(driver, plot);
    case ["data" or "data-larger", var driver, .. var names]:
        return DataSuite.Run(driver, names, withLarger: args[0] == "data-larger");
    case ["data-case", var name, "1" or "10"]:
        DataSuite.RunOne(name, times: args[2] == "1" ? 1 : 10);
        return 0;
    case ["unrolled", .. var names]:
        return UnrolledSuite.Run(names);
    case ["unrolled-case", var name]:
        UnrolledSuite.RunOne(name);
        return 0;
    case ["diffusion"]:
        return DiffusionSuite.Run();
    case ["wide"]:
        return WideSuite.DoubleDoubles();
    case ["wide", var driver, var command]:
        return WideSuite.DoubleDoubles() | WideSuite.HundredDigits(driver, command);
    case ["precision", var driver, var plot]:
        PrecisionSuite.Run(driver, plot);
        return 0;
    default:
        Console.Error.WriteLine("""
            Usage: dotnet run -c Release --project benchmarks -- COMMAND
              compare DRIVER...               run the peers' built drivers and the same workloads here, and print the ratios
              lines ode|ring|operators|stiff  print our own results as a driver does
              scaling                         time and memory against the size of a problem, and ensembles against threads
              start-up                        the first runs of a process
              claims                          the paper's two claims about cost
              stiff DRIVER [FILE.svg]         times at equal errors beside cvode_driver, and their plot; CASES=rober,hires runs just those
              data DRIVER [CASE...]           gradients of loops over data beside data_driver; data-larger adds ten times the rows
              unrolled [CASE...]              time and memory to compile the same gradients from plain loops
              diffusion                       time and memory of an implicit step against the number of equations
              wide [DRIVER JETS]              double-double beside double; and the built jets command at 100 digits beside mpfr_driver
              precision DRIVER FILE.svg       plot work against precision, beside odeint_precision_driver
            """);
        return 2;
}
