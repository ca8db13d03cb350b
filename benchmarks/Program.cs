using Jets.Benchmarks;

foreach (var m in args[0] == "ring" ? RingSuite.Run() : args[0] == "ode" ? OdeSuite.Run() : OperatorSuite.Run())
    Console.WriteLine(m);
