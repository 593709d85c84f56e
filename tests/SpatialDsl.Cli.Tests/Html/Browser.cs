using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace SpatialDsl.Cli.Tests.Html;

/// <summary>One tab of a headless Chromium, driven by the DevTools protocol. It starts on first use.</summary>
public sealed class Browser : IDisposable
{
    internal const string Absent = "There is no Chromium on PATH. Install it, or set SPATIALDSL_CHROMIUM to the browser's path.";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private readonly DirectoryInfo profile = Directory.CreateTempSubdirectory();
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly List<JsonElement> events = [];
    private Process? process;
    private string? session;
    private int lastId;

    internal static string? Executable { get; } =
        Environment.GetEnvironmentVariable("SPATIALDSL_CHROMIUM") is { Length: > 0 } given
            ? given
            : (
                from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
                from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                select Path.Join(folder, name)
            ).FirstOrDefault(File.Exists);

    /// <summary>Since the page was opened: script errors, the browser's own complaints, and dialogues.</summary>
    internal IEnumerable<string> Faults =>
        Events("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded", "Page.javascriptDialogOpening")
            .Select(fault => fault.ToString());

    /// <summary>Every address that was asked for since then, the page's own included.</summary>
    internal IEnumerable<string> Requests =>
        Events("Network.requestWillBeSent").Select(each => each.GetProperty("request").GetProperty("url").GetString());

    public void Dispose()
    {
        socket.Dispose();
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        try
        {
            profile.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A helper process can still be writing as it dies, which says nothing about the pages.
        }
    }

    internal async Task Open(string path, int width = 1000)
    {
        session ??= await Start();
        await Call(
            "Emulation.setDeviceMetricsOverride",
            new
            {
                width,
                height = 800,
                deviceScaleFactor = 1,
                mobile = false,
            }
        );
        events.Clear();
        await Call("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!Events("Page.loadEventFired").Any())
        {
            events.Add(await Receive());
        }
    }

    internal async Task<T> Evaluate<T>(string expression)
    {
        var reply = await Call("Runtime.evaluate", new { expression, returnByValue = true });
        Assert.False(reply.TryGetProperty("exceptionDetails", out _), reply.ToString());
        return reply.GetProperty("result").TryGetProperty("value", out var value) ? value.Deserialize<T>() : default;
    }

    internal Task<string[]> Texts(string selector) =>
        Evaluate<string[]>($"[...document.querySelectorAll(`{selector}`)].map(node => node.textContent)");

    internal async Task<int> Count(string selector) => (await Texts(selector)).Length;

    /// <summary>Replaces the text of a field, as a user would.</summary>
    internal async Task Type(string selector, string text)
    {
        await Evaluate<object>($"document.querySelector(`{selector}`).focus(), document.activeElement.select()");
        await Call("Input.insertText", new { text });
    }

    internal Task Click(string selector) =>
        Evaluate<object>($"document.querySelector(`{selector}`).dispatchEvent(new MouseEvent('click', {{ bubbles: true }}))");

    private IEnumerable<JsonElement> Events(params string[] names) =>
        events.Where(each => names.Contains(each.GetProperty("method").GetString())).Select(each => each.GetProperty("params"));

    private async Task<string> Start()
    {
        const string Listening = "DevTools listening on ";
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0",
            $"--user-data-dir={profile.FullName}",
            // Chromium refuses to start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : Array.Empty<string>(),
            "about:blank",
        ];
        process = Process.Start(
            new ProcessStartInfo(Executable ?? throw new InvalidOperationException(Absent), flags)
            {
                RedirectStandardError = true,
            }
        );
        var (line, said) = ("", "");
        while (!line.StartsWith(Listening, StringComparison.Ordinal))
        {
            said += line + "\n";
            line = await process.StandardError.ReadLineAsync().WaitAsync(Patience)
                ?? throw new InvalidOperationException("Chromium did not start:" + said);
        }

        // A full pipe would stall the browser.
        _ = process.StandardError.ReadToEndAsync();
        await socket.ConnectAsync(new(line[Listening.Length..]), CancellationToken.None).WaitAsync(Patience);
        var targetId = (await Call("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId");
        session = (await Call("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString();
        foreach (var domain in new[] { "Page", "Runtime", "Log", "Network" })
        {
            await Call(domain + ".enable", new { });
        }

        return session;
    }

    private async Task<JsonElement> Call(string method, object arguments)
    {
        var id = ++lastId;
        object request = session is null
            ? new
            {
                id,
                method,
                @params = arguments,
            }
            : new
            {
                id,
                method,
                @params = arguments,
                sessionId = session,
            };
        await socket.SendAsync(
            JsonSerializer.SerializeToUtf8Bytes(request),
            WebSocketMessageType.Text,
            endOfMessage: true,
            CancellationToken.None
        );
        while (true)
        {
            var message = await Receive();
            if (message.TryGetProperty("id", out _))
            {
                return message.TryGetProperty("result", out var result)
                    ? result
                    : throw new InvalidOperationException(message.ToString());
            }

            events.Add(message);
        }
    }

    private async Task<JsonElement> Receive()
    {
        using var message = WebSocketStream.CreateReadableMessageStream(socket);
        return await JsonSerializer.DeserializeAsync<JsonElement>(message).AsTask().WaitAsync(Patience);
    }
}
