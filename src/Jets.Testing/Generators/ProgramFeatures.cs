namespace Jets.Testing;

/// <summary>What a random program may use. Without <see cref="Functions"/> it can be evaluated exactly, over rationals.</summary>
[Flags]
public enum ProgramFeatures
{
    /// <summary>Only sums, products and whole powers.</summary>
    None = 0,

    /// <summary>Quotients, negative powers, and constants that a double cannot hold.</summary>
    Division = 1,

    /// <summary>Elementary and special functions.</summary>
    Functions = 2,

    /// <summary>Abs, Min, Max, Floor, Mod and Select.</summary>
    Kinks = 4,

    /// <summary>C# branches and loops that depend on the point.</summary>
    Branches = 8,

    /// <summary>All of these.</summary>
    All = Division | Functions | Kinks | Branches,
}
