using Jets.Benchmarks;

foreach (var m in args[0] == "ring" ? RingSuite.Run() : OperatorSuite.Run())
    Console.WriteLine(m);
