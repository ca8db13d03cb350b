namespace Jets.Cli.Input;

/// <summary>Tells the user of something that was skipped or had to be interpreted, and goes on.</summary>
internal delegate void Warn(Place? place, string message);
