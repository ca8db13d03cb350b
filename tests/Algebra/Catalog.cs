namespace Jets.Tests.Algebra;

/// <summary>The library's public primitives, so that a new one is tested as soon as it is listed.</summary>
internal static class Catalog
{
    /// <summary>By their names in C#.</summary>
    public static IReadOnlyDictionary<string, Primitive> All { get; } = typeof(Primitive).GetProperties()
        .Where(property => property.PropertyType == typeof(Primitive))
        .ToDictionary(property => property.Name, property => (Primitive)property.GetValue(null)!);

    /// <summary>By the name that it has in a formula.</summary>
    public static Primitive Named(string name) => All.Values.Single(primitive => primitive.Name == name);
}
