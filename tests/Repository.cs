namespace Jets.Tests;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly string Root = RootAbove(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string RootAbove(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Jets.sln"))
        ? folder.FullName
        : RootAbove(folder.Parent ?? throw new DirectoryNotFoundException("No folder above the tests holds Jets.sln."));
}
