using System.Text.RegularExpressions;

namespace SpatialDsl.Cli.Tests;

public partial class ManualTests
{
    private static readonly string Root = Above(new(AppContext.BaseDirectory));

    private static readonly string[] Manual = Directory.GetFiles(Path.Join(Root, "docs"), "*.md", SearchOption.AllDirectories);

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] pages = [.. Manual, .. Directory.GetFiles(Root, "*.md"), Path.Join(Root, "examples", "README.md")];

        var broken =
            from page in pages
            from link in LinksOf(page)
            where !Path.Exists(link.Target) || (link.Anchor != "" && !Anchors(link.Target).Contains(link.Anchor))
            select $"{Path.GetRelativePath(Root, page)}: {Path.GetRelativePath(Root, link.Target)}#{link.Anchor}";

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void The_front_page_lists_every_page() =>
        Assert.Empty(Manual.Except(LinksOf(Path.Join(Root, "README.md")).Select(link => link.Target)));

    private static string Above(DirectoryInfo folder) =>
        File.Exists(Path.Join(folder.FullName, "SpatialDsl.sln")) ? folder.FullName : Above(folder.Parent);

    private static IEnumerable<(string Target, string Anchor)> LinksOf(string page) =>
        from match in Link().Matches(File.ReadAllText(page))
        let path = match.Groups["path"].Value
        select (path == "" ? page : Path.GetFullPath(path, Path.GetDirectoryName(page)), match.Groups["anchor"].Value);

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-'))
            .Replace(' ', '-');

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#\s]*)(#(?<anchor>[^)\s]*))?\)")]
    private static partial Regex Link();
}
